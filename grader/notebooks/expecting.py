"""Units and partial credit in an ordinary test cell."""

import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from grader.errors import InputError
from grader.exercise.exercise_file import read_exercise
from grader.files.nodes import Problems
from grader.files.yaml_file import parse_yaml
from grader.marking.mark import Mark
from grader.notebooks.recording import Unrecordable, as_typed, without_radians
from grader.units.precise import precisely
from grader.units.quantity import QuantityError, parse_quantity
from grader.units.vocabulary import STANDARD


@contextmanager
def marking(points: float, language: str = "en") -> Iterator[Callable[..., None]]:
    """Gives `expect(value, "46.87 mm", tolerance="1%", weight=1)`. The cell earns its share of `points`."""
    results: list[tuple[float, float]] = []

    def expect(value: object, expected: object, *, weight: float = 1, **settings: object) -> None:
        if not 0 < weight < math.inf:
            raise ValueError("`weight` must be more than 0.")
        mark = _mark(value, expected, settings, language)
        results.append((weight, mark.credit))
        print(f"{len(results)}. {mark.feedback}")  # anything on stderr would cost the whole cell

    yield expect
    if not results or not 0 <= points < math.inf:
        raise ValueError("`marking` needs the cell's points, and at least one `expect(...)`.")
    share = math.fsum(weight * credit for weight, credit in results) / math.fsum(weight for weight, _ in results)
    if not points:
        return
    if not share:
        raise AssertionError("No points.")
    if any(credit < 1 for _, credit in results):  # with no result, nbgrader gives all the points
        _give(round(share * points, 6))


@precisely
def _mark(value: object, expected: object, settings: dict[str, object], language: str) -> Mark:
    try:
        text = as_typed(expected, "en", as_number=True)
        wanted = parse_quantity(text, "en", STANDARD)
        question = {"id": "q", "answer": "expected", "unit": wanted.spelling or None, **settings}
        source, problems = (
            json.dumps({"parameters": {"expected": text}, "questions": [question]}, ensure_ascii=False),
            Problems(),
        )
        with problems.raising():
            exercise = read_exercise(parse_yaml(source, "expect", problems), Path("expect"), problems)
    except InputError as error:
        raise ValueError(error.problems[0].message) from None
    except (QuantityError, Unrecordable):
        raise ValueError('The expected value must be a number or a quantity, such as "46.87 mm".') from None
    try:
        typed = as_typed(value if wanted.unit.angle else without_radians(value), language, as_number=True)
    except Unrecordable:
        typed = "" if value is None else "?"
    return exercise.variant().in_language(language).mark({"q": typed})["q"]


def _give(score: float) -> None:
    """As the cell's only result, once it has run: nbgrader looks no further than the first, even for an error."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        raise AssertionError(f"{score:g} point(s) only.")
    hook = shell.displayhook

    def show(run: Any) -> None:
        shell.events.unregister("post_run_cell", show)
        vars(hook).pop("quiet", None)
        if run.success:
            hook.start_displayhook()
            hook.write_output_prompt()
            hook.write_format_data({"text/plain": repr(float(score))}, {})
            hook.finish_displayhook()

    hook.quiet = lambda: True
    shell.events.register("post_run_cell", show)
