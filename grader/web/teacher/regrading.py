"""What an edit would change for a class that has begun, and applying it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import unified_diff
from typing import Any

from grader.classroom.regrade import MarkChange, changes
from grader.errors import InputError
from grader.files.text import decode
from grader.marking.answer import is_blank
from grader.web.rosters.classes import Class, owe_scores
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import classes
from grader.web.student.access import Phase
from grader.web.teacher.marks import MarkedPaper, class_marks, standings

_MOST_LINES = 300


@dataclass(frozen=True, slots=True)
class Regrade:
    changes: list[MarkChange]
    orphans: dict[str, int]  # the answers to questions that are gone
    files: dict[str, list[str]]  # the lines that differ
    changes_mode: bool
    spoilt: list[str]  # what students were given, and could no longer be shown
    is_refused: bool  # for that, since some are still at work
    names: dict[str, str] = field(default_factory=dict)  # by student's id


def regrade(site: Site, group: Class, old: Edition, new: Edition) -> Regrade:
    """Changes nothing. Raises `ExerciseError` if the papers cannot be marked with the new edition."""
    everyone = standings(site, group, old)
    edited = standings(site, group, new)
    after, spoilt, is_refused = class_marks(new, edited), dict[str, str](), False
    for standing in (each for each in edited if each.rounds):
        for variant in standing.rounds[-1].result.variants.values():
            spoilt |= (lost := variant.lost)
            is_refused |= bool(lost) and standing.access.phase is Phase.OPEN and not standing.access.sitting.is_practice
    earlier: dict[str, Any] = class_marks(old, everyone).as_json()
    typed = Counter(key for standing in everyone for each in standing.rounds for key in _answered(each))
    return Regrade(
        list(changes(earlier, after)),
        {key: count for key, count in typed.items() if key not in after.questions},
        dict(_differences(old.snapshot.files, new.snapshot.files)),
        old.exam.sitting.mode != new.exam.sitting.mode,
        [f"`{name}` {why}." for name, why in spoilt.items()],
        is_refused,
        {each.access.member.label: each.access.member.called for each in everyone},
    )


def _answered(marked: MarkedPaper) -> set[str]:
    """The answers that were uploaded are in the marks alone."""
    return {key for key, mark in marked.automatic.items() if not is_blank(mark.answer)} | set(marked.paper.drafts)


def _differences(old: dict[str, bytes], new: dict[str, bytes]) -> Iterator[tuple[str, list[str]]]:
    for name in sorted(name for name in old.keys() | new.keys() if old.get(name) != new.get(name)):
        try:
            before, after = (decode(files.get(name, b""), name).splitlines() for files in (old, new))
        except InputError:  # a picture
            before = after = []
        lines = list(unified_diff(before, after, n=1, lineterm=""))[3:]
        yield name, ["…" if line.startswith("@@") else line for line in lines[:_MOST_LINES]]


def apply(site: Site, group: Class, new: Edition) -> None:
    with site.database.writing() as connection:
        new.keep(connection)
        connection.execute(classes.update().where(classes.c.id == group.id).values(edition=new.digest))
        owe_scores(connection, group)
