"""Trees as text that reads back, and as LaTeX."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from grader.algebra.alphabet import Alphabet
from grader.formula.tree import Call, Name, Number, Tree, walk
from grader.units.precise import PI, PRECISE, trusted
from grader.units.printing import shortest, show_number

_RELATION, _SUM, _NEGATIVE, _PRODUCT, _POWER, _ATOM = range(6)
_LEVELS = {
    **dict.fromkeys(("=", "<", "<=", ">", ">=", "==", "!=", "and", "or"), _RELATION),
    **dict.fromkeys(("+", "-"), _SUM),
    **dict.fromkeys(("*", "/", "dot", "cross"), _PRODUCT),
    "neg": _NEGATIVE,
    "^": _POWER,
}
_IN_LATEX = {
    "<=": r"\le",
    ">=": r"\ge",
    "==": "=",
    "!=": r"\ne",
    "dot": r"\cdot",
    "cross": r"\wedge",
    "and": r"\land",
    "or": r"\lor",
}
_COUNTS = {Decimal(count): str(count) for count in range(1, 10)}  # most numbers in formulas
_RAISED = {"2": "²", "3": "³"}
_NAMED_IN_LATEX = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "log10": r"\log_{10}"}
_KNOWN_TO_LATEX = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "ln", "exp", "min", "max")


@dataclass(frozen=True, slots=True)
class Printer:
    alphabet: Alphabet
    language: str
    typeset: bool = False  # with Greek letters and subscripts; else as on a keyboard
    figures: int = 0  # of numbers; 0 for all
    leaf: Callable[[Tree], str | None] | None = None  # LaTeX in place of a name or a number, such as its value

    def text(self, tree: Tree, least: int = _RELATION) -> str:
        """In brackets if it binds less than `least`."""
        if isinstance(tree, Name):
            return self.alphabet.shown(tree.name) if self.typeset else tree.name
        if isinstance(tree, Call):
            text = self._call(tree)
            return f"({text})" if _LEVELS.get(tree.function, _ATOM) < least else text
        if not isinstance(tree, Number):
            return tree.text
        return _COUNTS.get(tree.value) or (
            self.text(written, least) if (written := self._written(tree.value)) else self._digits(tree.value)
        )

    def _call(self, call: Call) -> str:
        function, parts = call.function, call.arguments
        level, minus = _LEVELS.get(function, _ATOM), "−" if self.typeset else "-"
        if function == "pi":
            return "π" if self.typeset or self.alphabet.find("pi") else "pi"
        if function == "neg":
            return minus + self.text(parts[0], _PRODUCT)
        if function == "^":
            base, exponent = self.text(parts[0], _ATOM), self.text(parts[1], _ATOM)
            return base + (_RAISED if self.typeset else {}).get(exponent, f"^{exponent}")
        if level == _ATOM:
            name = "" if function == "vector" else "√" if function == "sqrt" and self.typeset else function
            return f"{name}({'; '.join(map(self.text, parts))})"
        if level != _PRODUCT:
            sign = minus if function == "-" else function
            return f"{self.text(parts[0], level)} {sign} {self.text(parts[1], _least_on_the_right(call))}"
        if function in ("dot", "cross"):
            return f"{self.text(parts[0], _POWER)} {'·' if function == 'dot' else '∧'} {self.text(parts[1], _POWER)}"
        sign = "·" if function == "*" and self.typeset else function
        is_plain = (
            function == "*" and isinstance(parts[1], Call) and parts[1].function == "*" and not self.alphabet.vectors
        )
        return (
            self.text(parts[0], _NEGATIVE if _is_signed_atom(parts[0]) else _PRODUCT)
            + sign
            + self.text(parts[1], _PRODUCT if is_plain else _POWER)
        )

    def _written(self, value: Decimal) -> Tree | None:
        """A number as a person would write it, when that is not just its digits: -3, 1/3, π/6."""
        if value < 0:
            return Call("neg", (Number(value.copy_negate()),))
        if self.figures or len(trusted(value).as_tuple().digits) < 28:
            return None
        for factor in (None, PI):
            share = PRECISE.divide(value, factor or 1)
            ratio = Fraction(share).limit_denominator(10**9)
            is_short = ratio.numerator < 10**18
            if is_short and trusted(PRECISE.divide(ratio.numerator, ratio.denominator)) == trusted(share):
                above: Tree = Number(Decimal(ratio.numerator))
                if factor:
                    above = Call("pi") if ratio.numerator == 1 else Call("*", (above, Call("pi")))
                return above if ratio.denominator == 1 else Call("/", (above, Number(Decimal(ratio.denominator))))
        return None

    def _digits(self, value: Decimal) -> str:
        number = shortest(value, self.figures) if self.figures else value.normalize(PRECISE)
        text = show_number(number, self.language)
        digits, _, power = text.partition("e")
        return f"({digits}{'·' if self.typeset else '*'}10^{power})" if power else text

    def latex(self, tree: Tree, least: int = _RELATION) -> str:
        if self.leaf and (value := self.leaf(tree)) is not None:
            is_plain = re.fullmatch(r"[0-9.]+(?:\{,\}[0-9]+)?|\\text.*|\(.*\)", value)
            return (
                _bracketed(value) if least > (_SUM if value[0] == "-" else _ATOM if is_plain else _PRODUCT) else value
            )
        if isinstance(tree, Name):
            return self.alphabet.latex(tree.name)
        if isinstance(tree, Call):
            level = _POWER if tree.function == "/" else _LEVELS.get(tree.function, _ATOM)
            text = self._latex_call(tree)
            return _bracketed(text) if level < least else text
        if not isinstance(tree, Number):
            return rf"\text{{{''.join(filter(str.isalnum, tree.text))}}}"
        return _COUNTS.get(tree.value) or self._latex_number(tree.value, least)

    def _latex_number(self, value: Decimal, least: int) -> str:
        if written := self._written(value):
            return self.latex(written, least)
        digits, _, power = self._digits(value).strip("()").replace(",", "{,}").partition("10^")
        text = rf"{digits[:-1]}\times 10^{{{power}}}" if power else digits
        return _bracketed(text) if power and least > _PRODUCT else text

    def _latex_call(self, call: Call) -> str:
        function, parts = call.function, call.arguments
        if function == "*":
            left, right = (
                self.latex(parts[0], _NEGATIVE if _is_signed_atom(parts[0]) else _PRODUCT),
                self.latex(parts[1], _POWER if _is_dotted(parts[1]) else _PRODUCT),
            )
            left = _bracketed(left) if _is_dotted(parts[0]) else left
            return (
                left
                + (
                    r" \times "
                    if right[0].isdigit()
                    or (right.startswith(r"\frac") and (left[-1].isdigit() or (self.leaf and self.leaf(parts[0]))))
                    else r"\,"
                )
                + right
            )
        if function in ("/", "^"):
            first, second = self.latex(parts[0], _ATOM if function == "^" else _RELATION), self.latex(parts[1])
            return rf"\frac{{{first}}}{{{second}}}" if function == "/" else f"{{{first}}}^{{{second}}}"
        if function == "neg":
            return "-" + self.latex(parts[0], _PRODUCT)
        if (level := _LEVELS.get(function)) is not None:
            left_least = _POWER if level == _PRODUCT else level
            right_least = _POWER if level == _PRODUCT else _least_on_the_right(call)
            sign = _IN_LATEX.get(function, function)
            return f"{self.latex(parts[0], left_least)} {sign} {self.latex(parts[1], right_least)}"
        inside = r" ;\, ".join(map(self.latex, parts))
        if function in ("abs", "norm"):
            bar = "|" if function == "abs" else r"\|"
            return rf"\left{bar}{inside}\right{bar}"
        if function in ("pi", "sqrt"):
            return r"\pi " if function == "pi" else rf"\sqrt{{{inside}}}"
        name = _NAMED_IN_LATEX.get(
            function, f"\\{function}" if function in _KNOWN_TO_LATEX else rf"\operatorname{{{function}}}"
        )
        return ("" if function == "vector" else name) + _bracketed(inside)


def _least_on_the_right(call: Call) -> int:
    needs_brackets = call.function == "-" or (call.function == "+" and _is_signed_atom(call.arguments[1]))
    return _PRODUCT if needs_brackets else _LEVELS[call.function]


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _is_dotted(tree: Tree) -> bool:
    return isinstance(tree, Call) and tree.function in ("dot", "cross")


def _is_signed_atom(tree: Tree) -> bool:
    return (isinstance(tree, Call) and tree.function == "neg") or (isinstance(tree, Number) and tree.value < 0)


def unstacked(call: Call) -> Tree:
    """`a/b*c/d` as two fractions side by side, and not one above another."""
    above = call.arguments[0] if call.function == "/" else None
    if isinstance(above, Call) and above.function == "*" and _has_fraction(above.arguments[0]):
        return Call("*", (above.arguments[0], Call("/", (above.arguments[1], call.arguments[1]))))
    return call


def _has_fraction(tree: Tree) -> bool:
    return any(isinstance(node, Call) and node.function == "/" for node in walk(tree))
