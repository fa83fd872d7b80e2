"""Putting scanned pages together into sheets. An answer whose page is missing or in doubt is never a blank."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from grader.errors import Place, Problem, listed
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.files.nodes import Problems
from grader.intake.handwriting import Handwriting, Seen
from grader.intake.identity import Identity
from grader.intake.scan_folder import Confirmed, PageState, ScanFolder, ScannedPage, SheetPlan
from grader.intake.scan_table import confirmed_in
from grader.intake.submission import Entry, Submission

_UNKNOWN = Handwriting(Seen.PAGE_MISSING)


@dataclass(frozen=True, slots=True)
class ScannedAnswer:
    key: str
    page: ScannedPage | None  # None if it is missing, or if two scans of it differ
    handwriting: Handwriting
    confirmed: str | None


@dataclass(slots=True)
class ScannedSheet:
    code: str
    student: str  # as the teacher named them. Without, it is whoever the sheet was issued to.
    scans: list[ScannedPage] = field(default_factory=list)  # all that are known to be of it
    answers: dict[str, ScannedAnswer] = field(default_factory=dict)

    @property
    def plan(self) -> SheetPlan | None:
        read_first = sorted(self.scans, key=lambda each: each.state is not PageState.READ)
        return next((each.plan for each in read_first if each.plan), None)

    def versions(self, number: int) -> list[ScannedPage]:
        """Of one page: the best scan of each state of its ink. Several wait for the teacher."""
        read = (each for each in self.scans if each.page == number and each.state is PageState.READ)
        best: dict[str, ScannedPage] = {}
        for each in sorted(read, key=lambda each: (list(each.answers.values()).count(_UNKNOWN), each.same_ink_as)):
            best.setdefault(each.same_ink_as or each.id, each)
        return list(best.values())

    def page(self, number: int) -> ScannedPage | None:
        versions = self.versions(number)
        return versions[0] if len(versions) == 1 and versions[0].plan == self.plan else None

    @property
    def is_empty(self) -> bool:
        return all(
            each.handwriting.seen is Seen.EMPTY if each.confirmed is None else not each.confirmed
            for each in self.answers.values()
        )

    def is_unused(self, record: Record) -> bool:
        """A spare that nobody took."""
        return record.sheets.get(self.code) == self.code and not self.student and self.is_empty


@dataclass(frozen=True)
class Pile:
    sheets: dict[str, ScannedSheet]  # by code
    faults: list[tuple[ScannedPage, str]]  # the pages that wait for the teacher, and why
    ignored: list[ScannedPage]
    notes: list[Problem]  # all that is wrong or odd, the faults included


def read_pile(folder: ScanFolder, exam: Exam, confirmed: Confirmed | None = None) -> Pile:
    folder.check_exam(exam)
    confirmed, pile = confirmed or confirmed_in(folder, exam), Pile({}, [], [], [])
    for page in sorted(folder.pages(), key=lambda each: (each.file, each.number)):
        code, _, _ = (assigned := confirmed.assigned.get(page.id, "")).partition(" ")
        if page.id in confirmed.ignored:
            pile.ignored.append(page)
            continue
        if assigned != page.assigned:
            why = f"You gave it to the sheet {code}. Run `grader scan` again, to read it."
            page = ScannedPage(page.id, page.file, page.number, PageState.UNALIGNED, why, code)
        if page.state not in (PageState.READ, PageState.BLANK):
            pile.faults.append((page, page.why))
        if page.state in (PageState.READ, PageState.UNALIGNED, PageState.EXTRA):
            sheet = ScannedSheet(page.code, confirmed.students.get(page.code, ""))
            pile.sheets.setdefault(page.code, sheet).scans.append(page)
    for sheet in pile.sheets.values():
        sheet.answers = {answer.key: answer for answer in _answers(sheet, exam, confirmed)}
        _check_pages(sheet, pile, Place(str(folder.path)))
    pile.notes.extend(Problem(page.place, why) for page, why in pile.faults)
    return pile


def _answers(sheet: ScannedSheet, exam: Exam, confirmed: Confirmed) -> Iterator[ScannedAnswer]:
    """Also of questions that were added since the printing, and of a sheet none of whose pages could be read."""
    plan = sheet.plan
    record = exam.record_file.read()
    for exercise in exam.exercises_of(record.sheets.get(sheet.code, sheet.code), record):
        for key in exam.exercises[exercise].keys.values():
            number = plan.questions.get(key, 0) if plan else 0
            page = sheet.page(number)
            holders = (sheet.code, *(each.id for each in sheet.scans if each.page == number))
            texts = [text for each in holders if (text := confirmed.readings.get(each, {}).get(key)) is not None]
            # The page in use has the last word. Without one, what was confirmed stands if it agrees.
            own = (
                confirmed.readings.get(page.id, {}).get(key)
                if page
                else confirmed.readings.get(sheet.code, {}).get(key)
            )
            text = own if own is not None else texts[0] if len(set(texts)) == 1 else None
            yield ScannedAnswer(key, page, page.answers.get(key, _UNKNOWN) if page else _UNKNOWN, text)


def _check_pages(sheet: ScannedSheet, pile: Pile, place: Place) -> None:
    missing = []
    for number in range(1, sheet.plan.pages + 1) if sheet.plan else ():
        versions, which = sheet.versions(number), f"page {number} of {sheet.code}"
        scans = [each for each in sheet.scans if each.page == number]
        if not scans:
            missing.append(str(number))
        elif len(versions) > 1:
            for each in (each for each in scans if each.state is PageState.READ):
                other = next(one for one in versions if (one.same_ink_as or one.id) != (each.same_ink_as or each.id))
                pile.faults.append((each, f"This is {which}, and so is {other.place}, with other ink. Ignore one."))
        elif versions and not sheet.page(number):
            pile.faults.append((versions[0], f"This is {which}, from another printing than the sheet's other pages."))
        elif versions:
            repeats = (each for each in scans if each.state is PageState.READ and each is not versions[0])
            message = f"This repeats {which}, with the same ink as {versions[0].place}. It counts once."
            pile.notes.extend(Problem(each.place, message) for each in repeats)
            if lost := [key for key, seen in versions[0].answers.items() if seen == _UNKNOWN]:
                message = f"The boxes of {listed(lost)} could not be placed on {which}, so they wait for you."
                pile.notes.append(Problem(versions[0].place, message))
    if missing:
        message = f"The sheet {sheet.code} lacks its page(s) {listed(missing)}. Any answers there wait for you."
        pile.notes.append(Problem(place, f"{message} It has {sheet.scans[0].place}."))


def scanned_submissions(folder: ScanFolder, exam: Exam, notices: Problems) -> Iterator[Submission]:
    pile, record = read_pile(folder, exam), exam.record_file.read()
    for note in pile.notes:
        notices.add(note.place, note.message)
    for sheet in pile.sheets.values():
        if not sheet.is_unused(record):
            yield as_submission(sheet)


def as_submission(sheet: ScannedSheet) -> Submission:
    identity = Identity((sheet.student,) if sheet.student else (), sheet=sheet.code)
    submission = Submission(identity, sheet.scans[0].place)
    for key, answer in sheet.answers.items():
        exercise, _, question = key.rpartition(".")
        place = answer.page.place if answer.page else submission.place
        if answer.confirmed is None:
            entry = Entry(((exercise, question),), answer.handwriting.suggestion, place, handwriting=answer.handwriting)
        else:
            entry = Entry(((exercise, question),), answer.confirmed or "-", place)
        submission.entries.append(entry)
    if sheet.is_empty:
        submission.remark = "Every box of their sheet is empty. If they were absent, ignore its pages."
    return submission
