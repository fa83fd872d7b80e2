"""Writing files so that a crash or a full disk leaves the old ones whole."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from grader.errors import InputError, Place, fault

_PATIENCE = 60  # seconds, for another command to finish


def replace_files(contents: Mapping[Path, bytes], outdated: Iterable[Path] = ()) -> None:
    """Write every file in full beside its place, and only then move them in.

    The files that they make `outdated` go just before, so that no interruption leaves the two side by side.
    """
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                path.open("ab").close()  # a workbook that is open in Excel fails here, before anything has changed
            drafts[path] = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
            with drafts[path].open("xb") as draft:
                draft.write(content)
                draft.flush()
                os.fsync(draft.fileno())
            if path.exists():
                shutil.copymode(path, drafts[path])
        for path in outdated:
            path.unlink(missing_ok=True)
        for path, written in drafts.items():
            written.replace(path)
    except OSError as error:
        raise unwritable(path, error) from None
    except UnicodeEncodeError:
        raise fault(
            Place(str(path)), "This system's locale has no accents for file names. Set `PYTHONUTF8=1`."
        ) from None
    finally:
        for written in drafts.values():
            with suppress(OSError, UnicodeError):
                written.unlink()


def unwritable(path: Path, error: OSError) -> InputError:
    hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
    reason = "a file stands where its folder should be" if isinstance(error, FileExistsError) else error.strerror
    return fault(Place(str(path)), f"The file cannot be written: {reason}.{hint}")


@contextmanager
def locked(path: Path, place: Path | None = None) -> Iterator[None]:
    """Keep two commands from reading and rewriting `path` at once. Messages name `place`, if it is given."""
    from filelock import FileLock, Timeout

    lock = FileLock(path.with_name(f".{path.name}.lock"), timeout=_PATIENCE)
    try:
        lock.acquire()
    except Timeout:
        raise fault(Place(str(place or path)), "Another command is still writing here. Try again later.") from None
    except OSError as error:
        raise fault(Place(str(place or path)), f"The file cannot be written: {error.strerror}.") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def locked_folder(folder: Path) -> Iterator[None]:
    """Keep two commands from writing in it at once. If it was made for this and nothing was written, it goes again."""
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from None
    try:
        with locked(folder / "folder", folder):
            yield
    finally:
        with suppress(OSError):
            if is_new and {path.name for path in folder.iterdir()} <= {".folder.lock"}:
                shutil.rmtree(folder)
