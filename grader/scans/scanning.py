"""Reading a pile of scans into a folder. Each page is saved as it is read, so a run that is stopped loses one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

import cv2

from grader.errors import InputError, Place, Problem, fault
from grader.exam.exam import Exam
from grader.files.atomic import locked_folder
from grader.files.snapshot import Snapshot
from grader.intake.handwriting import Seen
from grader.intake.scan_folder import Confirmed, PageState, ScanFolder, ScannedPage, is_scan_folder
from grader.intake.scanned_sheets import Pile
from grader.parallel.workers import Progress, Workers, batches
from grader.scans import pictures
from grader.scans.confirming import AnswerToSee, confirming
from grader.scans.pages import PageFiles, PageReader
from grader.scans.reading.model import find_model
from grader.scans.sources import SourcePage, list_pages, load_page
from grader.scans.to_confirm import write_to_confirm

_BATCH = 2  # pages
_PageToRead = tuple[ScannedPage, SourcePage]


@dataclass(frozen=True)
class Scanned:
    pile: Pile  # the whole folder's
    answers: list[AnswerToSee]
    read: int  # pages, in this run
    skipped: int  # as an earlier run had read them
    notes: list[Problem]  # on the files, and on the pile


def scan(
    exam: Exam,
    scans: Iterable[Path],
    out: Path,
    *,
    model: Path | None = None,
    sheets: Path | None = None,
    marks_wrong: bool = False,
    progress: Progress = iter,
    workers: Workers | None = None,
) -> Scanned:
    """Add the pages of these files and folders to `out`, and read those that the teacher has assigned since.

    `sheets` is the folder that they were printed from, if it has moved. Raises `InputError`.
    """
    folder, workers, paths = ScanFolder(out), workers or Workers(), list(scans)
    if not workers.is_this_machine:
        raise fault(Place(str(out)), "Scans are read on this computer only.")
    if not exam.record_file.read().sheets:
        raise fault(Place(str(exam.path)), "No sheet of this exam was printed, but for drafts. Use `grader sheets`.")
    sources, notes = list_pages(paths, apart_from=out)
    if not sources and (paths or not is_scan_folder(out)):
        raise InputError(*notes, Problem(Place(str(paths[0] if paths else out)), "No scanned page was found."))
    model = find_model(model) if sources else model
    with locked_folder(out):
        folder.start(exam)
        with confirming(folder, exam) as confirmed:
            wanted = list(_pages_to_read(folder, sources, confirmed))
        if wanted:
            work = ((find_model(model), sheets, batch) for batch in batches(wanted, _BATCH))
            read, repeats = chain.from_iterable(workers.run(_read_pages, exam, work)), _Repeats(folder)
            for _, files in zip(progress(wanted), read, strict=True):
                folder.save_page(repeats.compared(files), files.picture, files.crops)
        pile, answers = write_to_confirm(folder, exam, marks_wrong=marks_wrong)
    skipped = len({each.id for each in sources} - {page.id for page, _ in wanted})
    return Scanned(pile, answers, len(wanted), skipped, [*notes, *pile.notes])


def _pages_to_read(folder: ScanFolder, sources: list[SourcePage], confirmed: Confirmed) -> Iterator[_PageToRead]:
    """A page that failed is tried again, since its cause may have been mended."""
    given = {source.id: source for source in sources}
    for page_id in dict.fromkeys([*given, *confirmed.assigned]):
        before, assigned = folder.page(page_id), confirmed.assigned.get(page_id, "")
        is_done = before and before.assigned == assigned and before.state in (PageState.READ, PageState.BLANK)
        if is_done or (before and page_id in confirmed.ignored):
            continue
        if source := given.get(page_id):
            yield ScannedPage(page_id, str(source.path), source.number, PageState.UNREADABLE, assigned=assigned), source
        elif before:
            page = ScannedPage(page_id, before.file, before.number, PageState.UNREADABLE, assigned=assigned)
            yield page, SourcePage(page_id, folder.picture(page_id), 1)


def _read_pages(exam: Exam, work: tuple[Path, Path | None, Sequence[_PageToRead]]) -> list[PageFiles]:
    model, sheets, batch = work
    cv2.setNumThreads(1)  # `--jobs` says how many cores to use
    reader = PageReader(exam, model, sheets)
    with Snapshot(str).in_use():  # a worker is otherwise kept from the disk, where the record and the sheets are
        return [_read_page(reader, each) for each in batch]


def _read_page(reader: PageReader, to_read: _PageToRead) -> PageFiles:
    page, source = to_read
    try:
        picture = load_page(source)
    except InputError as error:
        return PageFiles(replace(page, why=f"This page cannot be read. {error.problems[0].message}"))
    try:
        return reader.read(page, picture)
    except (cv2.error, ValueError, ArithmeticError, IndexError):  # as for a picture that is one pixel high
        return PageFiles(replace(page, why="Nothing could be made of this picture. Scan the page again."))


class _Repeats:
    """Finds whether a page was scanned before with the same ink in its boxes."""

    def __init__(self, folder: ScanFolder) -> None:
        self.folder = folder
        self._firsts: dict[tuple[str, int], list[str]] = {}
        for page in folder.pages():
            if page.state is PageState.READ and not page.same_ink_as:
                self._firsts.setdefault((page.code, page.page), []).append(page.id)

    def compared(self, files: PageFiles) -> ScannedPage:
        page = files.page
        if page.state is not PageState.READ:
            return page
        firsts = self._firsts.setdefault((page.code, page.page), [])
        for other in map(self.folder.page, firsts):
            if other and other.id != page.id and self._is_same(files, other):
                return replace(page, same_ink_as=other.id)
        firsts.append(page.id)
        return page

    def _is_same(self, files: PageFiles, other: ScannedPage) -> bool:
        page = files.page
        if (page.code, page.plan, page.crops) != (other.code, other.plan, other.crops):
            return False
        for key in page.answers.keys() & other.answers.keys():  # faint pencil may be lost in one of them
            seen = {page.answers[key].seen, other.answers[key].seen} - {Seen.PAGE_MISSING}
            if Seen.EMPTY in seen and len(seen) > 1:
                return False
        for key, content in files.crops.items():
            path = self.folder.crop(other, key)
            one, two = pictures.from_jpeg(content), pictures.from_jpeg(path.read_bytes() if path.is_file() else b"")
            if one is None or two is None or not pictures.has_same_ink(one, two):
                return False
        return True
