"""A line of plain notation as numbers, names, functions and signs. Any other character stops the reading."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import Any

from grader import limits
from grader.algebra.alphabet import RUN, Alphabet, key
from grader.algebra.function_names import FUNCTIONS as FUNCTIONS
from grader.algebra.function_names import TAKE_SEVERAL, WHOLE_WORDS
from grader.algebra.notation import CLOSE, DOT, OPEN, TIMES
from grader.algebra.words import CONSTANTS, Piece, cut, other_cut
from grader.errors import Unreadable
from grader.patterns import lazy
from grader.units.doubts import Habits
from grader.units.numerals import read_numeral
from grader.units.precise import LARGEST_EXPONENT

_NUMBER = lazy(
    r"[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9]{1,3}(?:,[0-9]{3})+\.[0-9]+"
    r"|[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+"
)
_WHOLE_WITH_A_POINT = lazy(r"([0-9]{1,20})\.(?:(([eE])[-+]?[0-9]{1,2})(?![0-9.])|(?=[)\]]))")  # as programs write
_EXPONENT = lazy(r"([eE])([-+]?[0-9]{1,4})(?![0-9]|[.,][0-9])")
_ABOVE = rf"d(?P<twice>\^?2|\^\(2\))? ?(?P<name>{RUN.pattern})(?:\(t\))?"
_BELOW = r"d ?t(?(twice)(?:\^?2|\^\(2\)))"
_DERIVATIVE = lazy(rf"{_ABOVE}/{_BELOW}(?!\w)")
_STACKED_DERIVATIVE = lazy(rf"\( ?{_ABOVE}\)/\( ?{_BELOW}\)")
_SLASHED = lazy(f"/[0-9]+(?![.,][0-9])(?:[\\w'{DOT}]|{OPEN}[^{CLOSE}]*{CLOSE})*")
_SIGN = lazy(rf"[<>=!]=|\.[*/^]|!(?!!)|[-+*/^()\[\]|;,.·∧<>°%:{TIMES}]")
_OF_TIME_OR_TIMES = lazy(r"d ?t|\(t\)| x ")  # without these, a sign or a name is just that
_PIECE = lazy(f" ?(?:{RUN.pattern}|[0-9][0-9.,]*(?:[eE]| [0-9])?|.)", re.DOTALL)
_USUAL_NUMBER, _USUAL_SIGNS = lazy("[0-9]{1,19}|0[.,][0-9]{1,19}"), frozenset("+-*/^()·")
_SAME_SIGN = {"[": "(", "]": ")", ":": "/", ".*": "*", "./": "/", ".^": "^"}
_OF_COMPLEX = ("re", "im", "arg", "conj", "polar")
_ROOTS = {"√": "√", "∛": "cbrt", "∜": "∜"}
_MODULE = lazy(r"(?:np|numpy|math|Math|sp|sym|sympy|scipy\.special)\.(?=[A-Za-z])")
_LOG_BASE = lazy(
    rf"(?i:log)(?:_?{OPEN}(?P<a>[^{CLOSE}]+){CLOSE}|_(?P<b>[0-9]+(?:[.,][0-9]+)?|[^\W\d_])"
    r"|(?P<d>[a-z])(?=\()|(?!10\b)(?P<c>[2-9]|[1-9][0-9])(?=\(| [0-9]| ?[^\W\d](?:$|[^\w])))"
)
_CHOOSE = lazy(rf"([a-z])C([a-z0-9])(?!\w)|C[_{OPEN}]([a-z]){CLOSE}?\^(?:([a-z0-9])|\(([a-z0-9])\))")
_MIXED_NUMBER = lazy(
    r"([0-9]{1,4})( |-|(?=\())(?:([1-9][0-9]?)/([0-9]{1,3})|\(\(([0-9]+)\)/\(([0-9]+)\)\))(?![0-9.,^/])"
)
_STARTS_AN_ARGUMENT = lazy(r" ?[-(\[^|\w√∛∜.,]")


@dataclass(slots=True)
class Token:
    kind: str  # number, name, function, unit, or the sign itself; empty at the end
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
    if "," in text and any(name in text for name in TAKE_SEVERAL):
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
        if text not in FUNCTIONS or other_cut(text, [("function", FUNCTIONS[text])], alphabet):
            return None
        return Token("function", FUNCTIONS[text], 0, spaced)

    return token


def tokens_of(text: str, alphabet: Alphabet, habits: Habits) -> list[Token]:
    return Scanner(text, alphabet, habits).scan()


@dataclass(frozen=True, slots=True)
class Bracket:
    function: str  # the one whose arguments it holds, if any
    commas_separate: bool  # even between digits


class Scanner:
    """Each method that returns a `bool` takes what it knows at the current place, or leaves it for the next."""

    def __init__(self, text: str, alphabet: Alphabet, habits: Habits) -> None:
        self.text, self.alphabet, self.habits = text, alphabet, habits
        self.tokens: list[Token] = []
        self.brackets: list[Bracket] = []  # those that are open
        self.at, self.spaced, self.joined = 0, False, 0

    def scan(self) -> list[Token]:
        while self.at < len(self.text):
            self.spaced = self.text[self.at] == " "
            self.at += self.spaced
            if not self.take_next():
                raise Unreadable("stuck_at", rest=as_typed(self.text[self.at :]))
        return [*self.tokens, Token("", "", len(self.text))]

    def take_next(self) -> bool:
        if self.text[self.at] in "+-*/^)·":  # the commonest, and never part of anything longer
            return self._sign()
        return self._mixed_number() or self._number() or self._of_time() or self._letters() or self._sign()

    def add(self, kind: str, text: str, end: int, value: Decimal | None = None) -> bool:
        self.tokens.append(Token(kind, text, self.at, self.spaced, value))
        self.at, self.spaced = end, False
        return True

    @property
    def previous(self) -> Token:
        return self.tokens[-1] if self.tokens else _END

    @property
    def touches_operand(self) -> bool:
        return self.previous.kind in ("number", "name", ")", "|") and not self.spaced

    @property
    def commas_separate(self) -> bool:
        return bool(self.brackets) and self.brackets[-1].commas_separate

    # Signs

    def _sign(self) -> bool:
        character = self.text[self.at]
        if character in _ROOTS:
            return self.add("function", _ROOTS[character], self.at + 1)
        if character == "∠" and self.alphabet.is_complex:
            return self.add("∠", "∠", self.at + 1)
        sign = _SIGN.match(self.text, self.at)
        if not sign:
            return False
        if character in "([":
            function = self.previous.text if self.previous.kind == "function" else ""
            self.brackets.append(Bracket(function, self._has_tight_arguments(function)))
        elif character in ")]":
            del self.brackets[-1:]
        return self.add(_SAME_SIGN.get(sign[0], sign[0]), sign[0], sign.end())

    def _has_tight_arguments(self, function: str) -> bool:
        """Whether the comma of `max(1,5)` stands between two numbers."""
        if function not in TAKE_SEVERAL and function not in ("log", "round"):
            return False
        inside = self.text[self.at + 1 : self.at + 200]
        while (flatter := re.sub(r"\([^()]*\)", "_", inside)) != inside:
            inside = flatter
        inside = inside.partition(")")[0]
        if not re.search("[0-9],[0-9]", inside) or re.search(";|, ", inside):
            return False
        if function in TAKE_SEVERAL:
            is_likely = not self.habits.decimal_comma or not re.search("[^0-9],|,[^0-9]", inside)
        else:
            is_likely = not self.habits.decimal_comma and not re.search(r"^0,|,[0-9]{3}", inside)
        return is_likely != self.habits.less_likely("comma", self.at)

    # Numbers

    def _mixed_number(self) -> bool:
        """`3 1/4`. Less likely `3-1/4`, or LaTeX's `3\\frac{1}{4}`."""
        mixed = _MIXED_NUMBER.match(self.text, self.at)
        if not mixed or self.previous.kind in ("^", "/") or (mixed[2] == "-" and self.alphabet.names):
            return False
        whole, above, below = (int(each) for each in (mixed[1], mixed[3] or mixed[5], mixed[4] or mixed[6]))
        if above >= below or not (mixed[2] == " " or self.habits.less_likely("mixed_number", self.at)):
            return False
        for piece in ("(", whole, "+", above, "/", below):
            is_sign = isinstance(piece, str)
            self.add(str(piece) if is_sign else "number", str(piece), self.at, None if is_sign else Decimal(piece))
        return self.add(")", ")", mixed.end())

    def _number(self) -> bool:
        character = self.text[self.at]
        if character in ".," and (self.touches_operand or (character == "," and self.previous.kind not in ("", "("))):
            return False
        if (whole := _WHOLE_WITH_A_POINT.match(self.text, self.at)) and not self.alphabet.find(whole[3] or "?"):
            return self.add("number", whole[0], whole.end(), Decimal(whole[1] + (whole[2] or "")))
        end = self.text.find(",", self.at) if self.commas_separate else -1
        found = self.numeral(self.text if end < 0 else self.text[:end])
        return bool(found and self.add("number", self.text[self.at : found[1]], found[1], found[0]))

    def numeral(self, text: str) -> tuple[Decimal, int] | None:
        """The value of the number that starts here, and its end. Among letters, a dot may be a product."""
        match, habits, alphabet = _NUMBER.match(text, self.at), self.habits, self.alphabet
        if not match:
            return None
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

    # Letters

    def _of_time(self) -> bool:
        """`dθ/dt` and `d²θ/dt²`, where the rate has a name. `θ(t)` is θ, and less likely θ·t."""
        text, alphabet = self.text, self.alphabet
        rate = _DERIVATIVE.match(text, self.at) or _STACKED_DERIVATIVE.match(text, self.at)
        if rate and (name := alphabet.find(rate["name"] + DOT * (2 if rate["twice"] else 1))):
            return self.add("name", name, rate.end())
        if not text.startswith("(t)", self.at) or self.previous.kind != "name" or self.spaced:
            return False
        if self.previous.text in alphabet.free or (alphabet.find("t") and self.habits.less_likely("time")):
            return False
        self.at += 3
        return True

    def _letters(self) -> bool:
        text, at, alphabet = self.text, self.at, self.alphabet
        is_cross = text[at - 1 : at + 2] == " x " and self.tokens
        if is_cross and (not alphabet.find("x") or self.habits.less_likely("times", at)):
            return self.add(TIMES, "x", at + 1)
        if whole := max((each for each in alphabet.whole if text.startswith(each, at)), key=len, default=""):
            return self.add("name", alphabet.whole[whole], at + len(whole))
        run = RUN.match(text, at)
        if not run:
            return False
        if name := alphabet.find(run[0]):
            return self.add("name", name, run.end())
        if self._from_a_module() or self._choose() or self._logarithm(run) or self._whole_word(run):
            return True
        self.joined += 0 if run[0] in FUNCTIONS else len(run[0])
        if self.joined > limits.JOINED_LETTERS:
            raise Unreadable("too_complex")
        words, end = self._words(self._before_number(run))
        for kind, word in words:
            self.add(kind, word, at)
        self.at = end
        return True

    def _from_a_module(self) -> bool:
        """`np.sqrt`. Python's `log` is the natural one."""
        module = _MODULE.match(self.text, self.at)
        run = module and RUN.match(self.text, module.end())
        if not run:
            return False
        if run[0] == "log2":
            return self._add_base("2", run.end())
        names = FUNCTIONS | WHOLE_WORDS | {"log": "ln", "e": "e"}
        return run[0].lower() in names and self.add("function", names[run[0].lower()], run.end())

    def _choose(self) -> bool:
        """`nCk`, or `C_n^k` as it is written in France."""
        match = None if self.alphabet.find("C") else _CHOOSE.match(self.text, self.at)
        letters = [each for each in match.groups() if each] if match else []
        if not match or not all(each.isdigit() or self.alphabet.find(each) for each in letters):
            return False
        self.add("function", "binomial", self.at)
        return self._add_bracketed(";".join(letters), match.end())

    def _logarithm(self, run: re.Match[str]) -> bool:
        """With its base: `log_2`, `log₂` or `log2(`. Names may come before it, as in `nlog2(n)`."""
        log = _LOG_BASE.search(self.text, self.at, run.end() + 12)
        if not log or log.start() >= run.end():
            return False
        before = cut(self.text[self.at : log.start()], self.alphabet)
        if log["d"] and not (self.alphabet.find(log["d"]) and self.habits.less_likely("base", self.at)):
            return False  # `logb(n)`
        is_loose = log["c"] and self.text[log.end()] not in "( "  # `log2x` is log(2x), as `cos2x` is cos(2x)
        if before is None or (log["c"] and bool(is_loose) != self.habits.less_likely("base", self.at)):
            return False
        for kind, word in before:
            self.add(kind, word, self.at)
        return self._add_base(log["a"] or log["b"] or log["c"] or log["d"], log.end())

    def _add_base(self, base: str, end: int) -> bool:
        self.add("function", "log_to", self.at)
        return self._add_bracketed(base, end)

    def _add_bracketed(self, inside: str, end: int) -> bool:
        self.add("(", "(", self.at)
        for token in tokens_of(inside, self.alphabet, self.habits)[:-1]:
            self.add(token.kind, token.text, self.at, token.value)
        return self.add(")", ")", end)

    def _whole_word(self, run: re.Match[str]) -> bool:
        if run[0] == "ATAN2":  # a spreadsheet's, which has x first
            return self.add("function", "atan2_xy", run.end())
        if (joined := re.fullmatch("(lg)[0-9]+", run[0])) and not self.alphabet.names:
            return self.add("function", "log10", self.at + joined.end(1))
        if self.alphabet.is_complex and run[0].lower() in _OF_COMPLEX and self.text.startswith("(", run.end()):
            return self.add("function", run[0].lower(), run.end())
        function = WHOLE_WORDS.get(run[0].lower())
        if not function:
            return False
        words, is_called = cut(run[0], self.alphabet), self.text.startswith(("(", "["), run.end())
        if len(run[0]) == 1:  # `C(5, 2)`
            is_meant = run[0].isupper() and bool(re.match(r"\([^()]+[,;]", self.text[run.end() : run.end() + 40]))
        else:
            is_meant = not words or (is_called and any(kind == "function" for kind, _ in words))
        return is_meant and self.add("function", function, run.end())

    def _before_number(self, run: re.Match[str]) -> re.Match[str]:
        """In `cos2θ`, `Rsin30°` and `j4`, the digits are no subscript."""
        if re.search("[0-9]", run[0]) and not cut(run[0], self.alphabet):
            for digit in islice(re.finditer("(?<=[a-zA-Zπ])[0-9]", run[0]), 4):
                words = cut(run[0][: digit.start()], self.alphabet)
                if words and words[-1][0] == "function" and words[-1][1] not in ("pi", "e"):
                    return RUN.match(self.text, run.start(), run.start() + digit.start()) or run
        return run

    def _words(self, run: re.Match[str]) -> tuple[list[Piece], int]:
        text, alphabet, spelling, end = self.text, self.alphabet, run[0], run.end()
        if words := cut(spelling, alphabet):
            return self._likeliest_cut(run, words), end
        if (index := re.match(r"\(([0-9]{1,2})/([0-9]{1,2})\)", text[end:])) and (
            words := cut(spelling + index[1] + index[2], alphabet)
        ):
            return words, end + index.end()  # `ω(5/0)`
        for _ in range(8):  # `ω5/0`, once `ω5` is known to be no name
            if not (spelling[-1].isdigit() and (more := _SLASHED.match(text, end))):
                break
            spelling, end = spelling + more[0][1:], more.end()
            if words := cut(spelling, alphabet):
                return words, end
        if run[0] in ("deg", "rad"):
            return [("°", "deg")] if run[0] == "deg" else [("rad", "rad")], run.end()
        if (words := cut(run[0], alphabet, loosely=True)) and self.habits.less_likely("lookalike"):
            other = other_cut(run[0], words, alphabet, loosely=True)
            return other if other and self.habits.less_likely("cut", self.at) else words, run.end()
        raise self.unknown(run[0])

    def _likeliest_cut(self, run: re.Match[str], words: list[Piece]) -> list[Piece]:
        """Beside `a`, `acosθ` is likelier a·cos θ, and `acos(x)` an arc. A function with nothing to take is none."""
        other = other_cut(run[0], words, self.alphabet)
        if not other:
            return words
        is_last = words[-1][0] == "function" and words[-1][1] not in CONSTANTS
        if is_last and not _STARTS_AN_ARGUMENT.match(self.text, run.end()):
            return other
        has_constant = any(word in (("function", "pi"), ("function", "e")) for word in words)
        is_an_arc = is_last and self.text.startswith(("(", "["), run.end()) and run[0] not in ("Acos", "Asin")
        is_an_arc = is_an_arc and not self._is_a_free_wave(run)
        is_other = not has_constant and not is_an_arc
        is_other = is_other and "function" in (kind for kind, _ in other)
        return other if is_other != self.habits.less_likely("cut", self.at) else words

    def _is_a_free_wave(self, run: re.Match[str]) -> bool:
        """In `acos(x) + bsin(x)`, a and b are constants."""
        return run[0][0] in self.alphabet.free and bool(re.search(r"\bb ?(?:sin|cos)", self.text))

    def unknown(self, run: str) -> Unreadable:
        alphabet = self.alphabet
        if (alike := alphabet.alike(run)) and key(run).lower() in map(str.lower, alphabet.keys):
            return Unreadable("other_case", name=as_typed(run), other=alphabet.shown(alike))
        names = ", ".join(map(alphabet.shown, alphabet.names))
        return Unreadable("unknown_name" if names else "no_names", name=as_typed(run)).with_names(names)
