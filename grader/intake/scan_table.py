"""Reading `confirm.xlsx`, in whose column `decision` a teacher settles what the scans left open."""

from hashlib import sha256

from grader import limits
from grader.errors import Place, did_you_mean, fault, shorten
from grader.exam.codes import as_code
from grader.exam.exam import Exam
from grader.files.grid import Stored
from grader.files.nodes import Problems
from grader.files.tables import read_grids
from grader.files.text import read_bytes
from grader.intake.scan_folder import NAME_BOXES, Confirmed, PageState, ScanFolder

COLUMNS = ("row", "sheet", "student", "question", "why", "reading", "decision", "item")
AGREE, BLANK, IGNORE, KEEP = "ok", "-", "ignore", "keep"


def confirmed_in(folder: ScanFolder, exam: Exam) -> Confirmed:
    """What is saved, and what the teacher has typed in the table since. A table with a fault is refused whole."""
    confirmed = folder.confirmed()
    if (
        not folder.table.exists()
        or (digest := table_digest(read_bytes(folder.table, limits.TABLE_BYTES))) == confirmed.table
    ):
        return confirmed
    confirmed.table, problems = digest, Problems()
    with problems.raising():
        for grid in read_grids(folder.table, lambda cells: len(set(cells) & set(COLUMNS))):
            header, *rows = grid.rows
            if not {"reading", "decision", "item"} <= set(header.cells):
                advice = "Put them back. To start from a new table, delete this one and run `grader scan` again."
                raise fault(grid.place(header), f"The first row needs `reading`, `decision` and `item`. {advice}")
            reading, decision, item = map(header.cells.index, ("reading", "decision", "item"))
            for row in (row for row in rows if row.cell(decision).strip()):
                place = grid.place(row, decision)
                with problems.gather():
                    if (stored := row.stored.get(decision)) and stored is not Stored.NUMBER:
                        raise fault(place, f"The spreadsheet made this cell {stored.value}. Type it again as text.")
                    about, shown, typed = (row.cell(column).strip() for column in (item, reading, decision))
                    _take(about, shown, typed, confirmed, folder, exam, place, is_number=bool(stored))
    return confirmed


def table_digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:16]


def _take(
    item: str,
    reading: str,
    decision: str,
    confirmed: Confirmed,
    folder: ScanFolder,
    exam: Exam,
    place: Place,
    *,
    is_number: bool,
) -> None:
    """An item is a page's id, or else what holds an answer and the answer's key."""
    holder, _, key = item.partition(" ")
    if not key:
        settle_page(confirmed, folder, exam, holder, decision, place)
    elif key == NAME_BOXES:
        settle_student(confirmed, exam, holder, decision, place)
    elif is_number:
        raise fault(place, "The spreadsheet made this cell a number, and may have dropped zeros. Format it as text.")
    elif decision.lower() != AGREE:
        settle_reading(confirmed, folder, exam, holder, key, "" if decision == BLANK else decision, place)
    elif reading:
        settle_reading(confirmed, folder, exam, holder, key, "" if reading == BLANK else reading, place)
    else:
        raise fault(place, f"There is no reading to agree with. Type the answer, or `{BLANK}` if there is none.")


def settle_reading(
    confirmed: Confirmed, folder: ScanFolder, exam: Exam, holder: str, key: str, text: str, place: Place
) -> None:
    """`holder` is the id of the page that the teacher looked at, or the code of a sheet that lacks it."""
    if holder not in exam.record_file.read().sheets and not folder.page(holder):
        raise fault(place, f"There is no sheet or page `{shorten(holder)}`.")
    if len(text) > limits.PROSE_CHARACTERS:
        raise fault(place, f"This is longer than the limit of {limits.PROSE_CHARACTERS} characters.")
    if key not in exam.keys:
        raise fault(place, f"The exam has no question `{shorten(key)}`.{did_you_mean(key, exam.keys)}")
    confirmed.readings.setdefault(holder, {})[key] = text


def settle_student(confirmed: Confirmed, exam: Exam, code: str, student: str, place: Place) -> None:
    """`student` is an id or a name, which `grade` looks up. With `-` the sheet has no name again."""
    if code not in exam.record_file.read().sheets:
        raise fault(place, f"This exam has no sheet `{shorten(code)}`.")
    if student.lower() == AGREE or len(student) > 100:
        raise fault(place, "Type the student's id, or their name as the roster has it.")
    confirmed.students[code] = student
    if student in (BLANK, ""):
        del confirmed.students[code]


def settle_page(
    confirmed: Confirmed, folder: ScanFolder, exam: Exam, page_id: str, decision: str, place: Place
) -> None:
    """`decision` is `ignore`, `keep`, or a sheet's code and perhaps the number of its page."""
    if not (page := folder.page(page_id)):
        raise fault(place, f"There is no page `{shorten(page_id)}`.")
    confirmed.ignored = [each for each in confirmed.ignored if each != page_id]
    if decision.lower() == IGNORE:
        confirmed.ignored.append(page_id)
    if decision.lower() in (IGNORE, KEEP):
        return
    letters = decision.rstrip("0123456789")
    code, number = as_code(letters), decision[len(letters) :].lstrip("0")
    if not code or len(number) > 3:
        raise fault(place, f"Type `{IGNORE}`, `{KEEP}`, or the code and number at the page's foot, as in `KTR-MXB 2`.")
    if code not in exam.record_file.read().sheets:
        raise fault(place, f"This exam has no sheet {code}.")
    if page.state is PageState.UNREADABLE:
        raise fault(place, "This page has no picture, so it cannot be given to a sheet. Scan it again.")
    if page.state is PageState.FOREIGN or (page.code and not page.assigned):
        raise fault(place, f"This page's QR code already says what it is. Scan it again, or type `{IGNORE}`.")
    confirmed.assigned[page_id] = f"{code} {number}".strip()
