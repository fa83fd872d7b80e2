"""A matrix or a column of numbers. `matrix_in_letters.py` has those in letters."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, Self

from grader import limits
from grader.algebra.alphabet import Alphabet, key
from grader.algebra.left_sides import is_label
from grader.algebra.lines import Line
from grader.algebra.matrices import TypedMatrix, read_matrix, several_matrices
from grader.algebra.printing import matrix_latex
from grader.algebra.reader import read_formula
from grader.errors import Place, Unreadable, fault
from grader.formula.applying import apply
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, amount_in, as_list, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import first_name
from grader.formula.values import Array, Complex, each_number, parts_of, size_of_value
from grader.formula.workings import Undefined
from grader.marking.channels import BoxShape, Description
from grader.marking.mark import Status
from grader.marking.question import COMMON_KEYS, Paper
from grader.marking.rest_of_line import Names
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import say
from grader.questions.diagnoses import scaling_slips, wrong_value
from grader.questions.item_reading import ItemsReading, read_items
from grader.questions.several import SeveralQuestion
from grader.units.doubts import Habits
from grader.units.printing import after_number, as_latex, shortest, show_complex, with_unit
from grader.units.unit import NO_UNIT


class MatrixQuestion(SeveralQuestion):
    type = "matrix"
    keys = ("answer", "unit", "any_multiple")
    box = BoxShape.GRID

    def check(self, scope: Scope) -> Kind:
        for name in self.fields.keys() - {*COMMON_KEYS, *self.keys}:
            raise self.fields[name].fault("A matrix with a `unit` is numeric, so it has no letters.")
        return super().check(scope)

    def amount_of(self, formula: Formula) -> Amount:
        shape = shape_of(formula.kind, formula.place)
        if formula is self.answer:
            self.grid = shape
        if not (amount := amount_in(formula.kind)):
            message = "The entries of this matrix differ in kind, so no one unit fits them."
            raise fault(formula.place, f"{message} Ask for it in letters, or divide each by its unit.")
        return amount

    def kind_of(self, amount: Amount) -> Kind:
        kind = as_list(self.answer.kind)
        assert isinstance(kind, Array)
        return kind.map(lambda _: amount)

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[ItemsReading]:
        typed = read_matrix(text, self.grid, self.prompt, habits)
        entries = [self._with_values(entry, paper, habits) for row in typed.rows for entry in row]
        readings = read_items(self.reader, entries, typed.after, habits, [typed.label] * len(entries))
        if self.any_multiple and readings[0].wrong_unit and typed.after and habits.less_likely("unit_as_factor"):
            readings = read_items(self.reader, entries, "", habits)
        for reading in readings:
            self._show(reading, typed, paper.language)
            reading.line = line_of(typed)
        return readings

    def alters_name(self, left: str, reading: ItemsReading, paper: Paper) -> bool:
        return alters_matrix(left, self.names)

    def _with_values(self, entry: str, paper: Paper, habits: Habits) -> str:
        """A matrix of pure numbers may be typed in the letters of its parameters, which stand for their values."""
        if "unit" not in self.fields and self.names.scope:
            with suppress(Unreadable, Undefined):
                tree, _ = read_formula(entry, self.parameters, habits, {})
                if first_name(tree):
                    return show_complex(
                        map(shortest, parts_of(paper.workings.evaluate(tree)), (20, 20)), NO_UNIT, habits.language
                    )
        return entry

    @cached_property
    def parameters(self) -> Alphabet:
        scope = self.names.scope
        assert scope
        return Alphabet([name for name in scope.domains if name not in scope.valueless], scope.spellings)

    def _show(self, reading: ItemsReading, typed: TypedMatrix, language: str) -> None:
        reading.shape, unit, texts = typed.shape, self.measure.unit, reading.texts
        if not reading.wrong_unit:
            texts = tuple(show_complex(map(shortest, parts_of(each)), NO_UNIT, language) for each in reading.values)
        rows = [texts[start : start + typed.shape[1]] for start in range(0, len(texts), typed.shape[1])]
        after = after_number(NO_UNIT if reading.is_bare or reading.wrong_unit else unit, language)
        reading.shown = _text(rows) + after
        reading.latex = "" if reading.wrong_unit else _latex(rows, after)

    def passages(self, text: str) -> list[str]:
        """Any multiple may be written as `(t; -2t)` or as `1 : -2`."""
        found, letters = passages_of_matrices(text), set(re.findall(r"[^\W\d]+", text.rpartition("=")[2]))
        if self.any_multiple and len(letters) == 1:
            found.append(text.rpartition("=")[2].replace(letters.pop(), "(1)"))
        return [*found, text.replace(":", ";")] if self.any_multiple and ":" in text else found

    def _as_array(self, reading: ItemsReading) -> Array:
        width = reading.shape[1]
        return Array(
            tuple(Array(reading.values[start : start + width]) for start in range(0, len(reading.values), width))
        )

    def _fits(self, value: Array, wanted: Array) -> bool:
        return value.shape == wanted.shape and not self._wrong_entries(value, wanted)

    def _wrong_entries(self, value: Array, wanted: Array) -> int:
        values, largest = value.entries, max(map(size_of_value, wanted.entries))
        if self.any_multiple and largest:
            values = as_multiple_of(values, wanted.entries)
        return sum(not self.is_close(*pair, largest) for pair in zip(values, wanted.entries, strict=True))

    def compare(self, reading: ItemsReading, expected: Array, paper: Paper) -> Verdict | None:
        if not self._fits(self._as_array(reading), self.in_its_unit(expected)):
            return None
        return RIGHT if self.any_multiple else self.when_right(reading, paper)

    def coincides(self, value: Array, expected: Array, paper: Paper) -> bool:
        return self._fits(self.in_its_unit(value), self.in_its_unit(expected))

    def explain(self, reading: ItemsReading, expected: Sequence[Array], paper: Paper) -> Verdict:
        value, wanted, language = self._as_array(reading), list(map(self.in_its_unit, expected)), paper.language
        found = (slip for slip, mended in _slips(value) if any(self._fits(mended, each) for each in wanted))
        if diagnosis := next(found, None):
            return wrong_value(diagnosis, self.measure.unit if reading.lacks_unit else None, language)
        if reading.shape != self.grid:
            return wrong_shape(reading.shape, self.grid, language)
        count = min(self._wrong_entries(value, each) for each in wanted)
        remarks = [say(language, "incorrect")] + [say(language, "entries_wrong", count=count)] * (not self.any_multiple)
        return Verdict(Status.INCORRECT, remarks=tuple(remarks))

    def own_result(self, reading: ItemsReading) -> Array | None:
        if reading.wrong_unit or reading.shape != self.grid or not size_of_value(Array(reading.values)):
            return None
        kind = as_list(self.answer.kind)
        value = self._as_array(reading) if isinstance(kind, Array) and kind.is_matrix else Array(reading.values)
        found: Array = each_number(value, self.measure.unit.to_si)
        return found

    def model_answer(self, expected: Array, paper: Paper) -> str:
        return with_unit(_text(self.modelled(expected, paper.language).rows), self.measure.unit, paper.language)

    def model_latex(self, expected: Array, paper: Paper) -> str:
        return _latex(self.modelled(expected, paper.language).rows, after_number(self.measure.unit, paper.language))

    def hint(self, language: str, *, shows_unit: bool) -> str:
        needs_unit = self.measure.needs_unit and not (shows_unit or self.any_multiple)
        return ", ".join([matrix_hint(self.grid, language)] + [say(language, "sheet_hint_unit")] * needs_unit)

    def describe(self, paper: Paper) -> Description:
        return super().describe(paper) | {"grid": self.grid}

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.grid = tuple(description["grid"])
        return question


def shape_of(kind: Kind, place: Place) -> tuple[int, int]:
    array = as_list(kind)
    if not isinstance(array, Array) or not all(isinstance(each, Amount) for each in array.entries):
        raise fault(
            place, f"A matrix of numbers is needed here, as `[[a, b], [c, d]]` is. This is {describe_kind(kind)}."
        )
    if max(array.shape) > limits.MATRIX_ROWS:
        raise fault(place, f"A matrix that is asked for has at most {limits.MATRIX_ROWS} rows and columns.")
    return array.shape


def as_multiple_of(values: Sequence[Any], wanted: Sequence[Any]) -> tuple[Any, ...]:
    """`values`, scaled to come as near to `wanted` as they can."""
    typed = Array(tuple(values))
    if not (size := size_of_value(typed)):
        return typed.items
    conjugates = typed.map(lambda each: apply("conj", each) if isinstance(each, Complex) else each)
    along = apply("dot", conjugates, Array(tuple(wanted)))
    scaled: Array = apply("*", typed, apply("/", along, size * size))
    return scaled.items


def line_of(typed: TypedMatrix) -> Line | None:
    """Only its left side is left to check."""
    return Line([typed.label, ""]) if typed.label and not is_label(typed.label) else None


def alters_matrix(left: str, names: Names) -> bool:
    """`2K` and `-K` do. `K^-1` does where K is asked for, and is a name where its inverse is."""
    if re.search(r"[;\[]", left):  # working
        return False
    is_its_power = key(left.partition("^")[0]) in map(key, names.asked)
    return is_its_power or bool(re.match(r"(?:-|[0-9]+) ?[^\W\d]", left))


def matrix_hint(shape: tuple[int, int], language: str) -> str:
    return say(language, "sheet_hint_column" if shape[1] == 1 else "sheet_hint_matrix", rows=shape[0], columns=shape[1])


def wrong_shape(typed: tuple[int, int], wanted: tuple[int, int], language: str) -> Verdict:
    sizes = dict(zip(("rows", "columns", "wanted_rows", "wanted_columns"), (*typed, *wanted), strict=True))
    return Verdict(Status.INCORRECT, remarks=(say(language, "incorrect"), say(language, "wrong_shape", **sizes)))


def passages_of_matrices(text: str) -> list[str]:
    """Each of several, and one without the words around it."""
    found = [*several_matrices(text)[:4], *re.findall(r"[(\[].*[)\]]", text, re.DOTALL)]
    return [each for each in found if each != text]


def _slips(value: Array) -> Iterator[tuple[str, Array]]:
    yield "transpose", apply("transpose", value)
    yield from scaling_slips(value)
    yield "conjugate", apply("conj", value)
    with suppress(ArithmeticError):
        yield "inverse", apply("inv", value)


def _text(rows: Sequence[Sequence[str]]) -> str:
    return f"[{'; '.join(', '.join(row) for row in rows)}]"


def _latex(rows: Sequence[Sequence[str]], unit: str) -> str:
    def entry(text: str) -> str:
        text = re.sub(r"e(-?[0-9]+)", r"\\times 10^{\1}", text)
        return text.replace(",", "{,}").replace("j", r"\mathrm{j}")

    after = as_latex("1" + unit.replace(" ", "\u00a0", 1))[1:] if unit else ""
    return matrix_latex([list(map(entry, row)) for row in rows]) + after
