"""What a student typed for a quantity: `46,87 mm`, `8°20'`, `15 kN / (π * 100 mm²)`.

Most answers are a plain number and its unit, which one pattern reads. Any other goes to the reader of formulas.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial
from itertools import islice, product

from grader.algebra.calculation import value_of
from grader.algebra.complex_tokens import ComplexScanner, has_imaginary_part, with_exponents_bracketed
from grader.algebra.left_sides import is_label
from grader.algebra.lines import read_line
from grader.algebra.notation import plain_notation
from grader.algebra.number_notation import as_a_calculation
from grader.algebra.reader import UNIT_BELOW, read_calculation, refuse_too_long
from grader.algebra.tokens import Token, as_typed
from grader.algebra.unit_tokens import CalculationScanner
from grader.errors import Unreadable, likely_slip
from grader.formula.functions import INVERSE_CIRCULAR
from grader.formula.tree import Call, Number, Tree, walk
from grader.formula.values import Complex, parts_of
from grader.messages import LANGUAGES, catalogue
from grader.patterns import lazy
from grader.units.conversion import are_rival_kinds
from grader.units.dimension import PER_TIME
from grader.units.doubts import Habits, each_way
from grader.units.numerals import Numeral, read_numeral
from grader.units.precise import ONE, ZERO, precisely
from grader.units.printing import si_unit
from grader.units.spelling import meanings
from grader.units.typed import WrittenQuantity, in_parts, refuse_a_date
from grader.units.unit import Unit
from grader.units.vocabulary import STANDARD, Rank, Vocabulary

# With three decimals, the other language's mark may group thousands, so that is for the full reader.
# `(x|)` is several times quicker than `(x)?`.
_PLAIN = {
    language: lazy(
        r"(?:|([A-Za-z][A-Za-z0-9_]{0,15}|) ?[=≈] ?)(-?(?:0[.,][0-9]{1,20}|[1-9][0-9]{0,19}"
        rf"(?:[.,][0-9]{{4,20}}|[{catalogue(language)['decimal_mark']}][0-9]{{3}}|[.,][0-9]{{1,2}}|)))"
        r"(?:|(?:[eE]| ?[*×x·] ?10\^)([-+]?[0-9]{1,2})| ?[*×x·] ?10(⁻?[⁰¹²³⁴-⁹]{1,2}))"
        r"( [a-df-wyzA-DF-WYZµμΩ%°].{0,29}|[a-df-wyzA-DF-WYZµμΩ%°][a-zA-ZΩ/]{0,8}|)"
    )
    for language in LANGUAGES
}
# Digits and signs, then a unit: no other notation can be that.
_ARITHMETIC = lazy(
    r"(?=.*[*/^] ?[-(0-9])"
    r"(?![0-9]+[/.-][0-9]+[/.-][0-9]{4})(?!.*(?:\+/?-|\^0|(?i:pi)|[0-9]\(|[.,] | [.,]))[-+*/^()0-9., ]+[a-zA-Z/]*"
)
_CLAUSE = lazy(r"[=≈<>≤≥:;±?]|, | \(|\)|\b(?:soit|donc|car|so|i\.e\.)(?= )")
_MOST_MEANINGS, _LONGEST_PASSAGE = 8, 60


def read_plain(text: str, language: str, is_altered: Callable[[str], bool] = lambda _: False) -> WrittenQuantity | None:
    """A number and its unit, perhaps after a label, in which there is nothing to doubt."""
    plain = _PLAIN[language].fullmatch(text)
    if not plain:
        return None
    label, number, power, raised, after = plain.groups()
    spelling = _spelling(after) if after else ""
    if spelling is None or (label and (not is_label(label) or is_altered(label) or "dB" in label)):
        return None
    digits = number.replace(",", ".")
    loose_zeros = 0 if "." in digits else len(digits) - len(digits.rstrip("0"))
    if power or raised:
        digits += f"e{power or plain_notation(raised)[1:]}"
    return WrittenQuantity(Numeral(Decimal(digits), True, loose_zeros), spelling)


@lru_cache(maxsize=4096)
@precisely
def _spelling(after: str) -> str | None:
    """What the full reader makes of the text after a number, if that is just a unit. A class types few of them."""
    habits = Habits(LANGUAGES[0])
    try:
        line = read_line(f"7{after}", of_numbers=True)
        typed = read_member(line.members[-1], STANDARD, habits)[0]
    except Unreadable:
        return None
    return (
        typed.spelling
        if line.is_bare and not habits.met and typed == WrittenQuantity(Numeral(Decimal(7)), typed.spelling)
        else None
    )


@precisely
def read_typed(text: str, language: str, vocabulary: Vocabulary) -> list[WrittenQuantity]:
    """The last member of a line: its likeliest reading, then the less likely ones."""
    if plain := read_plain(text, language):
        return [plain]
    member = read_line(text, of_numbers=True).members[-1]
    return [typed for way in each_way(partial(read_member, member, vocabulary), language) for typed in way]


def read_member(
    text: str, vocabulary: Vocabulary, habits: Habits, *, is_complex: bool = False
) -> list[WrittenQuantity]:
    """One quantity in plain notation. There are several results when a unit in it has several meanings."""
    refuse_too_long(text)
    is_complex = is_complex and has_imaginary_part(text)
    if not (is_arithmetic := _ARITHMETIC.fullmatch(text)) and not is_complex:
        refuse_a_date(text)
        text = as_a_calculation(text, habits)
        if parts := in_parts(text, vocabulary):
            return parts
    text = with_exponents_bracketed(text, habits) if is_complex else text
    tokens = (ComplexScanner if is_complex else CalculationScanner)(text, habits).scan()
    units = [token for token in tokens if token.kind == "unit"]
    is_ratio = ":" in text
    if units and is_ratio:
        raise Unreadable("stuck_at", rest=as_typed(text[text.index(":") :]))  # `1:30 min` is no ratio
    if (
        units
        and (units != tokens[-2:-1] or "pi" in text.lower() or "π" in text)
        and _is_converted_by_hand(tokens, vocabulary)
        and habits.less_likely("by_hand")
    ):
        tokens, units = [token for token in tokens if token.kind != "unit"], []
    # A unit at the end, with no other, is that of the whole result: `100 + 20 N`, `375/8 mm`.
    if units and (units != tokens[-2:-1] or ("/" in text[: units[0].start] and habits.less_likely(UNIT_BELOW))):
        tree = read_calculation(text, tokens, habits)
        return _with_units_inside(tree, [token.text for token in units], vocabulary, habits, len(text))
    if units:
        tokens[-2:] = [Token("", "", units[0].start)]
    tree = read_calculation(text, tokens, habits)
    spelling = _spelt_right(as_typed(units[0].text), vocabulary, habits) if units else ""
    if is_complex:
        return [_worked_out(value_of(tree, {}).number, ONE, spelling)]
    in_radians = not is_arithmetic and _radians(tree, spelling)
    is_an_arc = in_radians and not any(token.text == "pi" for token in tokens)
    return [WrittenQuantity(_numeral(tree, tokens, habits), spelling, is_ratio, in_radians, is_an_arc)]


def _worked_out(number: Decimal | Complex, factor: Decimal, spelling: str, unit: Unit | None = None) -> WrittenQuantity:
    real, imaginary = (part / factor for part in parts_of(number))
    return WrittenQuantity(Numeral(real, written_out=False), spelling, worked_out=unit, imaginary=imaginary)


def _is_converted_by_hand(tokens: list[Token], vocabulary: Vocabulary) -> bool:
    """In `2π * 50 Hz` and `3000 rpm * 2π/60`, the student does what the units would. `400 N - 40` leaves one out."""
    kinds = [token.kind for token in tokens]
    if kinds.count("unit") == 1 and kinds[kinds.index("unit") + 1] in ("+", "-"):
        return True
    if not any(token.text == "pi" for token in tokens):
        return False
    units = (meanings(as_typed(token.text), vocabulary)[0].unit for token in tokens if token.kind == "unit")
    return any(unit.dimension == PER_TIME for unit in units)


def _numeral(tree: Tree, tokens: list[Token], habits: Habits) -> Numeral:
    size = tree.arguments[0] if isinstance(tree, Call) and tree.function == "neg" else tree
    if not isinstance(size, Number):
        return Numeral(value_of(tree, {}).number, written_out=False)
    written = read_numeral(next(token.text for token in tokens if token.kind == "number"), 0, habits)
    value = size.value.copy_negate() if size is not tree and size.value else size.value
    return Numeral(value, loose_zeros=written[0].loose_zeros if written else 0)


def _radians(tree: Tree, spelling: str) -> bool:
    """Whether it counts radians by its form: `atan(3/4)` whatever follows, or `3π/4` with no unit."""
    size = tree.arguments[0] if isinstance(tree, Call) and tree.function == "neg" else tree
    is_an_arc = isinstance(size, Call) and size.function in (*INVERSE_CIRCULAR, "atan2")
    return is_an_arc or (not spelling and _power_of_the_radian(tree) == 1)


def _power_of_the_radian(tree: Tree) -> int | None:
    """Each π and each arc counts for one. None for a sum of unlike terms."""
    if not isinstance(tree, Call) or tree.function not in ("+", "-", "neg", "*", "/"):
        return int(isinstance(tree, Call) and tree.function in ("pi", "atan2", *INVERSE_CIRCULAR))
    powers = list(map(_power_of_the_radian, tree.arguments))
    first, last = powers[0], powers[-1]
    if first is None or last is None:
        return None
    return {"*": first + last, "/": first - last}.get(tree.function, first if first == last else None)


def _spelt_right(spelling: str, vocabulary: Vocabulary, habits: Habits) -> str:
    """Less likely, `milimetres` is a word that we know."""
    try:
        meanings(spelling, vocabulary)
    except Unreadable as unreadable:
        word = unreadable.details.get("unit", "")
        if 4 < len(word) < 20 and habits.less_likely("spelling"):
            return spelling.replace(word, _meant_unit(word, vocabulary) or word)
    return spelling


@lru_cache(maxsize=256)
def _meant_unit(word: str, vocabulary: Vocabulary) -> str | None:
    return likely_slip(word, (each for each in vocabulary.spellings() if each[0] == word[0].lower()))


def _with_units_inside(
    tree: Tree, spellings: list[str], vocabulary: Vocabulary, habits: Habits, length: int
) -> list[WrittenQuantity]:
    """A result for each way to take its units, since `lb` is a mass or a force."""
    options = {spelling: _units(as_typed(spelling), vocabulary) for spelling in spellings}
    # A degree Celsius is a step of one kelvin. Less likely it is on its scale, as in `353 K - 20 °C`.
    on_scale = any(units[0].offset for units in options.values()) and habits.less_likely("on_scale")
    found, faults = [], []
    for chosen in islice(product(*options.values()), _MOST_MEANINGS if length < 200 else 1):
        try:
            value = value_of(tree, dict(zip(options, chosen, strict=True)), on_scale=on_scale)
        except Unreadable as fault:
            faults.append(fault)
            continue
        unit = si_unit(value.dimension, value.angle)
        if all(each.measures_like(unit) for each in chosen) and not on_scale:  # `20 °C + 5 K` is in °C
            if not any(are_rival_kinds(each, chosen[0]) for each in chosen):
                found.append(_worked_out(value.number, chosen[0].factor, as_typed(spellings[0])))
            elif not _has_powers_in_place(tree, dict(zip(options, chosen, strict=True))):
                raise Unreadable("mixed_units")  # watts and vars add only as squares, or at right angles
        found.append(_worked_out(value.number, ONE, "", unit))
    if not found:
        raise faults[0]
    return found


def _has_powers_in_place(tree: Tree, units: dict[str, Unit]) -> bool:
    """`30 W + j40 var` has, and `30 var + j40 W` has not."""
    functions = {node.function for node in walk(tree) if isinstance(node, Call)}
    if "j" not in functions:
        return not functions.isdisjoint(("^", "hypot"))
    without_vars = {name: replace(unit, factor=ZERO) if unit.has("var") else unit for name, unit in units.items()}
    return not parts_of(value_of(tree, without_vars).number)[1]


def _units(spelling: str, vocabulary: Vocabulary) -> list[Unit]:
    found = meanings(spelling, vocabulary)
    if found[0].unit.has("gauge") or found[0].unit.decibels:
        raise Unreadable("stuck_at", rest=spelling)
    likely = {(each.unit.dimension, each.unit.angle): each.unit for each in found[::-1] if each.rank < Rank.DOUBTFUL}
    first = found[0].unit
    return [first, *(unit for unit in likely.values() if unit is not first)]


def quantities_within(text: str) -> list[str]:
    """Passages that may be the answer, in a sentence such as `La force vaut 1250 N (traction)`."""
    found: list[str] = []
    for clause in _CLAUSE.split(plain_notation(text).strip("^"))[:8]:
        if start := re.search(r"(?<![\w.,^/*-])[-+]?[0-9]", clause):
            words = as_typed(clause[start.start() :]).rstrip("!* ").split()
            words = re.sub(r"^([-+]?[0-9.,]+)(?=dB)", r"\1 ", " ".join(words)).split()
            found += (" ".join(words[:count]) for count in range(min(len(words), 4), 0, -1))
    return [passage for passage in dict.fromkeys(found) if len(passage) <= _LONGEST_PASSAGE]
