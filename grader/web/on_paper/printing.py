"""A class's sheets, made in a folder beside its exam as `grader sheets` makes them. It needs the `pdf` extra."""

import io
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from grader.errors import Place, Problem, fault
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.intake.roster import Student
from grader.messages import fold
from grader.parallel.packed_exam import PackedExam
from grader.sheets import printing
from grader.sheets.printing import Order, print_sheets
from grader.web.rosters.classes import Class
from grader.web.rosters.enrolment import Origin, members_of
from grader.web.rosters.staff import is_staff, teachers_of
from grader.web.served.editions import Edition
from grader.web.served.site import Site

# By the name that each is downloaded under.
_FILES = {
    "sheets.pdf": printing.TO_PRINT,
    "late-sheets.pdf": printing.LATE,
    "sheets.zip": printing.STUDENTS,
    "answers.xlsx": printing.ENTRY_TABLE,
    "key.pdf": printing.KEY,
    "corrections.zip": printing.CORRECTIONS,
}


@dataclass(frozen=True, slots=True)
class PrintShop:
    site: Site
    group: Class
    edition: Edition

    @property
    def folder(self) -> Path:
        exam = self.edition.exam
        source = self.site.sources.get(exam.id)
        own = f"-{self.group.id}" if self.group.is_in_lms else ""
        return (source.path if source else exam.path).with_name(f"{exam.id}-sheets{own}")

    @property
    def files(self) -> list[str]:
        return [name for name, path in _FILES.items() if (self.folder / path).exists()]

    @property
    def is_outdated(self) -> bool:
        return printing.edition_printed(self.folder) not in (None, self.edition.digest)

    @property
    def is_fillable(self) -> bool:
        """As the last sheets were made, so that a late student's is like the others'."""
        first = next(iter(sorted((self.folder / printing.STUDENTS).glob("*.pdf"))), None)
        return bool(first and b"/AcroForm" in first.read_bytes())

    def students(self) -> list[Student]:
        with self.site.database.reading() as connection:
            members, teaching = members_of(connection, self.group), teachers_of(connection, self.group)
        listed = (each for each in members if each.is_enrolled and each.origin != Origin.UPLOAD)
        sitting = (each for each in listed if not is_staff(each, teaching, has_begun=False))
        return list(
            {each.label: each.as_student() for each in sorted(sitting, key=lambda each: fold(each.called))}.values()
        )

    def late(self) -> list[Student]:
        """Those who joined after the others' sheets were made."""
        owners = set(self.edition.exam.record_file.read().sheets.values())
        return [each for each in self.students() if each.id not in owners] if self.files else []

    def content(self, name: str) -> bytes:
        """Of one of `files`."""
        path = self.folder / _FILES[name]
        if not path.is_dir():
            return path.read_bytes()
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as packing:
            for each in sorted(path.glob("*.pdf")):
                packing.write(each, each.name)
        return archive.getvalue()

    def make(self, spares: int, *, fillable: bool, only_late: bool) -> list[Problem]:
        """Returns what the teacher should know. Raises `InputError`."""
        exam, late = self._as_on_disk(), self.late() if only_late else []
        return print_sheets(exam, self.folder, Order(self.students(), spares, fillable=fillable, late=late)).notes

    def draft(self) -> bytes:
        """One sheet to look at, for which no value is recorded."""
        with tempfile.TemporaryDirectory() as folder:
            print_sheets(self._as_on_disk(), Path(folder), Order(anonymous=1, draft=True))
            return Path(folder, printing.TO_PRINT).read_bytes()

    def _as_on_disk(self) -> Exam:
        """Templates and figures are read from there, so it must be what the class is marked with."""
        source = self.site.sources.get(self.group.exam_id)
        exam = load_exam(source.path) if source else None
        if not exam or PackedExam.of(exam).digest != self.edition.digest:
            message = "The exam's files are not those that this class has. Apply the edit first, or undo it."
            raise fault(Place(str(self.edition.exam.path)), message)
        return exam
