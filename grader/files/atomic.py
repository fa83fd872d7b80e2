"""Writing files so that a crash or a full disk leaves the old ones whole."""

import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from grader.errors import InputError, Place, fault


def replace_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file in full beside its place, and only then move them in."""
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
def locked(path: Path) -> Iterator[None]:
    """Keep two commands from reading and rewriting `path` at once."""
    from filelock import FileLock, Timeout

    lock = FileLock(path.with_name(f".{path.name}.lock"), timeout=60)
    try:
        lock.acquire()
    except Timeout:
        raise fault(Place(str(path)), "Another command is still writing this file. Try again later.") from None
    except OSError as error:
        raise fault(Place(str(path)), f"The file cannot be written: {error.strerror}.") from None
    try:
        yield
    finally:
        lock.release()
