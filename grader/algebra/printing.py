"""Trees as text that reads back, and as LaTeX."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from grader.algebra.alphabet import Alphabet
from grader.algebra.expansion import as_array
from grader.formula.functions import COMPARISONS
from grader.formula.tree import Call, Name, Number, Tree, walk
from grader.messages import say
from grader.units.precise import PI, PRECISE, trusted
from grader.units.printing import shortest, show_number

_RELATION, _SUM, _NEGATIVE, _PRODUCT, _POWER, _ATOM = range(6)
_LEVELS = {
    **dict.fromkeys(("=", *COMPARISONS, "and", "or"), _RELATION),
    **dict.fromkeys(("+", "-"), _SUM),
    **dict.fromkeys(("*", "/", "dot", "cross"), _PRODUCT),
    "neg": _NEGATIVE,
    "^": _POWER,
    "factorial": _POWER,
}
_IN_LATEX = {
    "<=": r"\le",
    ">=": r"\ge",
    "==": "=",
    "!=": r"\ne",
    "dot": r"\cdot",
    "cross": r"\wedge",
}
_COUNTS = {Decimal(count): str(count) for count in range(1, 10)}  # most numbers in formulas
_DOTTED = ("dot", "cross")
_RAISED = {"2": "²", "3": "³"}
_NAMED_IN_LATEX = {
    "log2": r"\log_{2}",
    "re": r"\operatorname{Re}",
    "im": r"\operatorname{Im}",
    "normcdf": r"\Phi ",
    "norminv": r"\Phi^{-1}",
    "sum": r"\sum ",
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "log10": r"\log_{10}",
}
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
        if type(tree) is Name:
            return self.alphabet.shown(tree.name) if self.typeset else tree.name
        if type(tree) is not Call:
            return self._leaf_text(tree, least)
        function, level = tree.function, _LEVELS.get(tree.function, _ATOM)
        if function in ("*", "/"):
            left, right = tree.arguments
            is_run = function == "*" and type(right) is Call and right.function == "*" and not self.alphabet.vectors
            sign = "·" if function == "*" and self.typeset else function
            text = f"{self.text(left, _NEGATIVE)}{sign}{self.text(right, _PRODUCT if is_run else _POWER)}"
        else:
            text = self._call(tree, level)
        return f"({text})" if level < least else text

    def _leaf_text(self, tree: Any, least: int) -> str:
        if not isinstance(tree, Number):
            return str(tree.text)
        return _COUNTS.get(tree.value) or (
            self.text(written, least) if (written := self._written(tree.value)) else self._digits(tree.value)
        )

    def _call(self, call: Call, level: int) -> str:
        function, parts, minus = call.function, call.arguments, "−" if self.typeset else "-"
        if function == "^":
            base, exponent = self.text(parts[0], _ATOM), self.text(parts[1], _ATOM)
            return base + (_RAISED[exponent] if self.typeset and exponent in _RAISED else f"^{exponent}")
        if function == "factorial":
            return self.text(parts[0], _ATOM) + "!"
        if function == "neg":
            return minus + self.text(parts[0], _PRODUCT)
        if level < _PRODUCT:
            sign = minus if function == "-" else function
            return f"{self.text(parts[0], level)} {sign} {self.text(parts[1], _least_on_the_right(call))}"
        if level == _PRODUCT:
            return f"{self.text(parts[0], _POWER)} {'·' if function == 'dot' else '∧'} {self.text(parts[1], _POWER)}"
        if function == "j":
            return "i" if self.alphabet.find("j") else "j"
        if function == "list":
            return f"[{'; '.join(map(self.text, parts))}]"
        if function == "pi":
            return "π" if self.typeset or self.alphabet.find("pi") else "pi"
        name = "" if function == "vector" else "√" if function == "sqrt" and self.typeset else function
        return f"{name}({'; '.join(map(self.text, parts))})"

    def _written(self, value: Decimal) -> Tree | None:
        """A number as a person would write it, when that is not just its digits: -3, 1/3, π/6."""
        if value < 0:
            return Call("neg", (Number(value.copy_negate()),))
        if self.figures or len(str(value)) < 28 or len(trusted(value).as_tuple().digits) < 28:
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
            is_plain = re.fullmatch(r"[0-9.]+(?:\{,\}[0-9]+)?|\\text.*|\(.*\)|\\left\(.*\\right\)", value)
            return (
                _bracketed(value) if least > (_SUM if value[0] == "-" else _ATOM if is_plain else _PRODUCT) else value
            )
        if type(tree) is Name:
            return self.alphabet.latex(tree.name)
        if type(tree) is Call:
            function, parts = tree.function, tree.arguments
            if function == "/":
                text, level = rf"\frac{{{self.latex(parts[0])}}}{{{self.latex(parts[1])}}}", _POWER
            else:
                text = self._latex_product(*parts) if function == "*" else self._latex_call(tree)
                level = _LEVELS.get(function, _ATOM)
            return _bracketed(text) if level < least else text
        if not isinstance(tree, Number):
            return rf"\text{{{''.join(filter(str.isalnum, self._leaf_text(tree, least)))}}}"
        return _COUNTS.get(tree.value) or self._latex_number(tree.value, least)

    def _latex_number(self, value: Decimal, least: int) -> str:
        if written := self._written(value):
            return self.latex(written, least)
        digits, _, power = self._digits(value).strip("()").replace(",", "{,}").partition("10^")
        text = rf"{digits[:-1]}\times 10^{{{power}}}" if power else digits
        return _bracketed(text) if power and least > _PRODUCT else text

    def _latex_product(self, first: Tree, second: Tree) -> str:
        left = self.latex(first, _POWER if type(first) is Call and first.function in _DOTTED else _NEGATIVE)
        right = self.latex(second, _POWER if type(second) is Call and second.function in _DOTTED else _PRODUCT)
        ends_in_a_number = left[-1].isdigit() or (self.leaf and self.leaf(first))
        needs_a_sign = right.lstrip("{")[0].isdigit() or (ends_in_a_number and right.startswith(r"\frac"))
        return rf"{left} \times {right}" if needs_a_sign else rf"{left}\,{right}"

    def _latex_call(self, call: Call) -> str:
        function, parts = call.function, call.arguments
        if function == "^":
            return f"{{{self.latex(parts[0], _ATOM)}}}^{{{self.latex(parts[1])}}}"
        if function == "factorial":
            return self.latex(parts[0], _ATOM) + "!"
        if function == "neg":
            return "-" + self.latex(parts[0], _PRODUCT)
        if (level := _LEVELS.get(function)) is not None:
            left_least = _POWER if level == _PRODUCT else level
            right_least = _POWER if level == _PRODUCT else _least_on_the_right(call)
            sign = _IN_LATEX.get(function, function)
            if function in ("and", "or"):
                sign = rf"\text{{ {say(self.language, f'word_{function}')} }}"
            return f"{self.latex(parts[0], left_least)} {sign} {self.latex(parts[1], right_least)}"
        if function == "list":
            return matrix_latex([list(map(self.latex, row)) for row in as_array(call).rows])
        if function == "j":
            return rf"\mathrm{{{self.text(call)}}}"
        if function == "polar":
            return _bracketed(rf"{self.latex(parts[0], _PRODUCT)} \angle {self.latex(parts[1], _NEGATIVE)}")
        if function == "inf":
            return r"\infty "
        if function in ("integrate", "limit"):
            subject, letter, *ends = self.latex(parts[0], _PRODUCT), *map(self.latex, parts[1:])
            if function == "limit":
                return rf"\lim_{{{letter} \to {ends[0]}}} {subject}"
            return r"\int" + (f"_{{{ends[0]}}}^{{{ends[1]}}}" if ends else "") + rf" {subject}\,\mathrm{{d}}{letter}"
        if function in ("tinv", "tcdf"):
            return f"{'t' if function == 'tinv' else 'F'}_{{{self.latex(parts[1])}}}{_bracketed(self.latex(parts[0]))}"
        if function == "conj":
            return rf"\overline{{{self.latex(parts[0])}}}"
        if function in ("inv", "transpose"):
            return f"{{{self.latex(parts[0], _ATOM)}}}^{{{'-1' if function == 'inv' else 'T'}}}"
        if function == "item":
            return f"{{{self.latex(parts[0], _ATOM)}}}_{{{','.join(map(self.latex, parts[1:]))}}}"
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


def matrix_latex(rows: list[list[str]]) -> str:
    inside = r" \\ ".join(" & ".join(row) for row in rows)
    return _bracketed(rf"\begin{{matrix}}{inside}\end{{matrix}}")


def _least_on_the_right(call: Call) -> int:
    needs_brackets = call.function == "-" or (call.function == "+" and _is_signed_atom(call.arguments[1]))
    return _PRODUCT if needs_brackets else _LEVELS[call.function]


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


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
