"""From the files that the teacher names to what each student handed in. Nothing is dropped without a notice."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from grader.classroom.answer_files import ENDINGS, read_answer_file, read_folder
from grader.classroom.answer_table import TableReader
from grader.classroom.question_names import QuestionNames
from grader.classroom.roster import Roster, Student
from grader.classroom.submission import Entry, Submission
from grader.errors import Place, did_you_mean, shorten
from grader.files.nodes import Problems
from grader.marking.paper import is_blank
from grader.messages import fold

Flag = dict[str, object]
_FOOTERS = ("total", "totals", "totaux", "sum", "somme", "mean", "average", "moyenne")
_MOST_SUGGESTIONS = 20  # each one searches the whole roster


@dataclass(slots=True)
class HandIn:
    student: Student
    place: Place
    entries: list[tuple[Entry, bool]] = field(default_factory=list)  # each with whether its row or file is damaged
    flags: list[Flag] = field(default_factory=list)
    damaged: bool = False

    def flag(self, kind: str, place: Place, message: str, notices: Problems) -> None:
        """For the teacher: beside the student's marks, and among the notices."""
        notices.add(place, message)
        if not any(flag["kind"] == kind and flag["message"] == message for flag in self.flags):
            self.flags.append({"kind": kind, "message": message})


def read_submissions(
    paths: Iterable[Path], names: QuestionNames, notices: Problems, student_column: str | None = None
) -> Iterator[Submission]:
    for path in dict.fromkeys(paths):
        if path.is_dir():
            yield from read_folder(path, names, notices)
        elif path.suffix.lower() in ENDINGS and path.exists():
            yield from read_answer_file(path, names, notices)
        else:
            yield from TableReader(names, notices, student_column).read(path)


def gather(submissions: Iterable[Submission], roster: Roster, notices: Problems) -> dict[str, HandIn]:
    hand_ins: dict[str, HandIn] = {}
    spellings: dict[str, str] = {}
    for submission in submissions:
        labels, place = submission.identity.labels, submission.place
        if not labels:
            if any(not is_blank(entry.text) for entry in submission.entries):
                notices.add(place, "This row has answers but names no student, so it was not marked.")
            continue
        known = list(dict.fromkeys(filter(None, map(roster.find, labels))))
        if not known and fold(labels[0]).strip(" :") in _FOOTERS:
            notices.add(place, f"The row `{labels[0]}` was not taken for a student.")
            continue
        student = known[0] if known else Student(labels[0], submission.identity.name)
        who, is_new = f"`{shorten(labels[0])}`", student.id not in hand_ins
        hand_in = hand_ins.setdefault(student.id, HandIn(student, place))
        if len(known) > 1:
            message = f"This names both `{known[0].id}` and `{known[1].id}`. It was marked as `{student.id}`'s."
            hand_in.flag("identity", place, message, notices)
        elif known and not roster.find(labels[0]):
            message = f"{who} is not in the class. By its name or email, this was marked as `{student.id}`'s."
            hand_in.flag("identity", place, message, notices)
        elif roster and not known and is_new:
            hint = did_you_mean(labels[0], roster.students) if len(notices.found) < _MOST_SUGGESTIONS else ""
            hand_in.flag(
                "unknown_student", place, f"{who} is not in the class, and was marked under that id.{hint}", notices
            )
        elif not known and (other := spellings.setdefault(fold(student.id).lstrip("0"), student.id)) != student.id:
            hand_in.flag("identity", place, f"{who} and `{shorten(other)}` were marked as two students.", notices)
        if submission.damage:
            hand_in.damaged = True
            hand_in.flag("damaged", place, f"{submission.damage} The answers of {who} are left for review.", notices)
        hand_in.entries += ((entry, bool(submission.damage)) for entry in submission.entries)
    return hand_ins
