"""The functions that a student may type, under the names of two languages and of the programs that they paste from."""

from functools import cache

from grader.formula.functions import CIRCULAR, HYPERBOLIC, INVERSE_CIRCULAR
from grader.formula.parser import parse_formula
from grader.formula.tree import Tree
from grader.units.vocabulary import STANDARD


def _named(**spellings: str) -> dict[str, str]:
    return {spelling: name for name, words in spellings.items() for spelling in words.split()}


_PLAIN = "sqrt abs exp ln log log10 hypot min max floor ceil round atan2 dot cross norm if cbrt pi"
# These are found inside a word, as in `Rcosθ`, and need no brackets.
FUNCTIONS = {
    **{name: name for name in (*_PLAIN.split(), *CIRCULAR, *INVERSE_CIRCULAR, *HYPERBOLIC)},
    **{
        f"{start}{name[1:]}": name
        for name in (*INVERSE_CIRCULAR, "asinh", "acosh", "atanh")
        for start in ("arc", "arg")
    },
    **_named(tan="tg", cot="cotg cotan", atan="arctg", csc="cosec", sqrt="racine rac", pi="π"),
    **_named(sinh="sh", cosh="ch", tanh="th", asinh="argsh", acosh="argch", atanh="argth"),
}

# The reader knows these by their formulas, in which the arguments are a and b. Each stands once, or nested calls
# would double the tree at every level.
_DEFINED = {
    "cbrt": "a^(1/3)",
    "∜": "a^(1/4)",
    "nthroot": "a^(1/b)",
    "pow": "a^b",
    "same": "a",
    "expm1": "exp(a) - 1",
    "log1p": "ln(1 + a)",
    "atan2_xy": "atan2(b, a)",
    "fraction": "a/b",
    "log_to": "ln(a)/ln(b)",
    "radians": "a*pi/180",
    "degrees": "a*180/pi",
    "acot": "atan(1/a)",
    "asec": "acos(1/a)",
    "acsc": "asin(1/a)",
    **{f"{name}d": f"{name}(a*pi/180)" for name in CIRCULAR},
    **{f"{name}d": f"{name}(a)*180/pi" for name in INVERSE_CIRCULAR},
    "atan2d": "atan2(a, b)*180/pi",
}
# These are whole words in any letter case, which the question's own letters do not spell: `lg` may be l·g.
WHOLE_WORDS = {
    **{name: name for name in _DEFINED if name not in ("same", "log_to", "atan2_xy")},
    **_named(
        same="float float32 float64 int32 int64 double array decimal", fraction="rational frac", pow="power puissance"
    ),
    **_named(factorial="factorial factorielle fact", binomial="binomial binom comb combin ncr nchoosek choose c"),
    **_named(permutations="permutations perm permut permutation npr p", radians="deg2rad", degrees="rad2deg degres"),
    **_named(atan2="arctan2", acot="arccot", asec="arcsec", acsc="arccsc", log10="lg", ln="loge", abs="fabs"),
    **_named(
        asin="invsin",
        acos="invcos",
        atan="invtan",
        asinh="arsinh",
        acosh="arcosh",
        atanh="artanh",
        ceil="ceiling",
        round="arrondi",
        sum="sum somme",
    ),
}
TAKE_SEVERAL = frozenset(
    (
        "hypot",
        "min",
        "max",
        "atan2",
        "atan2d",
        "atan2_xy",
        "nthroot",
        "pow",
        "fraction",
        "binomial",
        "permutations",
        "sum",
    )
)


@cache
def definition(name: str) -> Tree | None:
    return parse_formula(_DEFINED[name], ("a", "b"), STANDARD) if name in _DEFINED else None
