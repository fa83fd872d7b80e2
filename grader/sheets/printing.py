"""Everything for the day of an exam: the sheets, their corrections, the key and the entry table."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, nullcontext
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path

from pypdf import PdfReader

from grader import limits
from grader.errors import Place, Problem, fault, listed, shorten
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.files.atomic import replace_files
from grader.files.claim import claim_of, refuse_if_claimed, way_to
from grader.files.own_folder import OwnFolder
from grader.intake import answer_pdfs
from grader.intake.roster import Roster, Student, read_roster
from grader.messages import say
from grader.parallel.packed_exam import PackedExam
from grader.parallel.workers import Progress, Workers, batches
from grader.reports.feedback import file_names
from grader.sheets.batches import Batch, typeset_batch
from grader.sheets.blanks import KEPT
from grader.sheets.content import correction_document, sheet_document
from grader.sheets.entry_table import codes_in, entry_table
from grader.sheets.form import marked_boxes, marker
from grader.sheets.key import key_document
from grader.sheets.merge import MergedPdf, TypstPdf
from grader.sheets.released import files_to_keep
from grader.sheets.sheet import Sheet
from grader.sheets.typesetter import Settings, Typesetter, open_typesetter

TO_PRINT, STUDENTS, KEY, CORRECTIONS = "print.pdf", "students", "teacher/key.pdf", "teacher/corrections"
LATE, ENTRY_TABLE = "print-late.pdf", "teacher/answers.xlsx"
_EDITION = ".edition"  # a digest of the exam's files, when the whole class was last printed
_BATCH = 12  # sheets
_KEY_ROWS = 200  # typeset at once: Typst holds a whole document in memory


@dataclass(frozen=True, slots=True)
class Order:
    students: Sequence[Student] = ()
    anonymous: int = 0
    language: str | None = None
    paper: str | None = None
    template: Path | None = None
    fillable: bool = False
    draft: bool = False  # to look at: nothing is recorded
    late: Sequence[Student] = ()  # among `students`. Where the class is already printed, only theirs are made.


@dataclass(slots=True)
class Printed:
    sheets: list[Sheet]
    new: int  # how many were issued by this run
    record: Record = field(default_factory=lambda: Record(""), repr=False, kw_only=True)
    late: list[Sheet] = field(default_factory=list, kw_only=True)  # added to a class that was already printed
    is_whole: bool = field(default=True, kw_only=True)  # whether the others were typeset too
    likely_pages: int = field(default=4, kw_only=True)  # of the longest sheet that was tried out
    pages: Counter[int] = field(default_factory=Counter)  # how many sheets have each length
    entry_table: str | None = None
    notes: list[Problem] = field(default_factory=list)


def print_sheets(
    exam: Exam, out: Path, order: Order, progress: Progress = iter, workers: Workers | None = None
) -> Printed:
    if not 0 < len(order.students) + order.anonymous <= limits.SHEETS:
        raise fault(Place(str(exam.path)), f"One run makes from 1 to {limits.SHEETS:,} sheets.")
    folder, template = OwnFolder(out), order.template or exam.cover.template
    was_real = folder.holds(ENTRY_TABLE)
    if was_real or folder.holds(TO_PRINT):  # a run that was cut short leaves that first
        refuse_if_claimed(out, exam.path)
    if order.draft and was_real:
        raise fault(Place(str(out)), "This folder holds real sheets. Put the drafts in another.")
    with open_typesetter(exam.path, Settings(order.paper or exam.cover.paper, template, order.draft)) as typesetter:
        printed = _issue(exam, order, typesetter, folder if was_real else None)
        languages = {sheet.language for sheet in printed.sheets}
        language = order.language or (languages.pop() if len(languages) == 1 else exam.language)
        with folder.writing():
            for name, content in files_to_keep(out).items():
                folder.write(name, content)
            printings = _write_sheets(exam, order, printed, typesetter, folder, progress, workers or Workers())
            in_order = sorted(printed.sheets, key=lambda sheet: "" if sheet.student else sheet.code)
            _write_key(exam, in_order, language, typesetter, folder)
            if not order.draft:
                _write_entry_table(exam, in_order, language, folder, printed)
                replace_files(claim_of(out, exam.path))  # before the sheets, which must never be there without it
        if not (order.draft or exam.is_in_bank):
            _record_printings(exam, out, printings)
        if not order.draft:
            printed.notes += _follow_edition(exam, out, printed)
        printed.notes += _notes(exam, typesetter, folder, was_real, printed)
    return printed


def _issue(exam: Exam, order: Order, typesetter: Typesetter, earlier: OwnFolder | None) -> Printed:
    """A fault that is found here leaves nothing recorded, so the teacher can still change any value."""
    is_recorded = not (order.draft or exam.is_in_bank)
    with exam.record_file.updating() if is_recorded else nullcontext(deepcopy(exam.record_file.read())) as record:
        before, is_whole = set(record.students), not (earlier and order.late)
        names = file_names(record.sheets.values(), ending="")
        held = {owner for owner, name in names.items() if earlier and earlier.holds(_files_of(name)[0])}
        students, anonymous = _everyone(order, record, held, is_whole)
        codes = exam.sheet_codes(record, students, anonymous)
        late = {student.id for student in order.late} | (set(codes.values()) - held)
        sheets = [
            _sheet(exam, record, code, students.get(owner), order.language if is_whole or owner in late else None)
            for code, owner in codes.items()
        ]
        on_the_roster = read_roster(exam.roster) if exam.roster and exam.roster.is_file() else Roster()
        record.names |= {each.id: each.name for each in order.students if each.name and not on_the_roster.find(each.id)}
        samples = {(tuple(sheet.variants), sheet.language, not sheet.student): sheet for sheet in sheets}
        pages = max(_try_out(exam, sheet, typesetter) for sheet in samples.values())
    added = (
        [sheet for sheet in sheets if sheet.label in late]
        if held and (not is_whole or held & set(codes.values()))
        else []
    )
    new = len(set(codes.values()) - before)
    return Printed(sheets, new, record=record, late=added, is_whole=is_whole or not added, likely_pages=pages)


def _everyone(order: Order, record: Record, held: set[str], is_whole: bool) -> tuple[dict[str, Student], int]:
    """The students, and the number of anonymous sheets. Those that were printed before a late one stay in the key."""
    students = {student.id: student for student in order.students}
    if not is_whole:
        students = {name: each for name, each in students.items() if name in held or each in order.late}
        absent = (each for each in record.named if each in held and each not in students)
        students |= {each: Student(each, record.names.get(each, "")) for each in absent}
    spares = max((rank for rank, code in enumerate(record.anonymous, 1) if code in held), default=0)
    return students, max(order.anonymous, spares) if order.students and not (
        order.anonymous and is_whole
    ) else order.anonymous


def _sheet(exam: Exam, record: Record, code: str, student: Student | None, chosen: str | None) -> Sheet:
    variants = exam.issue_into(record, student.id if student else code)
    usual = (student.language if student else None) or exam.language
    language = chosen or record.languages.get(code, usual)
    record.languages.pop(code, None)
    record.languages |= {code: language} if language != usual else {}
    sheet = Sheet(code, student, {name: variant.in_language(language) for name, variant in variants.items()})
    for variant in sheet.variants.values():
        variant.refuse_unanswerable(exam.record_file.path)
    return sheet


def _file_names(sheets: list[Sheet]) -> dict[str, str]:
    return file_names((sheet.label for sheet in sheets), ending="")


def _files_of(name: str) -> tuple[str, str]:
    return f"{STUDENTS}/{name}.pdf", f"{CORRECTIONS}/{name}-correction.pdf"


def _try_out(exam: Exam, sheet: Sheet, typesetter: Typesetter) -> int:
    """Returns its number of pages on paper."""
    pages = len(TypstPdf(typesetter.pdf(sheet_document(exam, sheet))).pages)
    typesetter.pdf(correction_document(exam, sheet))
    if typesetter.template:
        _try_template(exam, sheet, typesetter)
    return pages


def _try_template(exam: Exam, sheet: Sheet, typesetter: Typesetter) -> None:
    document = sheet_document(exam, sheet, fillable=True)
    texts = {"the statement": "exercise.statement", "the questions": "question.prompt"}
    for part in document.content["exercises"]:  # marked, to see that a template shows them
        part["statement"] = ["sequence", part["statement"], ["link", marker("the statement"), "x"]]
        for question in part["questions"]:
            question["prompt"] = ["sequence", question["prompt"], ["link", marker("the questions"), "x"]]
    pdf = typesetter.pdf(document)
    shown = marked_boxes(pdf)
    place = Place(str(typesetter.template))
    wanted = {each["box"]["field"] for part in document.content["exercises"] for each in part["questions"]}
    if missing := sorted(wanted - shown):
        raise fault(place, f"The template leaves out the answer box of {listed(missing, 5)}. Show `question.answer`.")
    if not sheet.student and answer_pdfs.NAME not in shown:
        raise fault(place, "The template leaves students no box for their name. Show `sheet.identity` in `cover`.")
    for text in sorted(texts.keys() - shown):
        raise fault(place, f"The template leaves out {text}. Show `{texts[text]}`.")
    if not all(sheet.code in page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages):
        raise fault(place, "The template hides the sheet's code. It may set `background`, but not `foreground`.")


def _write_sheets(
    exam: Exam,
    order: Order,
    printed: Printed,
    typesetter: Typesetter,
    folder: OwnFolder,
    progress: Progress,
    workers: Workers,
) -> dict[str, str | None]:
    """Returns the printing of each, by its code."""
    printings = {}
    names, sheets = _file_names(printed.sheets), printed.sheets if printed.is_whole else printed.late
    runs = (
        Batch(
            [(sheet.code, sheet.student, sheet.language) for sheet in batch],
            printed.record.part(sheet.label for sheet in batch),
            typesetter.settings,
            order.fillable,
            workers.is_this_machine,
            printed.likely_pages + 1,
        )
        for batch in batches(sheets, _BATCH)
    )
    made = chain.from_iterable(workers.run(typeset_batch, exam, runs))
    late = {sheet.code for sheet in printed.late}
    with ExitStack() as stack:
        wanted = {TO_PRINT: printed.is_whole, LATE: bool(late)}
        merged_files = {name: MergedPdf(stack.enter_context(folder.open(name))) for name in wanted if wanted[name]}
        for sheet, pdfs in zip(progress(sheets), made, strict=True):
            for merged in (merged for name, merged in merged_files.items() if name == TO_PRINT or sheet.code in late):
                merged.add(TypstPdf(pdfs.on_paper), sheet.label)
                if pdfs.blank:
                    merged.add(TypstPdf(pdfs.blank))
            printed.pages[pdfs.pages] += 1
            for name, content in zip(_files_of(names[sheet.label]), (pdfs.own, pdfs.correction), strict=True):
                folder.write(name, content)
            for blank in () if order.draft else pdfs.to_keep:
                for name, content in blank.as_files().items():
                    folder.write(name, content)
            printings[sheet.code] = pdfs.to_keep[0].printing
            typesetter.undrawn |= pdfs.undrawn
            typesetter.warnings |= pdfs.warnings
        for merged in merged_files.values():
            merged.finish(exam.id, two_sided=True)
    return printings


def _record_printings(exam: Exam, out: Path, printings: dict[str, str | None]) -> None:
    way = Path(way_to(out, exam.path.parent)).as_posix()
    with exam.record_file.updating() as record:
        for code, printing in printings.items():
            earlier = {name: folder for name, folder in record.printings.get(code, {}).items() if name != printing}
            record.printings[code] = earlier | {str(printing): way}


def _write_key(exam: Exam, sheets: list[Sheet], language: str, typesetter: Typesetter, folder: OwnFolder) -> None:
    with folder.open(KEY) as file:
        merged = MergedPdf(file)
        for start in range(0, len(sheets), _KEY_ROWS):
            part = sheets[start : start + _KEY_ROWS]
            typesetter.forget()
            merged.add(
                TypstPdf(typesetter.pdf(key_document(exam, part, language))), f"{part[0].label} – {part[-1].label}"
            )
        merged.finish(f"{exam.id} – {say(language, 'print_key')}", two_sided=False)


def _write_entry_table(exam: Exam, sheets: list[Sheet], language: str, folder: OwnFolder, printed: Printed) -> None:
    """A table that the teacher has typed in stays as it is. Sheets that it lacks get a table of their own."""
    for number in count(1):
        name = ENTRY_TABLE if number == 1 else f"teacher/answers-{number}.xlsx"
        if not folder.is_changed(name):
            break
        printed.notes.append(Problem(Place(str(folder.path / name)), "You have changed this table, so it was kept."))
        folder.keep(name)
        entered = codes_in(folder.path / name)
        sheets = [sheet for sheet in sheets if sheet.code not in entered]
    if sheets:
        folder.write(name, entry_table(exam, sheets, language))
        printed.entry_table = name


def edition_printed(out: Path) -> str | None:
    """The digest of the exam's files when the whole class was last printed there."""
    return (out / _EDITION).read_bytes().decode("ascii", "replace") if (out / _EDITION).is_file() else None


def _follow_edition(exam: Exam, out: Path, printed: Printed) -> list[Problem]:
    """A late student's run makes the key again, and not the other sheets."""
    digest = PackedExam.of(exam).digest
    if printed.is_whole:
        replace_files({out / _EDITION: digest.encode()})
    elif edition_printed(out) not in (None, digest):
        message = (
            "The exam was edited after the other sheets were made. The key follows today's files for everyone, so it "
            "may not match those sheets. If the edit was not meant for them, undo it and run this again."
        )
        return [Problem(Place(str(out)), message)]
    return []


def _notes(
    exam: Exam, typesetter: Typesetter, folder: OwnFolder, was_real: bool, printed: Printed
) -> Iterator[Problem]:
    if was_real and (changed := [name for name in folder.replaced if name.startswith(STUDENTS)]):
        message = f"{len(changed)} sheet(s) now read differently from those that were here: {listed(changed, 3)}."
        yield Problem(Place(str(folder.path)), f"{message} If those were handed out, the key may not match them.")
    if typesetter.undrawn:
        message = f"No font on this computer has {listed(sorted(typesetter.undrawn))}: the sheets show empty boxes."
        yield Problem(Place(str(exam.path)), message)
    for warning in sorted(typesetter.warnings):
        yield Problem(Place(str(typesetter.template or exam.path)), f"Typst warns: {shorten(warning, 200)}.")
    in_the_key = {name for sheet in _file_names(printed.sheets).values() for name in _files_of(sheet)}
    expected = {*in_the_key, TO_PRINT, LATE}
    if leftovers := [name for name in folder.leftovers() if name not in expected and not name.startswith(KEPT)]:
        message = (
            f"{len(leftovers)} file(s) of an earlier run were left, and are not in the key: {listed(leftovers, 3)}."
        )
        yield Problem(Place(str(folder.path)), message)
