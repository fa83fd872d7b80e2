"""A zip of returned files, as an LMS gives it. Nothing in it is ever written to the disk."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from grader import limits
from grader.errors import Place, fault
from grader.web.on_paper.uploads import SentFile
from grader.web.store.database import storable

_LONGEST_PART = 200


def unpacked(file: SentFile) -> list[SentFile]:
    """Its files, each under the name of its own folder; or itself, if it is no archive. Raises `InputError`."""
    if not file.name.lower().endswith(".zip"):
        return [file]
    place = Place(file.name)
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            members = [each for each in archive.infolist() if not each.is_dir() and _is_visible(each.filename)]
            if not 0 < len(members) <= limits.UPLOADED_FILES:
                raise fault(place, f"An archive may hold from 1 to {limits.UPLOADED_FILES} files.")
            if sum(each.file_size for each in members) > limits.UNZIPPED_BYTES:
                megabytes = limits.UNZIPPED_BYTES // limits.MEGABYTE
                raise fault(place, f"Unzipped, it is larger than the limit of {megabytes} MB.")
            paths = [_parts(each.filename) for each in members]
            # A folder that was zipped whole says nothing of whose each file is.
            start = int(len(paths) > 1 and len({each[0] for each in paths}) == 1 and all(each[1:] for each in paths))
            return [
                SentFile("/".join(parts[start:][-2:]), _read(archive, each))
                for parts, each in zip(paths, members, strict=True)
            ]
    except (zipfile.BadZipFile, zlib.error, RuntimeError, ValueError, EOFError, OSError):
        raise fault(place, "This archive is damaged, or has a password. Unzip it, and upload its files.") from None


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack with no bound
        raise ValueError(member.compress_type)
    with archive.open(member) as content:
        return content.read(member.file_size + 1)


def _parts(name: str) -> list[str]:
    parts = PurePosixPath(storable(name).replace("\\", "/").lstrip("/")).parts
    return [" ".join(part.split())[-_LONGEST_PART:] for part in parts]


def _is_visible(name: str) -> bool:
    parts = _parts(name)
    return bool(parts) and not any(not part or part.startswith((".", "__MACOSX", "~$")) for part in parts)
