"""Tokens to a tree. `2 r sin γ x1 - ω z0 ∧ L x1` is a sum of products of factors, each with its powers."""

from collections.abc import Mapping
from decimal import Decimal

from grader import limits
from grader.algebra.alphabet import NO_NAMES, Alphabet
from grader.algebra.notation import TIMES
from grader.algebra.tokens import Token, as_typed, start_of, tokens_of, usual_tokens
from grader.algebra.tree_builder import TreeBuilder
from grader.algebra.tree_builder import is_zero as is_zero
from grader.errors import Unreadable
from grader.formula.functions import CIRCULAR, COMPARISONS, FULL_TURN
from grader.formula.tree import Call, Name, Number, Tree, Word, walk
from grader.units.doubts import Habits

_PRODUCTS = ("*", ".", "·", TIMES, "∧", "/")
_STARTS = ("number", "name", "function", "(")
_AFTER_A_BASE = frozenset(("°", "%", "rad", "^", "!"))
_ENDS = frozenset(("", ")", "+", "-"))  # of a product
_CLEAR = _ENDS | {"*", "/"}  # a divisor surely stops at these
UNIT_BELOW = "unit_below"  # the doubt whether `1/50 Hz` is 1/(50 Hz)
_INVERTIBLE = (*CIRCULAR, "sinh", "cosh", "tanh")
_ONE = Number(Decimal(1))


def read_formula(
    text: str, alphabet: Alphabet, habits: Habits, frames: Mapping[str, tuple[str, ...]], frame: str = ""
) -> tuple[Tree, bool]:
    """The tree, and whether it is a vector. `(a; b; c)` is in `frame`, or else in the first."""
    refuse_too_long(text)
    axes = frames[frame] if frame else next(iter(frames.values()), ())
    reader = _Reader(text, usual_tokens(text, alphabet) or tokens_of(text, alphabet, habits), alphabet, habits, axes)
    tree = reader.whole()
    return tree, reader.is_vector(tree)


def read_calculation(text: str, tokens: list[Token], habits: Habits) -> Tree:
    """A formula with no names. Each unit in it is a factor: `2 mm` is 2 times the word `mm`."""
    return _Reader(text, tokens, NO_NAMES, habits, ()).whole()


def refuse_too_long(text: str) -> None:
    if len(text) > 2 * limits.ANSWER_CHARACTERS:  # `¼` has become `(1/4)`
        raise Unreadable("too_complex")


class _Reader(TreeBuilder):
    def __init__(
        self, text: str, tokens: list[Token], alphabet: Alphabet, habits: Habits, axes: tuple[str, ...]
    ) -> None:
        super().__init__(tokens, alphabet, habits, axes)
        self.text, self.next = text, tokens[0]
        self.depth, self.in_bars, self.after_number = 0, False, False
        self.last_factorial = 0  # the place after it

    def whole(self) -> Tree:
        tree = self.sum()
        if self.next.kind:
            raise self.stuck()
        return tree

    def _take(self, *kinds: str) -> Token | None:
        return self._pop() if self.next.kind in kinds else None

    def _pop(self) -> Token:
        token = self.tokens.pop()
        self.next = self.tokens[-1]
        return token

    def stuck(self) -> Unreadable:
        rest = as_typed(self.text[start_of(self.text, self.tokens[::-1]) :])
        return Unreadable("stuck_at", rest=rest) if self.next.kind else Unreadable("ends_early")

    def sum(self) -> Tree:
        first = self._product()
        if self.next.kind not in ("+", "-"):
            return first
        terms = [("+", first)]
        while self.next.kind in ("+", "-"):
            terms.append((self._pop().kind, self._product()))
        return self._added(terms)

    def _starts_factor(self) -> bool:
        if self.next.kind != "|":
            return self.next.kind in _STARTS
        return not self.in_bars or (self.tokens[-2].kind in _STARTS and self._doubt("bar"))  # `|u - 2|v||`

    def _product(self) -> Tree:
        """The sign between two vectors may stand anywhere between them: `ω z0 ∧ L x1`."""
        product, between, phasors = self._signed(), "", ""
        while self.next.kind not in _ENDS:
            if self.is_simple and self.next.kind == "*":
                self._pop()
                product = Call("*", (product, self._signed()))
                continue
            if self.next.kind in _PRODUCTS or (self.next.kind == "^" and self.is_vector(product)):
                sign = self._pop()
            elif self._starts_factor():
                sign = None
            elif self.next.kind == "unit":
                product = self._with_unit(product)
                continue
            elif self._take("∠"):  # in `10∠30°/2∠60°`, the second angle is below the bar
                turn = self._call("polar", _ONE, self._phase())
                is_below = phasors.endswith("∠/") or (phasors.endswith("/") and self._divides_by_a_phasor(product))
                product, phasors = self._call("/" if is_below else "*", product, turn), f"{phasors}∠"
                continue
            else:
                break
            factor = self._signed() if sign else self._adjacent()
            if sign and sign.kind == "/":
                phasors += "/"
                is_clear = self.next.kind in _CLEAR and not self._power_of_ten_is_next()
                product = self._call("/", product, factor if is_clear else self._divisor(factor, product))
                continue
            if not self.has_vectors and not (sign and sign.kind == "∧"):
                product = self._call("*", product, factor)
                continue
            if sign and self.is_vector(product) and between != "cross":
                between = "cross" if sign.kind in ("∧", "^", TIMES) else "dot"
            if self.is_vector(product) and self.is_vector(factor):
                product, between = self._call(between or "*", product, factor), ""
            elif sign and sign.kind in ("∧", "^") and not self.is_vector(product) and not is_zero(product):
                raise Unreadable("mixed_vectors")
            else:
                product = self._call("*", product, factor)
        return product

    def _divides_by_a_phasor(self, product: Tree) -> bool:
        """`230/19.3∠51°` likely does. `1/2∠30°` and `230/√3∠30°` likely give a size as a fraction."""
        above, below = product.arguments[:2] if isinstance(product, Call) and product.function == "/" else (None, None)
        is_small = [isinstance(each, Number) and each.value in range(10) for each in (above, below)]
        is_a_size = all(is_small) or (isinstance(below, Call) and below.function == "sqrt")
        return is_a_size == self.habits.less_likely("phasor_below")

    def _phase(self) -> Tree:
        """After `∠`. A plain number is likelier in degrees."""
        before, angle = list(self.tokens), self._signed()
        if self.next.text == "pi":
            angle = self._call("*", angle, self._factor())
        if before[len(self.tokens)].text == "pi" and self._take("/"):
            angle = self._call("/", angle, self._factor())
        is_plain = all(token.kind not in ("function", "name", "°", "rad") for token in before[len(self.tokens) :])
        return self._to_radians(angle) if is_plain and not self.habits.less_likely("radians") else angle

    def _with_unit(self, tree: Tree) -> Tree:
        unit = self._pop()
        self.after_number = True  # `3 m 4` is no product either
        return self._call("*", tree, Word(unit.text))

    def _power_of_ten_is_next(self) -> bool:
        return self.next.kind in _PRODUCTS[:4] and self.tokens[-2].text == "10" and self.tokens[-3].kind == "^"

    def _divisor(self, factor: Tree, dividend: Tree) -> Tree:
        """Division goes from left to right, but `Fr/2Y` may be meant to divide by all that follows."""
        place = len(self.tokens)
        # `1/2×10³` has one number below. With `*` it is a program's, which has two.
        has_power = isinstance(factor, Number) and self._power_of_ten_is_next()
        if has_power and (self.next.kind in (TIMES, ".")) != self._doubt("divisor_power"):
            self._pop()
            factor = self._call("*", factor, self._factor())
        if self.last_factorial == place and self._starts_factor() and self._doubt("divisor_factorials"):
            return self._call("*", factor, self._adjacent())  # `n!/k!(n-k)! p^k`
        while self._starts_factor() and not self._vector_is_next() and self._doubt("divisor", place):
            factor = self._call("*", factor, self._adjacent())
        factor = self._with_neighbours(self._with_neighbours(factor, "divisor_run"), "divisor_dots", far=True)
        if self.next.kind == "unit":  # it is the divisor's in `15 kN/3 mm²`, and the fraction's in `3/4 in`
            has_unit = any(isinstance(node, Word) for node in walk(dividend))
            return self._with_unit(factor) if has_unit != self.habits.less_likely(UNIT_BELOW) else factor
        return factor

    def _vector_is_next(self) -> bool:
        return self.next.kind == "name" and self.next.text in self.alphabet.vectors

    def _is_between_factorials(self) -> bool:
        return self.last_factorial == len(self.tokens) and self.tokens[-2].kind == "!"  # `2!3!`

    def _adjacent(self) -> Tree:
        if self.next.kind == "number" and self.after_number and not self._is_between_factorials():
            raise self.stuck()  # `2 3` is no product
        return self._factor()

    def _signed(self) -> Tree:
        token = self.next
        if token.kind == "name" and self.tokens[-2].kind not in _AFTER_A_BASE:  # most factors
            self.after_number = False
            return Name(self._pop().text)
        if token.kind not in ("+", "-"):
            return self._factor()
        negative = False
        while self.next.kind in ("+", "-"):
            negative ^= self._pop().kind == "-"
        factor = self._factor()
        return self._call("neg", factor) if negative else factor

    def _factor(self) -> Tree:
        token = self.next
        if token.value is not None and self.tokens[-2].kind not in _AFTER_A_BASE:
            self._pop()
            self.after_number = True
            return Number(token.value)
        self.depth += 1
        if self.depth > 2 * limits.BRACKET_DEPTH + 10:
            raise Unreadable("too_complex")
        base = self._atom()
        if self.next.kind in _AFTER_A_BASE:
            base = self._raised(self._in_its_unit(base), is_e=token.kind == "function" and token.text == "e")
        self.depth -= 1
        return base

    def _in_its_unit(self, base: Tree) -> Tree:
        unit = self._pop().kind if self.next.kind != "^" else ""
        if unit == "!":
            self.after_number, self.last_factorial = True, len(self.tokens)  # `3!60` is no product
            return self._call("factorial", base)
        if unit == "°":
            return self._to_radians(base)
        return self._call("/", base, Number(Decimal(100))) if unit == "%" else base

    def _raised(self, base: Tree, *, is_e: bool) -> Tree:
        if self.next.kind != "^":
            return base
        if not self.is_vector(base):
            self._pop()
            place, exponent = len(self.tokens), self._signed()
            if self.next.kind not in _ENDS:
                exponent = self._with_neighbours(exponent, "exponent_run", place)
                if is_e and self.next.kind == "(" and not self.next.spaced and self._doubt("exponent_run"):
                    exponent = self._call("*", exponent, self._factor())  # `e^-2(t - 1)`
                exponent = self._over(exponent, "exponent_fraction", place)
            self.after_number = False
            return self._call("exp", exponent) if is_e else self._call("^", base, exponent)
        if self.tokens[-2].text == "2" and self.tokens[-3].kind not in _STARTS:  # else `^` is a cross product
            self._pop()
            self._pop()
            return self._call("dot", base, base)
        return base

    def _with_neighbours(self, tree: Tree, doubt: str, place: int = 0, *, far: bool = False) -> Tree:
        """`e^2x`, `sin ωt` and `F/3EI` may be meant to take all that touches them; with `far`, across dots too."""
        place = place or len(self.tokens)
        while self.next.kind in ("name", "function", ".", "·"):
            has_dot = far and self.next.kind in (".", "·")
            token = self.tokens[-2] if has_dot else self.next
            is_scalar = token.kind in ("name", "function") and token.text not in self.alphabet.vectors
            if (
                not is_scalar
                or (token.spaced and not far)
                or (token.kind == "function" and token.text not in ("pi", "j"))
            ):
                return tree
            if not self._doubt(doubt, place):
                return tree
            self._take(".", "·")
            tree = self._call("*", tree, self._factor())
        return tree

    def _over(self, tree: Tree, doubt: str, place: int = 0) -> Tree:
        """`x^1/2`, `e^-t/τ` and `sin θ/2` may be meant to take their divisor."""
        if self.next.kind != "/" or self.next.spaced:
            return tree
        is_idle = isinstance(tree, Number) and tree.value == self.tokens[-2].value  # nobody means x^(2/2)
        if not is_idle and self._doubt(doubt, place):
            self._pop()
            return self._call("/", tree, self._with_neighbours(self._factor(), "divisor_run"))
        return tree

    def _atom(self) -> Tree:
        if self.next.kind not in _STARTS and self.next.kind != "|":
            raise self.stuck()
        token = self._pop()
        if token.kind == "function":
            tree = self._function(token.text)
        elif token.kind == "(":
            parts = self._arguments()
            tree = parts[0] if len(parts) == 1 else self._components(parts)
        elif token.kind == "|":
            outer, self.in_bars = self.in_bars, True
            inside, self.in_bars = self.sum(), outer
            if not self._take("|"):
                raise self.stuck()
            is_doubled = isinstance(inside, Call) and inside.function in ("norm", "abs")  # `||v||`
            tree = inside if is_doubled else self._call("norm" if self.is_vector(inside) else "abs", inside)
        else:
            tree = Name(token.text) if token.value is None else Number(token.value)
        self.after_number = isinstance(tree, Number) and token.kind == "number"
        return tree

    def _arguments(self) -> list[Tree]:
        """Up to the closing bracket."""
        outer, self.in_bars = self.in_bars, False
        parts = [self.sum()]
        while self.next.kind != ")":
            if not self.next.kind and self.habits.less_likely("unclosed"):  # as calculators allow
                return parts
            if not self._take(";", ","):
                raise self.stuck() if self.next.kind else Unreadable("open_bracket")
            parts.append(self.sum())
        self._pop()
        self.in_bars = outer
        return parts

    def _function(self, name: str) -> Tree:
        if name == "j":
            return self._call("j")
        if name in ("pi", "e"):
            if self.next.kind == "(" and self.tokens[-2].kind == ")":  # a spreadsheet's `PI()`
                self._pop()
                self._pop()
            elif name == "e" and self.next.kind == "(" and not self.next.spaced and self._doubt("lost_caret"):
                return self._call("exp", self._atom())
            return self._call("pi") if name == "pi" else self._call("exp", _ONE)
        if name == "if":
            return self._branches()
        if name == "exp" and self.next.kind == "^" and self.tokens[-2].kind == "(":  # `exp^(-t)`
            self._pop()
        base = [self._atom()] if name == "log_to" else []
        power = self._power_of_function() if self._take("^") or self._has_flat_power(name) else None
        if name in _INVERTIBLE and power == Call("neg", (_ONE,)) and not self._doubt("inverse"):
            name, power = f"a{name}", None
        parts = self._bracketed_arguments() if self._take("(") else [self._bare_argument(name)]
        value = self._applied(name, parts + base)
        return self._call("^", value, power) if power else value

    def _has_flat_power(self, name: str) -> bool:
        """Pasting flattens `tan⁻¹(x)` into `tan-1(x)`. `sin2(x)` is less likely a square."""
        if name not in _INVERTIBLE or self.next.spaced or len(self.tokens) < 4:
            return False
        first, second, third = self.tokens[:-4:-1]
        if first.kind == "-" and second.text == "1":
            return third.kind in _STARTS
        return first.text == "2" and second.kind == "(" and self._doubt("flat_square")

    def _bracketed_arguments(self) -> list[Tree]:
        """`cos ½β` has become `cos (1/2)β`, and may be meant to take the β."""
        is_fraction = [token.kind for token in self.tokens[:-6:-1]] == ["number", "/", "number", ")", "name"]
        parts = self._arguments()
        if is_fraction and not self._vector_is_next() and self._doubt("argument_run"):
            return [self._with_neighbours(self._call("*", parts[0], self._factor()), "argument_run")]
        return parts

    def _power_of_function(self) -> Tree:
        negative = self._take("-")
        if self.next.kind not in ("number", "name", "("):
            raise self.stuck()
        power = self._atom()
        return self._call("neg", power) if negative else power

    def _bare_argument(self, name: str) -> Tree:
        """One factor, with its numeric coefficient: `cos 2θ`. But `√2 x` is x√2."""
        if self.next.kind == "+":
            raise self.stuck()
        argument = self._signed()
        size = argument.arguments[0] if isinstance(argument, Call) and argument.function == "neg" else argument
        if isinstance(size, Number) and self.next.kind in (".", "·") and size.value <= FULL_TURN and name != "√":
            self._take(*(".", "·") if self.tokens[-2].kind == "name" else ())  # `sin 2.α`
        is_coefficient = isinstance(size, Number) and (self.next.kind == "name" or self.next.text == "pi")
        if is_coefficient and not self._vector_is_next() and (name != "√" or self._doubt("coefficient")):
            argument = self._call("*", argument, self._factor())
        argument = self._with_neighbours(self._with_neighbours(argument, "argument_run"), "argument_far", far=True)
        return self._over(argument, "argument_fraction")

    def _branches(self) -> Tree:
        left = self._take("(") and self.sum()
        comparison = self._take(*COMPARISONS)
        if not (left and comparison):
            raise self.stuck()
        right, *arms = self._arguments()
        if len(arms) != 2:
            raise Unreadable("arguments", name="if")
        return self._call("if", self._call(comparison.kind, left, right), *arms)
