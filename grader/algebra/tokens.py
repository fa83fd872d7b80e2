"""A line of plain notation as numbers, names, functions and signs. Declared names decide where a word is cut."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from grader import limits
from grader.algebra.alphabet import RUN, Alphabet, key
from grader.algebra.notation import CLOSE, DOT, OPEN, TIMES
from grader.errors import Unreadable
from grader.formula.functions import CIRCULAR, HYPERBOLIC, INVERSE_CIRCULAR
from grader.units.numerals import Habits, read_numeral
from grader.units.precise import LARGEST_EXPONENT

_PLAIN = "sqrt abs exp ln log log10 hypot min max floor ceil round atan2 dot cross norm if cbrt pi"
FUNCTIONS = {
    **{name: name for name in (*_PLAIN.split(), *CIRCULAR, *INVERSE_CIRCULAR, *HYPERBOLIC)},
    **{
        f"{start}{name[1:]}": name
        for name in (*INVERSE_CIRCULAR, "asinh", "acosh", "atanh")
        for start in ("arc", "arg")
    },
    **{
        "tg": "tan",
        "cotg": "cot",
        "cotan": "cot",
        "arctg": "atan",
        "cosec": "csc",
        "racine": "sqrt",
        "rac": "sqrt",
        "π": "pi",
    },
    **{"sh": "sinh", "ch": "cosh", "th": "tanh", "argsh": "asinh", "argch": "acosh", "argth": "atanh"},
}
_NUMBER = re.compile(
    r"[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9]{1,3}(?:,[0-9]{3})+\.[0-9]+"
    r"|[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+"
)
_EXPONENT = re.compile(r"([eE])([-+]?[0-9]{1,4})(?![0-9]|[.,][0-9])")
_ABOVE = rf"d(?P<twice>\^2|\^\(2\))? ?(?P<name>{RUN.pattern})(?:\(t\))?"
_BELOW = r"d ?t(?(twice)\^(?:2|\(2\)))"
_DERIVATIVE = re.compile(rf"{_ABOVE}/{_BELOW}(?!\w)")
_STACKED_DERIVATIVE = re.compile(rf"\( ?{_ABOVE}\)/\( ?{_BELOW}\)")
_SLASHED = re.compile(f"/[0-9]+(?![.,][0-9])(?:[\\w'{DOT}]|{OPEN}[^{CLOSE}]*{CLOSE})*")
_SIGN = re.compile(rf"[<>=!]=|\|\||[-+*/^()\[\]|;,.·∧<>°%:{TIMES}]")
_OF_TIME_OR_TIMES = re.compile(r"d ?t|\(t\)| x ")  # without these, a sign or a name is just that
_PIECE = re.compile(f" ?(?:{RUN.pattern}|[0-9][0-9.,]*(?:[eE]| [0-9])?|.)", re.DOTALL)
_USUAL_NUMBER, _USUAL_SIGNS = re.compile("[0-9]{1,19}|0[.,][0-9]{1,19}"), frozenset("+-*/^()·")
_SAME_SIGN = {"[": "(", "]": ")", ":": "/", "||": "|"}


@dataclass(slots=True)
class Token:
    kind: str  # number, name, function, or the sign itself; empty at the end
    text: str
    start: int
    spaced: bool = True  # from the token before it
    value: Decimal | None = None


_END = Token("", "", 0)


def as_typed(text: str) -> str:
    """Plain notation, fit to quote."""
    return text.replace(OPEN, "_").replace(CLOSE, "").replace(DOT, "\u0307").replace(TIMES, "×")


def usual_tokens(text: str, alphabet: Alphabet) -> list[Token] | None:
    """Most answers hold only pieces that mean the same wherever they stand. Their shared tokens have no `start`."""
    if _OF_TIME_OR_TIMES.search(text) or (alphabet.whole and any(each in text for each in alphabet.whole)):
        return None
    tokens: list[Any] = [*map(_usual_pieces(alphabet), _PIECE.findall(text)), _END]
    return tokens if all(tokens) else None


def start_of(text: str, last: list[Token]) -> int:
    """Where the last tokens of a text begin."""
    if last[-1] is not _END:
        return last[0].start
    return len(text) - len("".join(_PIECE.findall(text)[::-1][: len(last) - 1][::-1]).lstrip())


@lru_cache(maxsize=1024)
def _usual_pieces(alphabet: Alphabet) -> Callable[[str], Token | None]:
    @lru_cache(maxsize=256)
    def token(piece: str) -> Token | None:
        text, spaced = piece.lstrip(), piece[0] == " "
        if text in _USUAL_SIGNS:
            return Token(text, text, 0, spaced)
        if _USUAL_NUMBER.fullmatch(text):
            return Token("number", text, 0, spaced, Decimal(text.replace(",", ".")))
        if name := RUN.fullmatch(text) and alphabet.find(text):
            return Token("name", name, 0, spaced)
        return Token("function", FUNCTIONS[text], 0, spaced) if text in FUNCTIONS else None

    return token


def tokens_of(text: str, alphabet: Alphabet, habits: Habits) -> list[Token]:
    tokens: list[Token] = []
    at, joined = 0, 0
    while at < len(text):
        spaced = text[at] == " "
        at += spaced
        if text[at] in "+-*/^)·":  # the commonest, and never part of anything longer
            tokens.append(Token(text[at], text[at], at, spaced))
            at += 1
            continue
        follows_operand = bool(tokens) and tokens[-1].kind in ("number", "name", ")", "|") and not spaced
        number = _NUMBER.match(text, at)
        if number and not (text[at] in ".," and (follows_operand or (text[at] == "," and tokens))):
            value, end = _number(text, number, alphabet, habits)
            found: list[tuple[str, str, Decimal | None]] = [("number", text[at:end], value)]
        elif rate := _rate(text, at, alphabet):
            found, end = [("name", rate[0], None)], rate[1]
        elif text.startswith("(t)", at) and follows_operand and _is_of_time(tokens[-1], alphabet, habits):
            found, end = [], at + 3
        elif text[at - 1 : at + 2] == " x " and tokens and alphabet.find("x") and habits.less_likely("times"):
            found, end = [(TIMES, "x", None)], at + 1
        elif whole := max((each for each in alphabet.whole if text.startswith(each, at)), key=len, default=""):
            found, end = [("name", alphabet.whole[whole], None)], at + len(whole)
        elif run := RUN.match(text, at):
            joined += 0 if alphabet.find(run[0]) or run[0] in FUNCTIONS else len(run[0])
            if joined > limits.JOINED_LETTERS:
                raise Unreadable("too_complex")
            run = _before_number(text, run, alphabet)
            words, end = _words(text, run, alphabet)
            found = [(kind, word, None) for kind, word in words]
        elif text[at] in "√∛":
            found, end = [("function", "√" if text[at] == "√" else "cbrt", None)], at + 1
        elif sign := _SIGN.match(text, at):
            found, end = [(_SAME_SIGN.get(sign[0], sign[0]), sign[0], None)], sign.end()
        else:
            raise Unreadable("stuck_at", rest=as_typed(text[at:]))
        tokens += (
            Token(kind, word, at, spaced and not index, value) for index, (kind, word, value) in enumerate(found)
        )
        at = end
    return [*tokens, Token("", "", len(text))]


def _rate(text: str, at: int, alphabet: Alphabet) -> tuple[str, int] | None:
    """`dθ/dt` and `d²θ/dt²`, where the rate has a name."""
    match = _DERIVATIVE.match(text, at) or _STACKED_DERIVATIVE.match(text, at)
    name = match and alphabet.find(match["name"] + DOT * (2 if match["twice"] else 1))
    return (name, match.end()) if match and name else None


def _is_of_time(token: Token, alphabet: Alphabet, habits: Habits) -> bool:
    """`θ(t)` is θ, and less likely θ·t."""
    return token.kind == "name" and not (alphabet.find("t") and habits.less_likely("time"))


def _number(text: str, match: re.Match[str], alphabet: Alphabet, habits: Habits) -> tuple[Decimal, int]:
    digits, end = match[0], match.end()
    if digits.isdigit() and len(digits) < 20 and text[end : end + 1] not in ("e", "E"):
        return Decimal(digits), end
    if digits.endswith(".10") and text.startswith("^", end) and digits[:-3].strip("0"):  # `8.10^-5`
        is_product = habits.decimal_comma or habits.less_likely("french")
        digits, end = (digits[:-3], end - 3) if is_product else (digits, end)
    elif "." in digits.lstrip("0")[1:] and habits.decimal_comma and habits.less_likely("dot"):  # `1/2.1/2.m`
        digits = digits.partition(".")[0]
        end = match.start() + len(digits)
    numeral = read_numeral(digits, 0, habits)
    assert numeral
    value, power = numeral[0].value, _EXPONENT.match(text, end)
    if power and not (alphabet.find(power[0]) or (alphabet.find(power[1]) and not habits.less_likely("exponent"))):
        value, end = Decimal(f"{value:f}e{power[2]}"), power.end()
    if abs(value.adjusted()) > LARGEST_EXPONENT:
        raise Unreadable("out_of_range")
    return value, end


def _before_number(text: str, run: re.Match[str], alphabet: Alphabet) -> re.Match[str]:
    """In `cos2θ` and `Rsin30°` the digits are an argument, not a subscript."""
    if re.search("[0-9]", run[0]) and not _split(run[0], alphabet):
        for digit in islice(re.finditer("(?<=[a-z])[0-9]", run[0]), 4):
            words = _split(run[0][: digit.start()], alphabet)
            if words and words[-1][0] == "function" and words[-1][1] not in ("e", "pi"):
                return RUN.match(text, run.start(), run.start() + digit.start()) or run
    return run


def _words(text: str, run: re.Match[str], alphabet: Alphabet) -> tuple[list[tuple[str, str]], int]:
    if words := _split(run[0], alphabet):
        return words, run.end()
    spelling, end = run[0], run.end()
    if (index := re.match(r"\(([0-9]{1,2})/([0-9]{1,2})\)", text[end:])) and (
        words := _split(spelling + index[1] + index[2], alphabet)
    ):
        return words, end + index.end()  # `ω(5/0)`
    for _ in range(8):  # `ω5/0`, once `ω5` is known to be no name
        if not (spelling[-1].isdigit() and (more := _SLASHED.match(text, end))):
            break
        spelling, end = spelling + more[0][1:], more.end()
        if words := _split(spelling, alphabet):
            return words, end
    if run[0] == "x" and text[run.start() - 1 : run.end() + 1] == " x ":
        return [(TIMES, "x")], run.end()
    if run[0] in ("deg", "rad"):
        return [("°", "deg")] if run[0] == "deg" else [("rad", "rad")], run.end()
    if alike := next(
        (name for known, name in alphabet.keys.items() if name and known.lower() == key(run[0]).lower()), None
    ):
        raise Unreadable("other_case", name=as_typed(run[0]), other=alphabet.shown(alike))
    names = ", ".join(map(alphabet.shown, alphabet.names))
    raise Unreadable("unknown_name" if names else "no_names", name=as_typed(run[0])).with_names(names)


def _split(run: str, alphabet: Alphabet) -> list[tuple[str, str]] | None:
    """The longest known word first, if the rest can be cut too. Subscripts and digits stay with their letter."""
    cuts = [at for at, character in enumerate(run) if character.isalpha() and run[at - 1 : at] != "_"]
    cuts = [at for at in cuts if run.count(OPEN, 0, at) == run.count(CLOSE, 0, at)]
    after: dict[int, list[tuple[str, str]]] = {len(run): []}
    word_of = cache(lambda spelling: _word(spelling, alphabet))
    for start in reversed(cuts):
        reach = range(min(len(run), start + max(alphabet.longest, 16)), start, -1)
        for end in (end for end in reach if end in after):
            if word := word_of(run[start:end]):
                after[start] = [word, *after[end]]
                break
    return after.get(0)


def _word(spelling: str, alphabet: Alphabet) -> tuple[str, str] | None:
    if name := alphabet.find(spelling):
        return "name", name
    function = _function_names().get(re.sub(f"[_{OPEN}{CLOSE}]", "", spelling))
    return ("function", function) if function else ("function", "e") if spelling == "e" else None


@cache
def _function_names() -> dict[str, str]:
    return {
        form: name for word, name in FUNCTIONS.items() for form in (word, word.title(), word.upper()) if form != "Π"
    }
