"""Checking files and folders."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from grader.audit.conversions import unit_traps
from grader.audit.report import Report
from grader.audit.slips import slips
from grader.audit.survey import Survey
from grader.classroom.grading import Progress, class_of
from grader.errors import InputError, Place, Problem, fault
from grader.exercise.exam import Exam
from grader.exercise.exam_file import load_exam
from grader.exercise.exercise import Exercise
from grader.files.nodes import Mapping, Problems
from grader.files.yaml_file import read_yaml
from grader.units.precise import precisely

VARIANTS = 1000


def check(paths: Iterable[Path], variants: int = VARIANTS, progress: Progress = iter) -> Iterator[Report]:
    """A report for each exam, and one for each exercise however many exams use it."""
    checked: set[Path] = set()
    for file in dict.fromkeys(file for path in paths for file in files_in(path)):
        try:
            exam = load_exam(file)
        except InputError as error:
            yield Report(file, list(error.problems))
            continue
        if not exam.is_lone_exercise:
            yield _check_exam(exam)
        for exercise in exam.exercises.values():
            if exercise.path.resolve() not in checked:
                checked.add(exercise.path.resolve())
                yield check_exercise(exercise, variants, progress)


def files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = sorted(file for ending in ("yaml", "yml") for file in path.rglob(f"*.{ending}"))
    visible = (file for file in found if not any(part.startswith(".") for part in file.relative_to(path).parts))
    if files := list(filter(_may_be_ours, visible)):
        return files
    raise fault(Place(str(path)), "This folder holds no exercise and no exam.")


def _may_be_ours(file: Path) -> bool:
    """A folder also holds tables and students' answers. A file that is not YAML at all is worth a report."""
    try:
        root = read_yaml(file, Problems())
    except InputError:
        return True
    keys = ("questions", "parameters", "statement", "exercises", "seed")
    return isinstance(root, Mapping) and any(key in root.children for key in keys)


@precisely
def check_exercise(exercise: Exercise, variants: int = VARIANTS, progress: Progress = iter) -> Report:
    report = Report(exercise.path, warnings=[*unit_traps(exercise), *slips(exercise)])
    Survey(exercise, report).run(variants, progress)
    report.errors, report.warnings = sorted(set(report.errors)), sorted(set(report.warnings))
    return report


def _check_exam(exam: Exam) -> Report:
    report = Report(exam.path)
    for slot in exam.slots:
        if len({exercise.max_points for exercise in slot}) > 1:
            worth = ", ".join(f"`{exercise.id}` {exercise.max_points:g}" for exercise in slot)
            report.warnings.append(
                Problem(Place(str(exam.path)), f"The exercises of a `one_of` differ in points: {worth}.")
            )
    try:
        for student in class_of(exam).students:
            for variant in exam.variants(student).values():
                for question in variant.exercise.questions.values():
                    variant.reference(question)
    except InputError as error:
        report.errors += error.problems
    return report
