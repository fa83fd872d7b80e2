"""Checking files and folders."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from grader.audit.answer_keys import FOLDER, key_of, read_cases
from grader.audit.conversions import unit_traps
from grader.audit.misleading import in_exam, in_exercise
from grader.audit.report import Report
from grader.audit.slips import slips
from grader.classroom.grading import class_of
from grader.errors import InputError, Place, Problem, fault
from grader.exam.course_file import is_course_file, load_course, may_be_exam, yaml_files
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.exercise.exercise import Exercise
from grader.exercise.paths import located
from grader.files.nodes import Mapping, Problems
from grader.files.yaml_file import read_yaml
from grader.intake.roster import read_roster
from grader.parallel.workers import Progress
from grader.units.precise import precisely

VARIANTS = 1000


def check(paths: Iterable[Path], variants: int = VARIANTS, progress: Progress = iter) -> Iterator[Report]:
    """A report for each exam, and one for each exercise however many exams use it."""
    checked: set[Path] = set()
    for file in dict.fromkeys(file for path in paths for file in files_in(located(path))):
        if is_course_file(file):
            yield check_course(file)
            continue
        try:
            exam = load_exam(exercise_of(file) if is_answer_key(file) else file)
        except InputError as error:
            yield Report(file, list(error.problems))
            continue
        if not exam.is_lone_exercise:
            yield check_exam(exam)
        for exercise in exam.exercises.values():
            if exercise.path.resolve() not in checked:
                checked.add(exercise.path.resolve())
                report = check_exercise(exercise.as_written, variants, progress)
                _check_key(exercise, report)
                yield report


def is_answer_key(file: Path) -> bool:
    return file.resolve().parent.name == FOLDER


def exercise_of(key: Path) -> Path:
    """A key that no exercise finds would check nothing, and nobody would know."""
    above = key.parent.parent if key.parent.name else key.parent / ".."
    files = [
        file for pattern in ("*.y*ml", "*/*.y*ml") for file in sorted(above.glob(pattern)) if not is_answer_key(file)
    ]
    for file in sorted(files, key=lambda file: file.stem != key.stem):
        with suppress(InputError):
            root = read_yaml(file, Problems())
            if isinstance(root, Mapping) and root.get("questions"):
                name = root.get("id")
                if (name.string() if name else file.stem) == key.stem:
                    return file
    raise fault(Place(str(key)), f"No exercise has the id `{key.stem}`, beside `{FOLDER}` or in a folder beside it.")


def _check_key(exercise: Exercise, report: Report) -> None:
    try:
        for case in read_cases(key) if (key := key_of(exercise)) else ():
            report.errors += case.faults(exercise)
            report.key_cases += 1
    except InputError as error:
        report.errors += error.problems


def files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = sorted(file for ending in ("yaml", "yml") for file in path.rglob(f"*.{ending}"))
    visible = (file for file in found if not any(part.startswith(".") for part in file.relative_to(path).parts))
    if files := list(filter(may_be_ours, visible)):
        return files
    raise fault(Place(str(path)), "This folder holds no exercise and no exam.")


def may_be_ours(file: Path) -> bool:
    """A folder also holds tables and students' answers. A file that is not YAML at all is worth a report."""
    try:
        root = read_yaml(file, Problems())
    except InputError:
        return True
    keys = ("questions", "parameters", "statement", "exercises", "seed", *["weights", "roster"] * is_course_file(file))
    return is_answer_key(file) or (isinstance(root, Mapping) and any(key in root.children for key in keys))


@precisely
def check_exercise(exercise: Exercise, variants: int = VARIANTS, progress: Progress = iter) -> Report:
    from grader.audit.survey import Survey  # it draws the texts, and their libraries are slow to import
    from grader.audit.texts import unfair_texts

    warnings = [*unit_traps(exercise), *slips(exercise), *in_exercise(exercise), *unfair_texts([exercise])]
    report = Report(exercise.path, warnings=warnings)
    Survey(exercise, report).run(variants, progress)
    report.errors, report.warnings = sorted(set(report.errors)), sorted(set(report.warnings))
    return report


def check_course(file: Path) -> Report:
    """Its exams' faults are in their own reports."""
    try:
        course, exams = load_course(file.parent), {}
        for path in (
            *filter(may_be_exam, yaml_files(file.parent)),
            *(each.file for each in course.weights if each.file),
        ):
            with suppress(InputError):
                exams[path] = load_exam(path)
        course.weigh(exams)
        if course.roster:
            read_roster(course.roster)
    except InputError as error:
        return Report(file, list(error.problems))
    return Report(file)


def check_exam(exam: Exam) -> Report:
    from grader.audit.left_out import loose_ends  # it draws the texts, and their libraries are slow to import

    report = Report(exam.path, warnings=in_exam(exam))
    report.warnings += sorted(problem for exercise in exam.exercises.values() for problem in loose_ends(exercise))
    for slot in exam.slots:
        if len({exercise.max_points for exercise in slot}) > 1:
            worth = ", ".join(f"`{exercise.id}` {exercise.max_points:g}" for exercise in slot)
            report.warnings.append(
                Problem(Place(str(exam.path)), f"The exercises of a `one_of` differ in points: {worth}.")
            )
    try:
        for student in (*class_of(exam).students, *exam.record_file.read().anonymous):
            for variant in exam.variants(student).values():
                for question in variant.exercise.questions.values():
                    variant.reference(question)
    except InputError as error:
        report.errors += error.problems
    return report
