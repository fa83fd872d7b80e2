"""An author's formula to its tree (see tree.py). Nothing is evaluated here."""

import re
from collections.abc import Collection
from decimal import Decimal

from grader import limits
from grader.errors import did_you_mean, listed, shorten
from grader.formula.functions import ARITIES, COMPARISONS
from grader.formula.look_ups import SERIES
from grader.formula.tree import Call, FormulaError, Name, Number, Tree, Word
from grader.formula.unit_lexer import unit_after
from grader.units.precise import LARGEST_EXPONENT
from grader.units.unit import LARGEST_LEVEL
from grader.units.vocabulary import Vocabulary

NAME = r"[^\W\d][^\W²³¹⁰-⁹]*"
KEYWORDS = ("and", "or", "not")

_TOKEN = re.compile(
    rf"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{{1,6}})?)
    |(?P<name>(?![²³¹⁰-⁹]){NAME}(?:\.{NAME})?)|(?P<word>"[^"]*"|'[^']*')|(?P<sign>\*\*|[<>=!]=|\S)|$)""",
    re.VERBOSE,
)
_SAME_SIGN = {"**": "^", "×": "*", "·": "*", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "≠": "!="}
_SQUARES = {"²": 2, "³": 3, "⁴": 4}
_BINDING = {"or": 1, "and": 2, **dict.fromkeys(COMPARISONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 8}
_NOT, _NEGATIVE = 3, 7
_CONSTANTS = {"pi": "pi", "π": "pi", "j": "j", "inf": "inf"}  # unless the author has declared them
_INFINITIES = (Call("inf"), Call("neg", (Call("inf"),)))
_NOT_SLIPS = ("sign", "sinc", "cbrt", "median")  # functions of their own, near one of ours
_OTHER_NAMES = {"log": "ln` or `log10", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "racine": "sqrt"}


def parse_formula(text: str, declared: Collection[str], vocabulary: Vocabulary, *, equation: bool = False) -> Tree:
    """`declared` holds the exercise's names, which decide where a unit ends."""
    if len(text) > limits.FORMULA_CHARACTERS:
        raise FormulaError(f"The formula is longer than the limit of {limits.FORMULA_CHARACTERS} characters.", 0)
    parser = _Parser(text, declared, vocabulary)
    tree = parser.equation() if equation else parser.expression()
    if parser.token:
        raise parser.unexpected()
    if "inf" in text:
        _refuse_stray_infinity(tree)
    return tree


def _refuse_stray_infinity(tree: Tree) -> None:
    if tree == _INFINITIES[0]:
        raise FormulaError("Unknown name `inf`. Infinity can only be a bound of `integrate` or `limit`.", tree.span[0])
    for place, part in enumerate(tree.arguments if isinstance(tree, Call) else ()):
        if not (
            isinstance(tree, Call) and tree.function in ("integrate", "limit") and place > 1 and part in _INFINITIES
        ):
            _refuse_stray_infinity(part)


class _Parser:
    def __init__(self, text: str, declared: Collection[str], vocabulary: Vocabulary) -> None:
        self.text, self.declared, self.vocabulary = text, declared, vocabulary
        self.depth = 0
        self.heights: dict[int, int] = {}
        self._move_to(0)

    def _move_to(self, at: int) -> None:
        match = _TOKEN.match(self.text, at)
        assert match  # it matches any character, and the end
        self.kind = match.lastgroup or ""
        self.token = _SAME_SIGN.get(match[0].strip(), match[0].strip())
        self.previous_end, self.start, self.end = at, match.end() - len(match[0].lstrip()), match.end()

    def _take(self, token: str) -> bool:
        found = self.token == token
        if found:
            self._move_to(self.end)
        return found

    def _call(self, function: str, arguments: list[Tree], start: int) -> Call:
        call = Call(function, tuple(arguments), (start, self.previous_end))
        self.heights[id(call)] = 1 + max((self.heights.get(id(argument), 0) for argument in arguments), default=0)
        if self.heights[id(call)] > limits.FORMULA_HEIGHT:
            raise FormulaError(f"The formula chains more than {limits.FORMULA_HEIGHT} operations. Use `let`.", start)
        return call

    def equation(self) -> Tree:
        start, left = self.start, self.expression()
        return self._call("=", [left, self.expression()], start) if self._take("=") else left

    def expression(self, weakest: int = 0) -> Tree:
        self.depth += 1
        if self.depth > 2 * limits.BRACKET_DEPTH:
            raise FormulaError("The formula is nested too deeply. Name its parts with `let`.", self.start)
        start = self.start
        left = self._operand()
        compared: Tree | None = None  # the right side of the last comparison, for `a < b < c`
        while _BINDING.get(self.token, 0) > weakest:
            operator, binding = self.token, _BINDING[self.token]
            self._take(operator)
            right = self.expression(_NEGATIVE - 1 if operator == "^" else binding)
            if operator in COMPARISONS and compared:
                left = self._call("and", [left, self._call(operator, [compared, right], compared.span[0])], start)
            else:
                left = self._call(operator, [left, right], start)
            compared = right if operator in COMPARISONS else None
        self.depth -= 1
        return left

    def _operand(self) -> Tree:
        start = self.start
        if self._take("not"):
            return self._call("not", [self.expression(_NOT)], start)
        if self._take("+"):
            return self.expression(_NEGATIVE)
        if self._take("-"):
            operand = self.expression(_NEGATIVE)
            if isinstance(operand, Number) and operand.unit.is_a_scale:  # -20 °C is not -(293 K)
                number = operand.unit.from_si(operand.value).copy_negate()
                return Number(operand.unit.to_si(number), operand.unit, (start, self.previous_end))
            return self._call("neg", [operand], start)
        atom = self._atom()
        if power := _SQUARES.get(self.token):
            self._take(self.token)
            return self._call("^", [atom, Number(Decimal(power))], start)
        return atom

    def _atom(self) -> Tree:
        token, kind, span = self.token, self.kind, (self.start, self.end)
        if kind == "number":
            if abs(Decimal(token).adjusted()) > LARGEST_EXPONENT:
                raise FormulaError(f"`{shorten(token)}` is too large or too small.", self.start)
            unit, end = unit_after(self.text, span, self.declared, self.vocabulary)
            self._move_to(end)
            if unit.decibels and abs(Decimal(token)) > LARGEST_LEVEL:
                raise FormulaError(f"`{shorten(token)}` is too large for a level.", span[0])
            return Number(unit.to_si(Decimal(token)), unit, (span[0], end))
        if kind == "word":
            self._take(token)
            return Word(token[1:-1], span)
        if kind == "name" and token not in KEYWORDS:
            self._take(token)
            if self.token == "(" and (token in ARITIES or token not in self.declared):
                return self._function(token, span[0])
            is_constant = token in _CONSTANTS and token not in self.declared
            return Call(_CONSTANTS[token], (), span) if is_constant else Name(token, span)
        if self._take("["):
            items = [self.expression()]
            while self._take(","):
                items.append(self.expression())
            self._close(span[0], "]")
            return self._call("list", items, span[0])
        if not self._take("("):
            raise self.unexpected(wants_value=True)
        inside = self.expression()
        if self.token == "," and self.text.count(",", span[0]) > 1 and self.text[self.end : self.end + 1] == " ":
            raise FormulaError("A vector is a sum over the axes of `frames`, such as `F*x0 + T*y0`.", span[0])
        self._close(span[0])
        return inside

    def _function(self, name: str, start: int) -> Call:
        if name not in ARITIES:
            hint = f" Write `{_OTHER_NAMES[name]}`." if name in _OTHER_NAMES else did_you_mean(name, ARITIES)
            hint = "" if name in _NOT_SLIPS else hint
            hint = hint or f" It is not supported. The functions are: {listed(sorted(ARITIES), 99)}."
            raise FormulaError(f"Unknown function `{name}`.{hint}", start)
        opening = self.start
        self._take("(")
        arguments = [self.equation() if name in ("solve", "root") else self.expression()]
        while self._take(","):
            arguments.append(self.equation() if name == "at" else self.expression())
        self._close(opening)
        if name == "nearest" and isinstance(last := arguments[-1], Name) and last.name in SERIES.keys() - self.declared:
            arguments[-1] = Word(last.name, last.span)
        least, most = ARITIES[name]
        if not least <= len(arguments) <= most or (name, len(arguments)) == ("integrate", 3):
            count = str(least) if least == most else f"{least} or {most}" if most < 9 else f"at least {least}"
            raise FormulaError(
                f"`{name}` takes {count} argument(s), not {len(arguments)}. Commas separate the arguments, "
                "and numbers have a decimal point.",
                start,
            )
        return self._call(name, arguments, start)

    def _close(self, opening: int, bracket: str = ")") -> None:
        if not self._take(bracket):
            raise self.unexpected() if self.token else FormulaError("This bracket is not closed.", opening)

    def unexpected(self, *, wants_value: bool = False) -> FormulaError:
        if not self.token:
            message = "The formula ends where a value is expected."
        elif self.token == "," and not wants_value:
            message = "A comma cannot stand here. Formulas use the decimal point: `0.5`."
        elif self.token == "=":
            message = "`=` cannot stand here. Write just the right-hand side, or `==` to compare."
        elif self.token == "'":
            message = "A name in a formula has no prime: use the name as it is declared, such as `Z4p`."
        elif not wants_value and (self.kind in ("name", "number") or self.token == "("):
            message = f"An operator is missing before `{shorten(self.token)}`. A product is written with `*`."
        else:
            message = f"`{shorten(self.token)}` cannot stand here."
        return FormulaError(message, self.start)
