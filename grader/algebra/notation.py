"""Typed or pasted mathematics as one line of plain characters: `\\frac{\\dot\\alpha_{1}}{2}` is `((α̇⟨1⟩)/(2))`."""

import re
import unicodedata

from grader.errors import Unreadable
from grader.patterns import lazy
from grader.units.tidy import plain_characters

# Private characters, which no normalisation touches.
DOT, OPEN, CLOSE, TIMES = "\ue000", "\ue001", "\ue002", "\ue003"  # over a letter; around a subscript; ×

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon "
    "phi chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items()}

_SIGNS = {
    **{name: f" {letter}" for name, letter in GREEK.items()},
    **{f"var{name}": f" {GREEK[name]}" for name in ("epsilon", "theta", "phi", "rho")},
    **dict.fromkeys(("displaystyle", "textstyle", "rm", "bf", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "!"), ""),
    **dict.fromkeys(("left", "right", "(", ")", "[", "]"), ""),
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("vert", "lvert", "rvert", "mid", "Vert", "lVert", "rVert", "|"), "|"),
    **dict.fromkeys(("Rightarrow", "Leftrightarrow", "implies", "iff"), "⇒"),
    **{"cdot": "·", "ast": "*", "times": TIMES, "div": "/", "wedge": "∧", "land": "∧", "approx": "≈", "prime": "'"},
    **{"{": "(", "}": ")", "\\": ";", "%": "%", "circ": "°", "degree": "°", "ell": " l", "_": "_", "pm": "±"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "lt": "<", "gt": ">", "simeq": "≈"},
    **{"sim": "≈", "to": "→", "rightarrow": "→", "therefore": "∴", "textdegree": "°", "lbrack": "(", "rbrack": ")"},
}
_WRAPPERS = """vec overrightarrow mathbf boldsymbol bm hat mathrm mathit mathcal mathsf text textrm textit textbf
textnormal mbox operatorname boxed num si unit SI qty"""
_PIECE = lazy(r"\\(?:[a-zA-Z]+|.)|.", re.DOTALL)
_SUBSCRIPT = lazy(r"_ ?\(([\w/,' ]{1,12})\)|([₀-₉ₐ-ₜᵢ-ᵥ]+(?:/₀|/[₀-₉]+)?)")
_HIGH = "ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵅᵝᵞᵟᶿᵠᵡ"
_RAISED_LETTERS = lazy(f"\\^?([{_HIGH}⁰¹²³⁴-⁾]+)")
_POWER_FIRST = lazy(rf"\^([0-9]+|\([^()]*\))({OPEN}[^{CLOSE}]*{CLOSE}|_\w+)")
_TO_TRANSLATE = lazy(r"[^ -!%'-\[\]-_a-z|·α-γε-ω]|\*\*|\^ ?\(?'|_ ?\(|[0-9)]_|vect?\(|rc ")
_INFIX, _PREFIX_FORM = lazy(r"\{([^{}]*)\\(over|choose)\b([^{}]*)\}"), {"over": "frac", "choose": "binom"}
_ROOTS = {"²": "√", "³": "∛", "⁴": "∜"}
_SIGNS_IN_WORDS = str.maketrans({"‖": "|", "⋀": "∧", "⌈": " ceil(", "⌉": ")", "⌊": " floor(", "⌋": ")"})
_DEEPEST = 120


def plain_notation(text: str) -> str:
    if not _TO_TRANSLATE.search(text):
        return " ".join(text.split())
    text = re.sub(r"/\\(?![a-zA-Z]{2}|[,;!])", "∧", re.sub(f"[{DOT}-{TIMES}]", "?", text))
    if not text.isascii():
        text = re.sub("[\u20d7\u20d1]", "", unicodedata.normalize("NFD", text))  # arrows over vectors
        text = re.sub("[\u0307˙]", DOT, re.sub("[\u0308¨]", 2 * DOT, text))
        text = _RAISED_LETTERS.sub(_lowered, re.sub(r"(?<![\w)])([²³⁴])√", lambda root: _ROOTS[root[1]], text))
        text = re.sub("[×✕✖⨯]", TIMES, text).translate(_SIGNS_IN_WORDS)
    text = plain_characters(_SUBSCRIPT.sub(lambda match: OPEN + (match[1] or match[2]) + CLOSE, text))
    if re.search(r"[\\{}$]", text):
        text = re.sub(r"\\(?:left|right)\.|\\(?:begin|end)\{\w+\*?\}(?:\{[lcr]+\})?", " ", text.replace("{,}", ","))
        text = _INFIX.sub(lambda infix: f"\\{_PREFIX_FORM[infix[2]]}{{{infix[1]}}}{{{infix[3]}}}", text)
        text = _Latex(re.sub(r"\$+([^$]*)\$+", r" \1 ", text)).rest()
    text = re.sub(r"\^ ?(?:\(('+|°)\)|('+|°))", r"\1\2", text.replace("**", "^").replace('"', "''"))
    text = re.sub(f"{OPEN}[^{OPEN}{CLOSE}]*{CLOSE}", lambda match: re.sub(r"[ /,()]", "", match[0]), text)
    text = _POWER_FIRST.sub(
        r"\2^\1", re.sub(r"\b(?:vec|vect)\((\w+)\)", r" \1", re.sub(r"\b([Aa]rc) (?=sin|cos|tan|tg)", r"\1", text))
    )
    return " ".join(re.sub(f"([Δδ]) (?=[^\\W\\d])| (?={OPEN})", r"\1", text).split())


def _lowered(raised: re.Match[str]) -> str:
    """`kⁿ⁻¹`. Digits alone are left for later."""
    has_letters = any(character in _HIGH for character in raised[1])
    return f"^({unicodedata.normalize('NFKC', raised[1])})" if has_letters else raised[0]


class _Latex:
    def __init__(self, text: str) -> None:
        self.pieces, self.depth = _PIECE.findall(text)[::-1], 0

    def rest(self, closing: str = "") -> str:
        parts = []
        while self.pieces and self.pieces[-1] != closing:
            parts.append(self._next())
        if closing:
            if not self.pieces:
                raise Unreadable("open_bracket")
            self.pieces.pop()
        return "".join(parts)

    def _argument(self) -> str:
        while self.pieces[-1:] == [" "]:
            self.pieces.pop()
        if not self.pieces:
            raise Unreadable("ends_early")
        if self.pieces[-1] != "{":
            return self._next()
        self.pieces.pop()
        return self.rest("}")

    def _next(self) -> str:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise Unreadable("too_complex")
        text = self._translated(self.pieces.pop())
        self.depth -= 1
        return text

    def _translated(self, piece: str) -> str:
        name = piece[1:]
        if piece == "{":
            inside = self.rest("}")
            # Braces around one name only group its characters. `2{3}` and `1/{2x}` need their brackets.
            is_one = re.fullmatch(f" *(?:[^\\W\\d][\\w'{DOT}{OPEN}{CLOSE}]*|'*) *", inside)
            return inside if is_one else f"({inside})"
        if piece == "_" and self.pieces and self.pieces[-1][0] in "{\\":
            return OPEN + self._argument() + CLOSE
        if piece == "^" and self.pieces[-1:] == ["{"]:
            return f"^({self._argument().strip()})"
        if not (piece.startswith("\\") and name):
            return " " if piece in "~&" else piece
        if name in ("frac", "dfrac", "tfrac", "cfrac"):
            return f"(({self._argument()})/({self._argument()}))"
        if name in ("binom", "dbinom", "tbinom"):
            return f" binomial({self._argument()}; {self._argument()})"
        if name == "sqrt":
            if self.pieces[-1:] != ["["]:
                return f" sqrt({self._argument()})"
            self.pieces.pop()
            degree = self.rest("]")
            return f"(({self._argument()})^(1/({degree})))"
        if name in ("dot", "ddot"):
            return f" {self._argument().strip()}{DOT * (len(name) - 2)}"
        if name in _WRAPPERS.split():
            inside = self._argument()
            is_a_sum = name == "boxed" or re.search(r"[\w)] ?\+| - ", inside)
            return f"({inside})" if is_a_sum and "=" not in inside else f" {inside}"
        if name in GREEK or name.startswith("var"):  # `\alpha x` has a space, and `\omega _1` has none
            self.pieces[-2:] = self.pieces[-2:-1] if self.pieces[-2:] == ["_", " "] else self.pieces[-2:]
        return _SIGNS.get(name, f" {name}" + " " * (self.pieces[-1:] != ["_"]))
