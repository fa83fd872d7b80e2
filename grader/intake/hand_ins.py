"""From the files that the teacher names to what each student handed in. Nothing is dropped without a notice."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from grader.errors import Place, did_you_mean, fault, listed, shorten
from grader.exam.exam import Exam
from grader.exercise.variant import Variant
from grader.files.nodes import Problems
from grader.intake.answer_files import ENDINGS, read_answer_file
from grader.intake.answer_pdfs import named_after, read_pdf
from grader.intake.answer_table import TableReader
from grader.intake.identity import harm_to
from grader.intake.question_names import QuestionNames
from grader.intake.roster import Roster, Student, language_named
from grader.intake.scan_folder import ScanFolder, is_scan_folder
from grader.intake.scanned_sheets import scanned_submissions
from grader.intake.sheet_claims import Claim, SheetClaims
from grader.intake.submission import Entry, Submission
from grader.marking.answer import is_blank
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
    sheets: dict[str, str] = field(default_factory=dict)  # the codes that were named, and whom they were issued to
    language: str | None = None  # of the sheet
    variants: dict[str, Variant] = field(default_factory=dict)  # by exercise, where an LMS drew them

    def flag(self, kind: str, place: Place, message: str, notices: Problems) -> None:
        """For the teacher: beside the student's marks, and among the notices."""
        notices.add(place, message)
        if not any(flag["kind"] == kind and flag["message"] == message for flag in self.flags):
            self.flags.append({"kind": kind, "message": message})


def read_submissions(
    paths: Iterable[Path],
    names: QuestionNames,
    notices: Problems,
    student_column: str | None = None,
    attempt: str | None = None,
) -> Iterator[Submission]:
    for path in dict.fromkeys(paths):
        if is_scan_folder(path):
            yield from scanned_submissions(ScanFolder(path), names.exam, notices)
        elif path.is_dir():
            yield from read_folder(path, names, notices)
        elif path.suffix.lower() in ENDINGS and path.exists():
            yield from read_answer_file(path, names, notices)
        elif _is_pdf(path):
            yield from read_pdf(path, names.exam, notices)
        else:
            yield from TableReader(names, notices, student_column, attempt).read(path)


def read_folder(folder: Path, names: QuestionNames, notices: Problems) -> Iterator[Submission]:
    """An LMS gives each student's PDF a folder of its own."""
    paths, has_sheets = [], bool(names.exam.record_file.read().sheets)
    for path in _listing(folder):
        inside = _listing(path) if path.is_dir() and (has_sheets or any(map(_is_pdf, path.glob("*")))) else []
        paths += inside or [path]
    if not any(_is_pdf(path) or path.suffix.lower() in ENDINGS for path in paths):
        raise fault(Place(str(folder)), "This folder holds no YAML, JSON or PDF file. Name a table by its own path.")
    for path in paths:
        if _is_pdf(path):
            yield from read_pdf(path, names.exam, notices, folder)
        elif path.suffix.lower() in ENDINGS and path.parent == folder:
            yield from read_answer_file(path, names, notices)
        elif has_sheets:  # a photograph of one, perhaps
            yield Submission(
                named_after(path, folder), Place(str(path)), damage="This is not a YAML, JSON or PDF file."
            )
        else:
            notices.add(Place(str(path)), "This is not a YAML, JSON or PDF file, so it was not read.")


def _listing(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError as error:
        raise fault(Place(str(folder)), f"The folder cannot be read: {error.strerror}.") from None


def _is_pdf(path: Path) -> bool:
    return path.suffix.lower() == ".pdf" and path.is_file()


def gather(submissions: Iterable[Submission], exam: Exam, roster: Roster, notices: Problems) -> dict[str, HandIn]:
    collector, claims = _Collector(roster, notices), SheetClaims(exam, roster)
    for submission in submissions:
        collector.take(submission, claims.of(submission.identity))
    collector.note_unmatched_files()
    return collector.hand_ins


class _Collector:
    """Where papers are handed in, and put under their students' names."""

    def __init__(self, roster: Roster, notices: Problems) -> None:
        self.roster, self.notices = roster, notices
        self.hand_ins: dict[str, HandIn] = {}
        self._spellings: dict[str, str] = {}
        self._holders: dict[str, HandIn] = {}  # of each sheet
        self._strangers: dict[str, set[tuple[str, ...]]] = {}  # by file, each as its labels
        self._matched: set[str] = set()  # the files that name a student of the class

    def take(self, submission: Submission, claim: Claim) -> None:
        identity, place, damage = submission.identity, submission.place, submission.damage or claim.doubt
        if claim.names_sheet and _is_untouched(submission, claim):
            return
        hinted = next(filter(None, map(self.roster.find, identity.hints)), None)
        labels = claim.labels or ((hinted.id,) if hinted else ())
        if not labels:
            if claim.doubt or (damage and identity.hints):
                self.notices.add(place, f"{damage} It was not marked.")
            elif any(not is_blank(entry.text) for entry in submission.entries):
                self.notices.add(place, "This row has answers but names no student, so it was not marked.")
            return
        if not (hand_in := self._hand_in(labels, identity.name, claim, place)):
            return
        who, damage = f"`{shorten(labels[0])}`", damage or harm_to(hand_in.student.id)
        if hinted and hinted.id != hand_in.student.id:
            message = f"This file is named after `{hinted.id}`, but it is the sheet of {who}, who got its marks."
            hand_in.flag("identity", place, message, self.notices)
        if claim.code:
            self._note_sheet(hand_in, claim, identity.language, place)
        for name, variant in submission.variants.items():
            if hand_in.variants.setdefault(name, variant).student != variant.student:
                damage = damage or f"There are two attempts at `{name}`, in different files."
        if submission.remark:
            hand_in.flag("attempt", place, f"{who}: {submission.remark}", self.notices)
        if damage or submission.gaps:
            hand_in.damaged = True
            is_spoilt = damage and (submission.entries or not identity.hints)
            left = f"The answers of {who}" if is_spoilt else f"Any answers of {who} that are found nowhere else"
            hand_in.flag("damaged", place, f"{damage or submission.gaps} {left} are left for review.", self.notices)
        hand_in.entries += ((entry, bool(damage)) for entry in submission.entries)

    def _hand_in(self, labels: tuple[str, ...], name: str, claim: Claim, place: Place) -> HandIn | None:
        roster, notices = self.roster, self.notices
        known = list(dict.fromkeys(filter(None, map(roster.find, labels))))
        if not known and fold(labels[0]).strip(" :") in _FOOTERS:
            notices.add(place, f"The row `{labels[0]}` was not taken for a student.")
            return None
        student = known[0] if known else Student(labels[0], name, labels[1:])
        who, is_new = f"`{shorten(labels[0])}`", student.id not in self.hand_ins
        hand_in = self.hand_ins.setdefault(student.id, HandIn(student, place))
        if known:
            self._matched.add(place.file)
        elif roster and student.id != claim.code:
            self._strangers.setdefault(place.file, set()).add(labels)
        if len(known) > 1:
            message = f"This names both `{known[0].id}` and `{known[1].id}`. It was marked as `{student.id}`'s."
            hand_in.flag("identity", place, message, notices)
        elif known and not roster.find(labels[0]):
            message = f"{who} is not in the class. By its name or email, this was marked as `{student.id}`'s."
            hand_in.flag("identity", place, message, notices)
        elif known and roster.is_other_address(labels[0], name, student):
            message = f"{who} may be someone else. By the part before the `@`, this was marked as `{student.id}`'s."
            hand_in.flag("identity", place, message, notices)
        elif roster and student.id == claim.code:
            whose = f"`{shorten(name)}` is not in the class" if name else "No student is named"
            hand_in.flag("unknown_student", place, f"{whose}, so the sheet {who} was marked under its code.", notices)
        elif roster and not known and is_new:
            hint = did_you_mean(labels[0], roster.students) if len(notices.found) < _MOST_SUGGESTIONS else ""
            hand_in.flag(
                "unknown_student", place, f"{who} is not in the class, and was marked under that id.{hint}", notices
            )
        elif (
            not known and (other := self._spellings.setdefault(fold(student.id).lstrip("0"), student.id)) != student.id
        ):
            hand_in.flag("identity", place, f"{who} and `{shorten(other)}` were marked as two students.", notices)
        return hand_in

    def note_unmatched_files(self) -> None:
        """One stranger is a slip. A table of them names its students in another way than the roster does."""
        for file, strangers in self._strangers.items():
            is_alone = not self._matched and len(self._strangers) == 1
            if file in self._matched or not (len(strangers) > 1 or is_alone):
                continue
            theirs, ours = min(strangers)[0], next(iter(self.roster.students))
            has_emails = any("@" in label for labels in strangers for label in labels)
            remedy = (
                "Add a column `email` to the roster, or give the LMS's gradebook as `--roster`."
                if has_emails and not self._roster_has_emails()
                else "Give the right roster as `--roster`, or name the column of ids with `--student-column`."
            )
            clash = f"it has `{shorten(theirs)}` where the class has ids such as `{shorten(ours)}`"
            self.notices.add(Place(file), f"Nobody in this file is in the class: {clash}. {remedy}")

    def _roster_has_emails(self) -> bool:
        return any("@" in label for each in self.roster.students.values() for label in (each.id, *each.other_labels))

    def _note_sheet(self, hand_in: HandIn, claim: Claim, language: str, place: Place) -> None:
        who = f"`{shorten(hand_in.student.id)}`"
        hand_in.sheets[claim.code] = claim.owner
        hand_in.language = language_named(language) or hand_in.language
        if len(hand_in.sheets) > 1:
            message = f"{who} has several sheets: {listed(hand_in.sheets)}. Their answers are left for review."
            hand_in.flag("other_sheet", place, message, self.notices)
        elif claim.owner not in (claim.code, hand_in.student.id):
            message = f"{who} answered the sheet of `{shorten(claim.owner)}`, and was marked with that sheet's values."
            hand_in.flag("other_sheet", place, message, self.notices)
        if (first := self._holders.setdefault(claim.code, hand_in)) is not hand_in:
            message = f"`{shorten(first.student.id)}` and {who} both answered the sheet {claim.code}."
            for each in (first, hand_in):
                each.flag("other_sheet", place, message, self.notices)


def _is_untouched(submission: Submission, claim: Claim) -> bool:
    """A row of the entry table as it was written: an absentee's, or a spare sheet's."""
    identity = submission.identity
    is_claimed = claim.owner == claim.code != "" and bool(identity.labels)
    is_empty = not any(entry.text.strip() or entry.handwriting for entry in submission.entries)
    return bool(identity.sheet) and is_empty and not is_claimed and not submission.damage
