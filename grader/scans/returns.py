"""Each student's own pages, marked, as a PDF beside their feedback page."""

from collections.abc import Iterable

from grader import extras, limits
from grader.classroom.results import ClassMarks, Result
from grader.errors import InputError, Place, Problem, fault
from grader.exam.exam import Exam
from grader.files.atomic import replace_files
from grader.files.text import read_bytes
from grader.intake.scan_folder import ScanFolder
from grader.intake.scanned_sheets import ScannedSheet, read_pile
from grader.parallel.workers import Progress
from grader.reports.marks_folder import MarksFolder


def write_returns(
    marks: ClassMarks, scans: Iterable[ScanFolder], out: MarksFolder, *, solutions: bool, progress: Progress = iter
) -> list[Problem]:
    """After `MarksFolder.write`, which has removed the last grading's. Returns why any could not be made."""
    sheets = {code: (each, sheet) for each in scans for code, sheet in read_pile(each, marks.exam).sheets.items()}
    paths, problems = out.returned_pages(result.student.id for result in marks.results), []
    for result in progress([each for each in marks.results if each.sheet in sheets]):
        path = paths[result.student.id]
        try:
            content = returned_pdf(marks.exam, result, *sheets[result.sheet], solutions=solutions)
        except InputError as error:
            problems.append(Problem(Place(str(path)), f"It was not made. {error.problems[0].message}"))
        else:
            replace_files({path: content})
    return problems


def returned_pdf(exam: Exam, result: Result, folder: ScanFolder, sheet: ScannedSheet, *, solutions: bool) -> bytes:
    """A page that is missing or in doubt is said to be missing. Raises `InputError`."""
    extras.require("pdf", Place(str(folder.path)), "Returning the pages")
    from grader.sheets.handing_back import handed_back
    from grader.sheets.layout import blank_sheet

    pages = (sheet.page(number) for number in range(1, sheet.plan.pages + 1)) if sheet.plan else ()
    pictures = {each.page: read_bytes(folder.picture(each.id), limits.FIGURE_BYTES) for each in pages if each}
    if not (pictures and sheet.plan):
        raise fault(Place(str(folder.path)), f"No page of the sheet {sheet.code} can be used yet.")
    blank = blank_sheet(
        exam, sheet.code, printing=sheet.plan.printing or None, is_released_layout=not sheet.plan.printing
    )
    return handed_back(exam, result, blank, pictures, solutions=solutions)
