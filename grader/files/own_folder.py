"""A folder of files that a command may write again. One that someone has changed since is never replaced."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import file_digest
from pathlib import Path
from tempfile import mkdtemp
from typing import BinaryIO

from grader.errors import Place, fault, listed
from grader.files.atomic import locked_folder, replace_files, unwritable

_LIST = ".written.json"  # each file's digests
_DRAFT = ".draft-"


class OwnFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._drafts: dict[str, Path] = {}
        self._written = _read_list(path)
        self._workshop: Path | None = None
        self.replaced: list[str] = []  # with other content

    def is_changed(self, name: str) -> bool:
        path = self.path / name
        return path.exists() and _digest(path) not in self._written.get(name, ())

    def holds(self, name: str) -> bool:
        return (self.path / name).exists()

    def keep(self, name: str) -> None:
        """It is someone's own from now on."""
        self._written.pop(name, None)

    def leftovers(self) -> list[str]:
        """Files of an earlier run that this one did not write."""
        return sorted(name for name in self._written if name not in self._drafts and (self.path / name).is_file())

    @contextmanager
    def writing(self) -> Iterator[None]:
        """The files are moved in at the end, when all of them are whole."""
        with locked_folder(self.path):
            self._written = _read_list(self.path)  # another command may have written since
            try:
                for abandoned in self.path.glob(f"{_DRAFT}*"):  # by a command that was killed
                    shutil.rmtree(abandoned, ignore_errors=True)
                self._workshop = Path(mkdtemp(prefix=_DRAFT, dir=self.path))
                yield
                self._move_in()
            except OSError as error:
                raise unwritable(Path(error.filename2 or error.filename or self.path), error) from None
            finally:
                if self._workshop:
                    shutil.rmtree(self._workshop, ignore_errors=True)

    def open(self, name: str) -> BinaryIO:
        assert self._workshop
        self._drafts[name] = self._workshop / str(len(self._drafts))
        return self._drafts[name].open("wb")

    def write(self, name: str, content: bytes) -> None:
        with self.open(name) as file:
            file.write(content)

    def _move_in(self) -> None:
        new = {name: _digest(draft) for name, draft in self._drafts.items()}
        old = {name: _digest(self.path / name) for name in new if (self.path / name).exists()}
        if changed := [name for name in old if old[name] not in (new[name], *self._written.get(name, ()))]:
            message = f"Someone else wrote or changed {listed(changed, 5)}, so nothing was replaced."
            raise fault(Place(str(self.path)), f"{message} Move that away, or choose another `--out`.")
        moved = [name for name in new if old.get(name) != new[name]]
        self.replaced = [name for name in moved if name in old]
        for name in moved:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            if name in old:
                (self.path / name).open("ab").close()  # one that is open elsewhere fails before anything has changed
        # With both digests, a run that is cut short can be made again.
        self._written |= {name: list(dict.fromkeys((new[name], old.get(name, new[name])))) for name in new}
        replace_files({self.path / _LIST: json.dumps(self._written, indent=0).encode()})
        for name in moved:
            self._drafts[name].replace(self.path / name)


def _read_list(folder: Path) -> dict[str, list[str]]:
    with suppress(OSError, ValueError, AttributeError, TypeError, RecursionError):
        return {name: list(map(str, digests)) for name, digests in json.loads((folder / _LIST).read_bytes()).items()}
    return {}


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()[:32]
