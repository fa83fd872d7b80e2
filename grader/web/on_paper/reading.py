"""From an uploaded file to what it says was handed in, by the readers that `grader grade` uses."""

from dataclasses import dataclass
from pathlib import Path

from grader.errors import Place, Problem
from grader.exam.exam import Exam
from grader.files.nodes import Problems
from grader.files.snapshot import standing_in
from grader.intake.answer_files import ENDINGS, read_answer_file
from grader.intake.answer_pdfs import named_after, read_pdf
from grader.intake.answer_table import TableReader
from grader.intake.question_names import QuestionNames
from grader.intake.submission import Submission
from grader.units.precise import precisely
from grader.web.on_paper.uploads import SentFile

_NOT_TABLES = (".jpg", ".jpeg", ".png", ".heic", ".tif", ".tiff", ".doc", ".docx", ".odt", ".pages")


@dataclass(frozen=True, slots=True)
class Contents:
    submissions: list[Submission]
    notices: list[Problem]


@precisely
def read_file(file: SentFile, exam: Exam, student_column: str, rule: str) -> Contents:
    """Raises `InputError` for a table. A student's own file that cannot be read is left for review."""
    path, names, notices = Path(file.name), QuestionNames(exam), Problems()
    ending, is_in_own_folder = path.suffix.lower(), "/" in file.name
    with standing_in(path, file.content):
        if ending == ".pdf":
            found = list(read_pdf(path, exam, notices, Path()))
        elif is_in_own_folder or ending in _NOT_TABLES:
            found = [Submission(named_after(path, Path()), Place(file.name), damage="This is not a PDF file.")]
        elif ending in ENDINGS:
            found = list(read_answer_file(path, names, notices))
        else:
            found = list(TableReader(names, notices, student_column or None, rule or None).read(path))
    return Contents(found, notices.found)
