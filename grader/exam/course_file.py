"""A folder of exams as one course, with what its `course.yaml` says: a title, a roster and the exams' weights."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from grader.errors import InputError, Place, did_you_mean, fault, listed, shorten
from grader.exam.exam import Exam
from grader.exam.exam_file import is_exam, read_scale
from grader.exercise.header import check_format, read_language
from grader.exercise.paths import file_named
from grader.files import nodes
from grader.files.nodes import Node, Problems
from grader.files.yaml_file import read_yaml
from grader.formula.scope import Scope
from grader.messages import LANGUAGES
from grader.units.precise import precisely

COURSE_KEYS = ("format", "title", "language", "roster", "scale", "weights")
YAML_ENDINGS = (".yaml", ".yml")
_TABLE_ENDINGS = (".csv", ".xlsx", ".ods", ".tsv", ".txt")
_WEIGHT = re.compile(r"([0-9]{1,6}(?:[.,][0-9]{1,6})?)\s?(?:%|/\s?([1-9][0-9]{0,5}))?")


@dataclass(frozen=True, slots=True)
class Weight:
    name: str  # of the exam's file, or its id
    file: Path | None
    number: Decimal
    place: Place


@dataclass(frozen=True, slots=True)
class Course:
    folder: Path
    titles: Mapping[str, str] = field(default_factory=dict)  # by language; "" for all
    language: str | None = None
    roster: Path | None = None
    scale: Decimal | None = None
    weights: tuple[Weight, ...] = ()

    def title(self, language: str) -> str:
        return self.titles.get(language) or next(iter(self.titles.values()), self.folder.resolve().name)

    def weigh(self, exams: Mapping[Path, Exam]) -> dict[str, Decimal]:
        """By exam's id, in the order of `weights`. Without them, exams count alike and practice does not count."""
        if not self.weights:
            return {exam.id: Decimal(not exam.sitting.is_practice) for exam in exams.values()}
        problems, found = Problems(), dict[str, Decimal]()
        with problems.raising():
            for weight in self.weights:
                with problems.gather():
                    exam_id = _exam_meant(weight, exams)
                    if exam_id in found:
                        raise fault(weight.place, f"The exam `{exam_id}` already has a weight.")
                    found[exam_id] = weight.number
        return found | {exam.id: Decimal(0) for exam in exams.values() if exam.id not in found}


def _exam_meant(weight: Weight, exams: Mapping[Path, Exam]) -> str:
    ids = [exam.id for exam in exams.values()]
    if weight.name in ids:
        return weight.name
    if weight.file and weight.file in exams:
        return exams[weight.file].id
    if weight.file:
        raise fault(weight.place, f"`{shorten(weight.name)}` has errors, so there is no total until it is mended.")
    names = [path.name for path in exams]
    hint = did_you_mean(weight.name, [*ids, *names]) or f" There are: {listed(names) or 'none'}."
    raise fault(weight.place, f"The course has no exam `{shorten(weight.name)}`.{hint}")


def is_course_file(path: Path) -> bool:
    """An exercise or an exam may have that name too."""
    if path.stem.lower() != "course" or path.suffix not in YAML_ENDINGS:
        return False
    try:
        root = read_yaml(path, Problems())
    except InputError:
        return True
    return not (isinstance(root, nodes.Mapping) and (root.get("questions") or root.get("exercises")))


def yaml_files(folder: Path) -> list[Path]:
    """Not those of its subfolders, nor an editor's own."""
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise fault(Place(str(folder)), f"The folder cannot be read: {error.strerror}.") from None
    return [path for path in paths if path.suffix in YAML_ENDINGS and path.name[0] not in ".~#" and path.is_file()]


def may_be_exam(path: Path) -> bool:
    """A file that is not YAML at all may be one, and its teacher must hear of it."""
    try:
        return not is_course_file(path) and is_exam(read_yaml(path, Problems()))
    except InputError:
        return True


@precisely
def load_course(folder: Path) -> Course:
    """Raises `InputError`."""
    path = next(filter(is_course_file, yaml_files(folder)), None)
    problems = Problems()
    with problems.raising():
        root = read_yaml(path, problems) if path else None
        if root is None or root.is_empty:
            return Course(folder)
        if not isinstance(root, nodes.Mapping):
            raise root.fault(f"The file does not hold `key: value` pairs. The keys are: {listed(COURSE_KEYS)}.")
        check_format(root)
        fields = {key: node for key, node in root.fields(COURSE_KEYS, problems).items() if not node.is_empty}
        language = read_language(fields, problems)
        scope = Scope(problems, language or "en")
        return Course(
            folder,
            problems.attempt(lambda node: _read_titles(node, problems), fields.get("title"), {}),
            language,
            problems.attempt(lambda node: file_named(node, folder), fields.get("roster"), None),
            problems.attempt(lambda node: read_scale(node, scope), fields.get("scale"), None),
            problems.attempt(lambda node: _read_weights(node, folder, problems), fields.get("weights"), ()),
        )


def _read_titles(node: Node, problems: Problems) -> dict[str, str]:
    versions = node.fields(LANGUAGES, problems) if isinstance(node, nodes.Mapping) else {"": node}
    return {language: each.string() for language, each in versions.items()}


def _read_weights(section: Node, folder: Path, problems: Problems) -> tuple[Weight, ...]:
    weights = []
    for key, node in section.pairs():
        with problems.gather():
            if not (match := _WEIGHT.fullmatch(node.string())):
                raise node.fault(f"A weight is a number such as `2`, `30 %` or `1/3`, not `{shorten(node.string())}`.")
            number = Decimal(match[1].replace(",", ".")) / int(match[2] or 1)
            weights.append(Weight(key.string(), _file_of(key, folder), number, key.place))
    # 30 % beside 0.7 would count forty times as much.
    if len({node.string().endswith("%") for _, node in section.pairs() if node.string().strip("0")}) > 1:
        raise section.fault("Some weights are percentages and some are not. Write them all in one way.")
    if weights and not any(weight.number for weight in weights):
        raise section.fault("Every weight is 0, so there can be no total.")
    return tuple(weights)


def _file_of(key: nodes.Scalar, folder: Path) -> Path | None:
    for ending in ("", *YAML_ENDINGS):
        with suppress(InputError):
            path = file_named(nodes.Scalar(key.place, key.string() + ending), folder)
            if path.suffix in YAML_ENDINGS and (not ending or may_be_exam(path)):
                return path
    return None


def usual_roster(folder: Path) -> Path | None:
    """The one that a course has without naming it."""
    named = {path.name.lower(): path for path in folder.glob("*.*")}
    return next((named[f"roster{ending}"] for ending in _TABLE_ENDINGS if f"roster{ending}" in named), None)


def roster_of(exam: Exam) -> Path | None:
    """Its own, or else the one that a `course.yaml` beside it names."""
    if exam.roster or exam.is_in_bank:
        return exam.roster
    for path in (exam.path.with_name(f"course{ending}") for ending in YAML_ENDINGS):
        if path.is_file() and is_course_file(path):
            with suppress(InputError):  # it may be another program's file
                root = read_yaml(path, Problems())
                if isinstance(root, nodes.Mapping) and (node := root.get("roster")):
                    return path.parent / node.string().replace("\\", "/")
    return None
