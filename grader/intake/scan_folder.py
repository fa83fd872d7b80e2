"""The folder that `grader scan` writes. docs/scans.md describes its format. Reading it needs no extra."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar

from grader import limits
from grader.errors import Place, fault
from grader.exam.exam import Exam
from grader.files.atomic import replace_files
from grader.files.claim import claim_of, refuse_if_claimed
from grader.files.json_file import json_pieces
from grader.files.text import read_text
from grader.intake.handwriting import Handwriting

SCANS_FORMAT = 1
NAME_BOXES = "sheet:name"  # stands beside the questions' keys, for the crop of an anonymous sheet's name and id
_INDEX, _CONFIRMED = "scans.json", "confirmed.json"
_PAGE_ID = re.compile(r"[0-9a-f]{12}-[0-9]{1,6}")
T = TypeVar("T")


class PageState(StrEnum):
    READ = "read"
    BLANK = "blank"
    UNALIGNED = "unaligned"  # its sheet is known, but it does not match what was printed
    EXTRA = "extra"  # a sheet's blank back, which was written on
    NO_CODE = "no_code"
    FOREIGN = "foreign"
    UNREADABLE = "unreadable"  # its file gives no picture


@dataclass(frozen=True, slots=True)
class SheetPlan:
    """How a sheet was printed."""

    pages: int
    questions: dict[str, int]  # the page of each `exercise.question`
    printing: str  # as in its QR codes. The released version gave none.


@dataclass(frozen=True, slots=True)
class ScannedPage:
    id: str
    file: str  # as the teacher named it
    number: int  # in that file
    state: PageState
    why: str = ""  # it was not read
    code: str = ""
    page: int = 0  # of its sheet; 0 if that is not known
    plan: SheetPlan | None = None
    answers: dict[str, Handwriting] = field(default_factory=dict)
    crops: tuple[str, ...] = ()  # the keys that have one
    same_ink_as: str = ""  # an earlier scan of this page
    assigned: str = ""  # what the teacher said that it is, when it was read

    @property
    def place(self) -> Place:
        return Place(f"{self.file}, page {self.number}")


@dataclass(slots=True)
class Confirmed:
    """All that the teacher said."""

    # By the id of the page that was looked at, then by question. With no such page, by the sheet's code.
    readings: dict[str, dict[str, str]] = field(default_factory=dict)
    students: dict[str, str] = field(default_factory=dict)  # by the code of an anonymous sheet
    assigned: dict[str, str] = field(default_factory=dict)  # by page id: a code, perhaps with a page, as `KTR-MXB 2`
    ignored: list[str] = field(default_factory=list)  # page ids
    table: str = ""  # a digest of the teacher's table, when its cells were last taken in


def is_scan_folder(path: Path) -> bool:
    return (path / _INDEX).is_file() and (path / "pages").is_dir()


@dataclass(frozen=True)
class ScanFolder:
    path: Path

    @property
    def table(self) -> Path:
        return self.path / "confirm.xlsx"

    def picture(self, page_id: str) -> Path:
        """A JPEG of the page: aligned if it was read, and else as it came."""
        return self.path / "pages" / f"{page_id}.jpg"

    def crop(self, page: ScannedPage, key: str) -> Path:
        """A JPEG of a question's boxes. Keys may differ only in case, so they do not name files."""
        return self.path / "crops" / f"{page.id}-{page.crops.index(key) + 1}.jpg"

    def check_exam(self, exam: Exam) -> None:
        refuse_if_claimed(self.path, exam.path)
        if is_scan_folder(self.path):
            version = _load(self.path / _INDEX, lambda content: int(content["format"]))
            if version > SCANS_FORMAT:
                message = f"This folder has format {version}, which needs a newer exercise-grader."
                raise fault(Place(str(self.path)), message)
            # The claim is lost when the folder is moved. Its sheets then tell whose it is.
            code = next((page.code for page in self.pages() if page.plan), None)
            if code and code not in exam.record_file.read().sheets:
                message = f"This folder holds the scans of another exam: {exam.path.name} has no sheet {code}."
                raise fault(Place(str(self.path)), message)

    def start(self, exam: Exam) -> None:
        """Make it this exam's. Hold its lock."""
        self.check_exam(exam)
        if not (self.path / _INDEX).exists() and any(not each.name.startswith(".") for each in self.path.iterdir()):
            raise fault(Place(str(self.path)), "This folder holds other files. Give `--out` a folder of its own.")
        index = _as_bytes({"format": SCANS_FORMAT, "exam": exam.id})
        replace_files({self.path / _INDEX: index} | claim_of(self.path, exam.path))
        (self.path / "pages").mkdir(exist_ok=True)

    def pages(self) -> Iterator[ScannedPage]:
        names = (path.stem for path in (self.path / "pages").glob("*.json"))
        return filter(None, map(self.page, sorted(names, key=lambda name: (name[:12], len(name), name))))

    def page(self, page_id: str) -> ScannedPage | None:
        path = self.path / "pages" / f"{page_id}.json"
        if not _PAGE_ID.fullmatch(page_id) or not path.exists():
            return None
        return _load(path, lambda content: _page(content | {"id": page_id}), "Delete it, and scan its file again.")

    def save_page(self, page: ScannedPage, picture: bytes, crops: Mapping[str, bytes]) -> None:
        """Its record is moved in last, so a page that has one is whole."""
        files = {self.crop(page, key): content for key, content in crops.items()}
        files |= {self.picture(page.id): picture} if picture else {}
        answers = {key: seen.as_json() for key, seen in page.answers.items()}
        replace_files(files | {self.path / "pages" / f"{page.id}.json": _as_bytes(asdict(page) | {"answers": answers})})

    def confirmed(self) -> Confirmed:
        """Without what waits in the teacher's table: `scan_table.confirmed_in` adds that."""
        return _load(self.path / _CONFIRMED, _confirmed) if (self.path / _CONFIRMED).exists() else Confirmed()

    def save_confirmed(self, confirmed: Confirmed) -> None:
        replace_files({self.path / _CONFIRMED: _as_bytes(asdict(confirmed))})


def _as_bytes(content: Mapping[str, object]) -> bytes:
    return b"".join(json_pieces(content))


def _load(path: Path, parse: Callable[[Any], T], advice: str = "Restore it from a backup.") -> T:
    try:
        return parse(json.loads(read_text(path, limits.RECORD_BYTES)))
    except (KeyError, TypeError, AttributeError, ValueError, OverflowError, RecursionError):
        raise fault(Place(str(path)), f"This file is damaged. {advice}") from None


def _page(content: dict[str, Any]) -> ScannedPage:
    plan, state = content["plan"], PageState(content["state"])
    if plan or state is PageState.READ:
        questions = {key: int(page) for key, page in plan["questions"].items()}
        plan = SheetPlan(min(int(plan["pages"]), limits.PDF_PAGES), questions, _text(plan["printing"]))
    return ScannedPage(
        **{name: _text(content[name]) for name in ("id", "file", "why", "code", "same_ink_as", "assigned")},
        number=int(content["number"]),
        state=state,
        page=int(content["page"]),
        plan=plan,
        answers={key: Handwriting.from_json(seen) for key, seen in content["answers"].items()},
        crops=tuple(map(_text, content["crops"])),
    )


def _confirmed(content: dict[str, Any]) -> Confirmed:
    def texts(by_name: dict[str, Any]) -> dict[str, str]:
        return {name: _text(text) for name, text in by_name.items()}

    return Confirmed(
        {holder: texts(readings) for holder, readings in content["readings"].items()},
        texts(content["students"]),
        texts(content["assigned"]),
        list(map(_text, content["ignored"])),
        _text(content["table"]),
    )


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError
    return value
