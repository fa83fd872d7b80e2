"""An exam as a file for an LMS."""

import io
import zipfile
from collections.abc import Mapping
from contextlib import nullcontext

from grader.exam.exam import Exam
from grader.exam.exported import CLOZE, Exports
from grader.exam.issued import Record
from grader.lms.canvas import canvas_files
from grader.lms.moodle.cloze import add_cloze, add_headings
from grader.lms.moodle.elements import MoodleFile
from grader.lms.moodle.units import Calculated
from grader.lms.plan import Plan
from grader.lms.qti21 import qti_files
from grader.units.precise import precisely


@precisely
def export(
    exam: Exam, target: str, count: int | None, form: str = CLOZE, language: str | None = None
) -> tuple[bytes, Plan]:
    """The variants are recorded, unless the export fails. The plan tells what was lost."""
    with nullcontext(Record("")) if exam.is_in_bank else exam.record_file.updating() as record:
        plan = Plan(Exports(exam, record, form, language or exam.language), count)
        if target == "moodle":
            return _moodle(plan), plan
        return _zipped(canvas_files(plan) if target == "canvas" else qti_files(plan)), plan


def _moodle(plan: Plan) -> bytes:
    bank = MoodleFile(plan)
    for slot, exercise, parent in bank.layout.exercises():
        if bank.layout.is_calculated(exercise):
            Calculated(bank, slot, exercise).add(parent)
        else:
            add_cloze(bank, slot, exercise, parent)
    if plan.added_at_once:
        add_headings(bank)
    return bank.as_bytes()


def _zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)  # with no date, so that the same exam gives the same bytes
            member.create_system, member.external_attr = 3, 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()
