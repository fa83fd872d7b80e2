"""Giving each student of the class the paper that the uploads say they handed in.

It takes the steps of `grader grade` as far as the marking, and stores which values and answers each paper has. It is
done again whenever anything that it rests on has changed, so a paper never lags behind the files.
"""

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import lru_cache
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, select

from grader import limits
from grader.classroom.attendance import take_attendance
from grader.classroom.marker import Duplicates, MarkedFrom, Marker
from grader.classroom.results import Result
from grader.errors import InputError, Place, Problem, fault
from grader.exam.codes import as_code
from grader.exam.issued import Record
from grader.files.nodes import Problems
from grader.intake.hand_ins import HandIn, gather
from grader.intake.identity import Identity
from grader.intake.roster import Roster
from grader.intake.submission import Submission
from grader.units.precise import precisely
from grader.web.on_paper import uploads
from grader.web.on_paper.reading import Contents, read_file
from grader.web.on_paper.uploads import Upload
from grader.web.rosters.classes import Class, has_begun, owe_scores
from grader.web.rosters.enrolment import Member, Origin, enrol, members_of
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.database import insert_into, storable
from grader.web.store.tables import intakes, papers, students
from grader.web.student.papers import ON_PAPER, _values_in

_NOWHERE = Place("")  # of what no file holds
_MOST_NOTICES = 500
Row = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Intake:
    notices: list[Problem]
    has_failed: bool  # the notices then say why, and the papers are as they were before


@dataclass(frozen=True, slots=True)
class _Inputs:
    files: list[Upload]
    rule: str
    members: list[Member]

    @staticmethod
    def of(connection: Connection, group: Class) -> "_Inputs":
        files = [each for each in uploads.uploads_of(connection, group) if each.is_used]
        return _Inputs(files, uploads.rule_of(connection, group), members_of(connection, group))

    @property
    def summary(self) -> str:
        listed = [
            (each.id, each.as_student(), each.is_enrolled) for each in self.members if each.origin != Origin.UPLOAD
        ]
        sheets = [(each.id, each.sheet) for each in self.members if each.sheet]
        return ascii(([each.id for each in self.files], self.rule, listed, sheets))

    @property
    def by_label(self) -> dict[str, Member]:
        """Two accounts of an LMS may share one, and then neither can be meant by it."""
        labels = Counter(each.label for each in self.members)
        return {each.label if labels[each.label] == 1 else f"{each.label} ({each.id})": each for each in self.members}


def follow_uploads(site: Site, group: Class, edition: Edition) -> Intake:
    """Quick, unless something has changed."""
    with site.database.reading() as connection:
        inputs = _Inputs.of(connection, group)
        last = connection.execute(select(intakes).where(intakes.c.class_id == group.id)).first()
    try:
        record = edition.exam.record_file.read()
    except InputError as error:
        return Intake(list(error.problems), has_failed=True)
    stamp = sha256(ascii((edition.digest, inputs.summary, _summary_of(record))).encode()).hexdigest()
    if last and last.stamp == stamp:
        return Intake([Problem(Place(*place), message) for *place, message in last.notices], has_failed=False)
    try:
        _refuse_lost_record(site, group, record)
        found, notices = _papers(site, edition, record, inputs)
    except InputError as error:
        return Intake(list(error.problems), has_failed=True)
    with site.database.writing(limits.DATABASE_UPGRADE_SECONDS) as connection:
        uploads.hold_intake(connection, group)
        if is_current := _Inputs.of(connection, group).summary == inputs.summary:
            _store(connection, group, inputs, found)
            kept = [[each.place.file, each.place.line, each.place.column, each.message] for each in notices]
            connection.execute(intakes.update().where(intakes.c.class_id == group.id).values(stamp=stamp, notices=kept))
    return Intake(notices, has_failed=False) if is_current else follow_uploads(site, group, edition)


def _summary_of(record: Record) -> str:
    """Values are only ever added to a record, so their names say enough."""
    return ascii((record.sheets, record.languages, list(record.students), list(record.spares), list(record.tags)))


def _refuse_lost_record(site: Site, group: Class, record: Record) -> None:
    """Without it the seed would give values again, and they need not be those that were printed."""
    asking = select(papers.c.drawn_as, papers.c.handed_in).join(students)
    with site.database.reading() as connection:
        rows = connection.execute(asking.where(students.c.class_id == group.id, papers.c.round == ON_PAPER)).all()
        is_begun = has_begun(connection, group)
    if is_begun and any(row.handed_in.get("is_recorded") and not record.entry_of(row.drawn_as) for row in rows):
        raise fault(Place(record.file), "This record has lost the values that were printed. Restore it from a backup.")


@precisely
def _papers(
    site: Site, edition: Edition, record: Record, inputs: _Inputs
) -> tuple[dict[str, tuple[HandIn, Row]], list[Problem]]:
    """By label, for all who are in the class or in the files. Raises `InputError`."""
    exam, members, notices = edition.exam, inputs.by_label, Problems()
    everyone = {label: replace(member.as_student(), id=label) for label, member in members.items()}
    roster = Roster(
        everyone[label] for label, each in members.items() if each.is_enrolled and each.origin != Origin.UPLOAD
    )

    submissions: list[Submission] = []
    for upload in inputs.files:
        contents = _contents(site, upload, edition, inputs.rule, _summary_of(record))
        submissions += contents.submissions
        notices.found += contents.notices
    typed_codes = {label: member.sheet for label, member in members.items() if member.sheet}
    hand_ins = gather(_on_typed_sheets(submissions, typed_codes, roster), exam, roster, notices)
    if uploaded := {label: each for label, each in hand_ins.items() if each.place != _NOWHERE}:
        # Who is absent is not said here, since their answers may be typed in.
        present = Roster(each for each in roster.students.values() if each.id in uploaded)
        take_attendance(exam, record, present if present else roster, hand_ins, notices, _NOWHERE)

    duplicates = Duplicates(inputs.rule) if inputs.rule in tuple(Duplicates) else Duplicates.REVIEW
    marker, quiet_marker = (Marker(exam, record, duplicates, each) for each in (notices, Problems()))
    found = {}
    for label in dict.fromkeys((*hand_ins, *everyone)):
        hand_in = hand_ins.get(label) or HandIn(everyone[label], _NOWHERE)
        result, source = (marker if label in uploaded else quiet_marker).explained(hand_in)
        found[label] = hand_in, _row(record, result, source, is_uploaded=label in uploaded)
    return found, sorted(set(notices.found))[:_MOST_NOTICES]


@lru_cache(maxsize=2 * limits.UPLOADED_FILES)
def _contents(site: Site, upload: Upload, edition: Edition, rule: str, record_summary: str) -> Contents:
    return read_file(uploads.file_of(site, upload), edition.exam, upload.student_column, rule)


def _on_typed_sheets(submissions: list[Submission], codes: Mapping[str, str], roster: Roster) -> Iterator[Submission]:
    """A code that the teacher typed beside a name says which sheet that student had, and whose that sheet is."""
    holders = {code: label for label, code in codes.items()}
    for submission in submissions:
        identity = submission.identity
        named = next(filter(None, map(roster.find, identity.labels)), None)
        said = [code for code in map(as_code, (identity.sheet, *identity.labels)) if code]
        is_filled_in = submission.damage or any(entry.text.strip() for entry in submission.entries)
        if named and named.id in codes and is_filled_in:  # else it is the row of the sheet that they did not use
            labels = tuple(label for label in identity.labels if not as_code(label) or roster.find(label))
            identity = replace(identity, labels=labels, sheet=codes[named.id])
        elif not named and said and said[0] in holders:
            identity = replace(identity, labels=(holders[said[0]],), sheet=said[0])
        yield replace(submission, identity=identity)
    for label, code in codes.items():
        yield Submission(Identity((label, code)), _NOWHERE)


def _row(record: Record, result: Result, source: MarkedFrom, *, is_uploaded: bool) -> Row:
    drawn_as = source.owner or result.student.id
    entry = deepcopy(record.entry_of(source.owner)) if source.owner else {}
    own = Record("", students={drawn_as: entry}, tables=dict(record.tables))
    is_recorded = bool(entry)
    for name, variant in result.variants.items():
        own.add(drawn_as, variant)
        if not source.owner:  # the LMS's boxes had units of their own beside them
            entry[name]["beside"] = dict(variant.given.beside)
    return {
        "language": next(iter(result.variants.values())).language,
        "drawn_as": drawn_as,
        "issued": _values_in(own, drawn_as),
        "handed_in": {
            "is_uploaded": is_uploaded,
            "is_recorded": is_recorded,
            "is_on_unknown_sheet": source.is_on_unknown_sheet,
            "sheet": result.sheet,
            "answers": source.answers,
            "doubts": {key: [reason, result.marks[key].answer] for key, reason in source.doubts.items()},
            "flags": result.flags,
        },
    }


def _store(connection: Connection, group: Class, inputs: _Inputs, found: Mapping[str, tuple[HandIn, Row]]) -> None:
    members = inputs.by_label
    asking = select(papers).join(students).where(students.c.class_id == group.id, papers.c.round == ON_PAPER)
    stored = {row["student_id"]: row for row in connection.execute(asking).mappings()}
    changed = []
    for label, (hand_in, row) in found.items():
        member = members.get(label) or enrol(connection, group, storable(label), hand_in.student, Origin.UPLOAD)
        if member.origin == Origin.UPLOAD and member.is_enrolled != (is_named := row["handed_in"]["is_uploaded"]):
            connection.execute(students.update().where(students.c.id == member.id).values(is_enrolled=is_named))
        if member.id not in stored or any(stored[member.id][name] != value for name, value in row.items()):
            adding = insert_into(connection, papers).values(
                student_id=member.id, round=ON_PAPER, opened_at=time.time(), **row
            )
            connection.execute(adding.on_conflict_do_update(index_elements=["student_id", "round"], set_=row))
            changed.append(member.id)
    if changed:
        owe_scores(connection, group, *changed)
