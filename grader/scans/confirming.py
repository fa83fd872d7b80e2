"""What waits for the teacher in a folder of scans, and their answers to it. Each function raises `InputError`."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from grader.classroom.grading import class_of
from grader.classroom.unaided import settle
from grader.errors import Place
from grader.exam.exam import Exam
from grader.files.atomic import locked
from grader.intake.handwriting import Seen
from grader.intake.roster import Roster
from grader.intake.scan_folder import Confirmed, ScanFolder
from grader.intake.scan_table import IGNORE, KEEP, confirmed_in, settle_page, settle_reading, settle_student
from grader.intake.scanned_sheets import Pile, ScannedAnswer, ScannedSheet
from grader.units.precise import precisely


@dataclass(frozen=True, slots=True)
class AnswerToSee:
    sheet: ScannedSheet
    answer: ScannedAnswer
    text: str  # as it was confirmed, or is marked unaided, or else is suggested
    waits: bool

    @property
    def holder(self) -> str:
        """What `confirm_reading` takes."""
        return self.answer.page.id if self.answer.page else self.sheet.code


@precisely
def answers_to_see(pile: Pile, exam: Exam, *, marks_wrong: bool = False) -> list[AnswerToSee]:
    """All of the pile's, a question at a time, but for those of spare sheets that nobody took."""
    record, roster, found = exam.record_file.read(), class_of(exam), []
    for sheet in (each for each in pile.sheets.values() if not each.is_unused(record)):
        for variant in exam.variants(record.sheets.get(sheet.code, sheet.code), record).values():
            answers = {name: sheet.answers[key] for name, key in variant.exercise.keys.items()}
            settled = settle(
                variant.in_language(language_of(exam, roster, sheet.code, sheet.student)),
                {name: each.handwriting for name, each in answers.items() if each.confirmed is None},
                {name: each.confirmed for name, each in answers.items() if each.confirmed is not None},
                marks_wrong=marks_wrong,
            )
            for name, each in answers.items():
                is_missing = each.confirmed is None and each.handwriting.seen is Seen.PAGE_MISSING
                waits = name in settled.to_confirm or (is_missing and not variant.exercise.questions[name].ruling)
                found.append(AnswerToSee(sheet, each, settled.answers.get(name, each.handwriting.suggestion), waits))
    order = {key: at for at, key in enumerate(exam.keys)}
    return sorted(found, key=lambda each: order[each.answer.key])


def language_of(exam: Exam, roster: Roster, code: str, student: str = "") -> str:
    record = exam.record_file.read()
    known = roster.find(student or record.sheets.get(code, code))
    return record.languages.get(code) or (known and known.language) or exam.language


def confirm_reading(folder: ScanFolder, exam: Exam, holder: str, key: str, text: str) -> None:
    """`text` is what the student wrote for `exercise.question`, and is empty if they wrote nothing."""
    with confirming(folder, exam) as confirmed:
        settle_reading(confirmed, folder, exam, holder, key, text.strip(), Place(str(folder.path)))


def name_sheet(folder: ScanFolder, exam: Exam, code: str, student: str) -> None:
    """The student gets the sheet's marks. An empty `student` takes the name back."""
    with confirming(folder, exam) as confirmed:
        settle_student(confirmed, exam, code, student.strip(), Place(str(folder.path)))


def assign_page(folder: ScanFolder, exam: Exam, page_id: str, code: str, number: int | None = None) -> None:
    """Give a sheet a page whose QR code is lost. The next `scan` reads it, even with no files."""
    with confirming(folder, exam) as confirmed:
        settle_page(confirmed, folder, exam, page_id, f"{code} {number or ''}", Place(str(folder.path)))


def ignore_page(folder: ScanFolder, exam: Exam, page_id: str, *, is_ignored: bool = True) -> None:
    with confirming(folder, exam) as confirmed:
        settle_page(confirmed, folder, exam, page_id, IGNORE if is_ignored else KEEP, Place(str(folder.path)))


@contextmanager
def confirming(folder: ScanFolder, exam: Exam) -> Iterator[Confirmed]:
    """It has a lock of its own, so that a teacher need not wait for a pile to be read."""
    folder.check_exam(exam)
    with locked(folder.path / "confirmed", folder.path):
        confirmed = confirmed_in(folder, exam)
        yield confirmed
        folder.save_confirmed(confirmed)
