"""Taking the files that a teacher sends. If one cannot be read, none is kept."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader import limits
from grader.errors import InputError, Place, fault
from grader.files.nodes import Problems
from grader.web.on_paper import uploads
from grader.web.on_paper.archives import unpacked
from grader.web.on_paper.reading import Contents, read_file
from grader.web.on_paper.uploads import SentFile, Upload
from grader.web.rosters.classes import Class
from grader.web.served.editions import Edition
from grader.web.served.site import Site


@dataclass(frozen=True, slots=True)
class Received:
    new: int
    replaced: int


def receive(site: Site, group: Class, edition: Edition, sent: Iterable[SentFile], column: str, rule: str) -> Received:
    """Raises `InputError`."""
    files = _unpacked(sent)
    with site.database.reading() as connection:
        in_use = [each for each in uploads.uploads_of(connection, group) if each.is_used]
    problems, replaced = Problems(), set[int]()
    with problems.raising():
        for file in files:
            with problems.gather():
                contents = read_file(file, edition.exam, column, rule)
                if not contents.submissions:
                    raise InputError(*contents.notices, *fault(Place(file.name), "It holds nobody's answers.").problems)
                namesakes = (each for each in in_use if each.name == file.name)
                earlier = (each for each in namesakes if (each.digest, each.student_column) != (file.digest, column))
                replaced |= {each.id for each in earlier if _is_new_version(contents, site, each, edition, rule)}
    uploads.set_rule(site, group, rule)
    return Received(uploads.keep(site, group, files, column, replaced), len(replaced))


def _unpacked(sent: Iterable[SentFile]) -> list[SentFile]:
    files: list[SentFile] = []
    for each in sent:
        files += unpacked(each)
        if len(files) > limits.UPLOADED_FILES or sum(len(file.content) for file in files) > limits.UNZIPPED_BYTES:
            raise fault(Place(each.name), "These are too many files at once. Upload them in several parts.")
    return files


def _is_new_version(contents: Contents, site: Site, earlier: Upload, edition: Edition, rule: str) -> bool:
    """Two groups' tables may have one name, and so may every student's PDF."""
    if earlier.name.lower().endswith(".pdf"):
        return False  # a second one from the same student is for the rule on duplicates
    try:
        before = read_file(uploads.file_of(site, earlier), edition.exam, earlier.student_column, rule)
    except InputError:
        return True
    was, is_now = (
        {key for submission in each.submissions for entry in submission.entries for key in entry.keys}
        for each in (before, contents)
    )
    return 2 * len(before.labels & contents.labels) >= len(before.labels) and (not was or bool(was & is_now))
