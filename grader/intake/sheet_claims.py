"""Which printed sheet a row or a file answers. The sheet decides the values, and the student gets the marks."""

from dataclasses import dataclass

from grader.errors import shorten
from grader.exam.codes import NO_CODE, as_code, is_checked
from grader.exam.exam import Exam
from grader.intake.identity import Identity
from grader.intake.roster import Roster


@dataclass(frozen=True, slots=True)
class Claim:
    labels: tuple[str, ...]  # of the student
    code: str = ""
    owner: str = ""  # whom the sheet was issued to
    doubt: str = ""  # why the code cannot be used

    @property
    def names_sheet(self) -> bool:
        return bool(self.code or self.doubt)


class SheetClaims:
    def __init__(self, exam: Exam, roster: Roster) -> None:
        self.exam, self.roster, self.owners = exam, roster, exam.record_file.read().sheets

    def of(self, identity: Identity) -> Claim:
        typed = identity.sheet or next(filter(self._is_a_code, identity.labels), "")
        code = as_code(typed) or ""
        checked = bool(code) and is_checked(code)
        if not typed or not (
            self.owners or checked or code == NO_CODE
        ):  # with no sheets, such a column means something else
            return Claim(identity.labels)
        labels = tuple(label for label in identity.labels if not code or as_code(label) != code)
        if labels == (identity.name,) and not self.roster.find(identity.name):
            labels = ()
        # An exercise of the bank has no record, and everyone has its nominal values.
        owner = self.owners.get(code) or (code if checked and self.exam.is_in_bank else "")
        if not owner:
            return Claim(labels, doubt=self._doubt(typed, checked))
        hinted = tuple(filter(self.roster.find, identity.hints)) if owner == code else ()
        return Claim(labels or hinted[:1] or (owner,), code, owner)

    def _is_a_code(self, label: str) -> bool:
        return bool(self.owners and as_code(label) and not self.roster.find(label))

    def _doubt(self, typed: str, checked: bool) -> str:
        if as_code(typed) == NO_CODE:
            return "This sheet is a draft, whose values were not recorded."
        if checked:
            return f"`{shorten(typed)}` is not a sheet of this exam: {self.exam.record_file.path.name} lacks it."
        letters = typed.upper().replace("-", "").replace(" ", "")[:20]
        near = [code for code in self.owners if _one_slip_apart(letters, code.replace("-", ""))]
        return f"The sheet's code `{shorten(typed)}` is mistyped." + (f" Is it `{near[0]}`?" if len(near) == 1 else "")


def _one_slip_apart(typed: str, letters: str) -> bool:
    def cuts(word: str) -> set[str]:
        return {word, *(word[:at] + word[at + 1 :] for at in range(len(word)))}

    return not cuts(typed).isdisjoint(cuts(letters))
