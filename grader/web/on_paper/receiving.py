"""Taking the files that a teacher sends. If one cannot be read, none is kept."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader import limits
from grader.errors import InputError, Place, fault
from grader.files.nodes import Problems
from grader.marking.answer import is_blank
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
    """Only if no answer would vanish with the earlier one: two markers may each fill in a copy of one table."""
    if earlier.name.lower().endswith(".pdf"):
        return False  # a second one from the same student is for the rule on duplicates
    try:
        before = read_file(uploads.file_of(site, earlier), edition.exam, earlier.student_column, rule)
    except InputError:
        return True
    was, is_now = _answers_in(before), _answers_in(contents)
    newcomers = [answers for who, answers in is_now.items() if who not in was]  # one may be a mistyped id, mended
    return all(answers.keys() <= is_now.get(who, {}).keys() or answers in newcomers for who, answers in was.items())


def _answers_in(contents: Contents) -> dict[str, dict[object, str]]:
    """Those that are not blank, by student and question."""
    found: dict[str, dict[object, str]] = {}
    for each in contents.submissions:
        who = next(iter(each.identity.labels), each.identity.sheet)
        for entry in (entry for entry in each.entries if not is_blank(entry.text)):
            found.setdefault(who, {})[entry.keys] = entry.text
    return found
