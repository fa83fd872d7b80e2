"""The columns of a table that say whose row it is."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from grader.exercise.draws import student_id
from grader.files.grid import Row
from grader.intake.downloads import canvas_id_column, is_participant_number
from grader.intake.headings import ColumnRole, identifies, role_of

_SPREADSHEET_GUARD = re.compile(r'="(.*)"|\'([0-9=+@-].*)|([0-9]+)[.,]0')  # `="007"`, `'007`, `7.0`
_ROUNDED_ID = re.compile(r"[1-9](?:[.,][0-9]{1,5})?E\+[0-9]{2}")


def harm_to(label: str) -> str:
    """What a spreadsheet has done to an id, if it has."""
    advice = "Format that column as text, and enter the ids again."
    return f"A spreadsheet has rounded a long id to `{label}`. {advice}" if _ROUNDED_ID.fullmatch(label) else ""


@dataclass(frozen=True, slots=True)
class Identity:
    labels: tuple[str, ...]  # the id first, then whatever else names the student
    name: str = ""
    sheet: str = ""  # its code, as typed
    language: str = ""  # the sheet's
    hints: tuple[str, ...] = ()  # from a file's name: they count only if they name a student of the class


@dataclass(frozen=True, slots=True)
class IdentityColumns:
    ids: tuple[int, ...]  # the surest first
    names: tuple[int, ...]  # the parts of a name
    sheet: int | None = None
    language: int | None = None

    @staticmethod
    def find(
        header: Row, rows: Sequence[Row], taken: Collection[int] = (), chosen: int | None = None
    ) -> "IdentityColumns":
        roles = {column: role_of(cell) for column, cell in enumerate(header.cells) if column not in taken}
        roles |= {0: ColumnRole.NAME} if canvas_id_column(header.cells) == 1 else {}
        roles = {
            column: role
            for column, role in roles.items()
            if not (role is ColumnRole.ID and is_participant_number(rows, column))
        }
        found = sorted((role, column) for column, role in roles.items() if role and identifies(role))
        found = [(role, column) for role, column in found if not rows or any(row.cell(column).strip() for row in rows)]
        if ColumnRole.TIME in roles.values() and len(found) > 1:
            # A form numbers its responses in a column named ID.
            found = [(role, column) for role, column in found if role is not ColumnRole.ID or not _counts(rows, column)]
        ids = [column for role, column in found if role < ColumnRole.NAME and column != chosen]
        parts = [column for role, column in reversed(found) if role > ColumnRole.NAME]
        names = [column for role, column in found if role is ColumnRole.NAME][:1] or parts
        first = {role: column for column, role in reversed(roles.items()) if column != chosen}
        ids = ids if chosen is None else [chosen, *ids]
        return IdentityColumns(tuple(ids), tuple(names), first.get(ColumnRole.SHEET), first.get(ColumnRole.LANGUAGE))

    def __bool__(self) -> bool:
        return bool(self.ids or self.names) or self.sheet is not None

    @property
    def used(self) -> set[int]:
        return {*self.ids, *self.names}

    def of(self, row: Row) -> Identity:
        name = " ".join(student_id(" ".join(map(row.cell, self.names))).split())
        labels = [clean_id(row.cell(column)) for column in self.ids] + [name]
        sheet, language = row.cell(self.sheet).strip(), row.cell(self.language)
        return Identity(tuple(dict.fromkeys(label for label in labels if label)), name, sheet, language)


def clean_id(text: str) -> str:
    label = student_id(" ".join(text.replace("\u200b", "").split()))
    guarded = _SPREADSHEET_GUARD.fullmatch(label)
    return next(filter(None, guarded.groups()), "") if guarded else label


def hints_in(names: Iterable[str]) -> tuple[str, ...]:
    """An LMS puts the student's name before an underscore, in a file's name or in its folder's."""
    return tuple(dict.fromkeys(clean_id(part) for name in names for part in (name, name.partition("_")[0]) if part))


def _counts(rows: Sequence[Row], column: int) -> bool:
    cells = [row.cell(column).strip() for row in rows]
    return all(re.fullmatch("[1-9][0-9]{0,5}", cell) and int(cell) <= 2 * len(rows) + 50 for cell in cells)
