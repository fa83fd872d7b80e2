"""`answer_keys/ID.yaml`: values worked out apart from the engine, and typed answers that must pass or fail."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from grader.errors import ExerciseError, Problem, shorten
from grader.exercise.exercise import Exercise
from grader.exercise.header import check_format, read_language
from grader.exercise.variant import Variant
from grader.files.nodes import Mapping, Node, Problems, Sequence
from grader.files.yaml_file import check_decimal_commas, read_yaml
from grader.marking.mark import Mark, Status
from grader.units.precise import precisely

FOLDER = "answer_keys"
KEY_KEYS = ("format", "cases")
CASE_KEYS = ("name", "language", "values", "references", "accept", "refuse")


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    node: Node

    @precisely
    def faults(self, exercise: Exercise) -> list[Problem]:
        problems, exercise = Problems(), exercise.as_written  # a key holds whatever an exam asks or cancels
        with problems.gather():
            fields = self.node.fields(CASE_KEYS, problems)
            language = read_language(fields, problems) or exercise.written_in  # and not that of an exam
            variant = _variant(exercise, fields.get("values")).in_language(language)
            checks = {"references": _reference, "accept": _accepted, "refuse": _refused}
            if not any(problems.pairs(fields.get(section)) for section in checks):
                raise self.node.fault("This case checks nothing. Give it `references`, `accept` or `refuse`.")
            for section, check in checks.items():
                for key, node in problems.pairs(fields.get(section)):
                    with problems.gather():
                        problems.found += check(variant, key.one_of(exercise.questions, "question"), node)
        return problems.found


def key_of(exercise: Exercise) -> Path | None:
    """In `answer_keys`, beside the exercise or beside its folder."""
    folder = exercise.path.parent
    above = folder.parent if folder.name not in ("", "..") else folder / ".."
    files = (each / FOLDER / f"{exercise.id}.{ending}" for each in (folder, above) for ending in ("yaml", "yml"))
    return next((file for file in files if file.is_file()), None)


def read_cases(path: Path) -> list[Case]:
    """Raises `InputError`."""
    problems = Problems()
    with problems.raising():
        root = read_yaml(path, problems)
        if isinstance(root, Mapping):
            check_format(root)
        cases = root.fields(KEY_KEYS, problems).get("cases") if isinstance(root, Mapping) else None
        if not (cases and cases.items()):
            raise (cases or root).fault("An answer key needs `cases`, with at least one.")
        names = [node.get("name") if isinstance(node, Mapping) else None for node in cases.items()]
        numbered = enumerate(zip(names, cases.items(), strict=True), 1)
        return [Case(name.string() if name else f"case {number}", node) for number, (name, node) in numbered]


def _variant(exercise: Exercise, values: Node | None) -> Variant:
    variant = exercise.variant()
    for key, value in sorted(values.pairs() if values else (), key=lambda pair: pair[0].text):
        try:
            variant = variant.with_values({key.text: "; ".join(each.string() for each in _answers(value))})
        except ExerciseError as error:
            raise key.fault(error.problems[0].message) from None
    return variant


def _answers(node: Node) -> list[Node]:
    if not isinstance(node, Sequence):
        return [node]
    check_decimal_commas(node)
    return node.items()


def _mark(variant: Variant, name: str, typed: str) -> Mark:
    """Alone, so that it cannot follow from another."""
    return variant.mark({name: typed})[name]


def _reference(variant: Variant, name: str, node: Node) -> Iterator[Problem]:
    typed = "; ".join(each.string() for each in _answers(node))
    question, mark = variant.exercise.questions[name], _mark(variant, name, typed)
    agrees = mark.status in (Status.CORRECT, Status.WRONG_PRECISION)
    agrees = agrees and question.is_right_to_its_last_digit(typed, variant.reference(question), variant.paper)
    if not agrees:
        why = f" {mark.feedback}" if mark.status not in (Status.CORRECT, Status.INCORRECT) else ""
        found = shorten(variant.model_answer(question) or "", 200)
        yield Problem(node.place, f"The key has `{shorten(typed, 200)}` for `{name}`, and the exercise `{found}`.{why}")


def _accepted(variant: Variant, name: str, node: Node) -> Iterator[Problem]:
    for each in _answers(node):
        if (mark := _mark(variant, name, each.string())).status is not Status.CORRECT:
            yield Problem(
                each.place, f"`{shorten(mark.answer)}` should pass for `{name}`, but is {mark.status}. {mark.feedback}"
            )


def _refused(variant: Variant, name: str, node: Node) -> Iterator[Problem]:
    pairs = node.pairs() if isinstance(node, Mapping) else []
    for each, why in [*pairs] if pairs else [(each, None) for each in _answers(node)]:
        mark = _mark(variant, name, each.string())
        if mark.credit == 1 or (why and why.string() not in (mark.status, mark.diagnosis)):
            verdict = f"{mark.status} ({mark.diagnosis})" if mark.diagnosis else mark.status
            wanted = f"be `{shorten(why.string())}`" if why else "fail"
            yield Problem(each.place, f"`{shorten(mark.answer)}` should {wanted} for `{name}`, but is {verdict}.")
