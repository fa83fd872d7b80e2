"""Applying the decisions in review.csv, and giving a row to each answer that still needs one."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from grader.classroom.decisions.queue import AnswerId, Queue, digest_of, typed_digest
from grader.classroom.decisions.review_file import ReviewFile, ReviewRow
from grader.classroom.results import Result
from grader.errors import Place, did_you_mean, fault, shorten
from grader.exam.exam import Exam
from grader.files.nodes import Problems
from grader.intake.question_names import QuestionNames
from grader.intake.roster import Roster
from grader.marking.mark import Mark, Status, plain_number
from grader.messages import say

# A spreadsheet may change any id or answer that it saves, so a row is known by its code: whose answer it is, what
# that answer was, and whether identical ones share the decision.
_CODE = re.compile(r"(?P<scope>all|one)-(?P<whose>[0-9a-f]{10})-(?P<typed>[0-9a-f]{10})")
_OUTDATED = "Not applied: the answer has changed since. Delete this row once you have seen to it."
_NO_PLACE = Place("")


class Review(Queue):
    def __init__(self, exam: Exam, results: Iterable[Result], notices: Problems, doubtful: set[AnswerId]) -> None:
        super().__init__(results, doubtful)
        self.exam, self.notices = exam, notices
        self.outdated: dict[AnswerId, Place] = {}
        self._by_digest: dict[str, AnswerId] = {}

    @cached_property
    def roster(self) -> Roster:
        return Roster(result.student for result in self.results.values())

    def apply(self, file: ReviewFile, earlier_answers: dict[AnswerId, str]) -> ReviewFile:
        """Changes the results, and returns the file to write. Raises `InputError` with every row at fault."""
        problems, kept = Problems(), [row for row in file.rows if row.is_the_teachers]
        own: dict[AnswerId, ReviewRow] = {}
        shared: dict[AnswerId, ReviewRow] = {}
        with problems.raising():
            for row in kept:
                with problems.gather():
                    answers = list(self._answers(row, earlier_answers))
                    rows = shared if row["code"].startswith("all") else own
                    for answer in answers:
                        first = rows.setdefault(answer, row)
                        if (first["points"], first["comment"]) != (row["points"], row["comment"]):
                            raise fault(row.place, f"Line {first.place.line} already decides this answer. Keep one.")
            self._share(shared)
            chosen = shared | {answer: row for answer, row in own.items() if row["points"] or answer not in shared}
            for answer, row in chosen.items():
                with problems.gather():
                    comment = own[answer]["comment"] if answer in own else ""
                    self._decide(answer, row, comment or row["comment"])
        settled = {answer for answer, row in chosen.items() if row["points"] or answer in shared}
        for answer in self.outdated.keys() - settled:
            self._flag(answer)
        everything = self.automatic if self.outdated else self.waiting  # for their order
        pending = [answer for answer in everything if answer in self.waiting or answer in self.outdated]
        fresh = self._fresh_rows(
            answer
            for answer in pending
            if answer not in settled and not (answer in own and answer not in self.outdated)
        )
        return ReviewFile([*fresh, *kept], file.delimiter, file.as_read)

    def _answers(self, row: ReviewRow, earlier_answers: dict[AnswerId, str]) -> Iterator[AnswerId]:
        """Those that the row still stands for. A row that the teacher added gets its code here."""
        if not (row["student"] or row["question"] or row["points"] or row["code"]):
            return  # a note
        code, named = _CODE.fullmatch(row["code"].lower()), self._named(row)
        if not code or (named and digest_of(*named) != code["whose"] and not self._coded(code["whose"], like=named)):
            answer = named or self._refuse(row)
            typed = earlier_answers.get(answer, self.automatic[answer].answer)
            # A copied row is a new decision. One that lost its code, or whose question was renamed, is still shared.
            shared = bool(row["also"]) and not (code and self._coded(code["whose"]))
            also = row["also"] if shared else ""
            row.cells |= self._row([answer], shared=shared, typed=typed).cells | {"also": also}
            code = _CODE.fullmatch(row["code"])
            assert code
        first = named if named and digest_of(*named) == code["whose"] else self._coded(code["whose"])
        key = first[1] if first else row["question"]
        others = (
            self.roster.find(label.strip()) for label in row["also"].partition(":")[2].split("|") if label.strip()
        )
        members = [
            *filter(None, [first]),
            *((each.id, key) for each in others if each and (each.id, key) in self.automatic),
        ]
        valid = [answer for answer in members if typed_digest(self.automatic[answer].answer) == code["typed"]]
        self.outdated |= {answer: row.place for answer in members if answer not in valid}
        if not valid:
            row.cells["why"] = _OUTDATED if members else self._orphaned(row)
            if not members:
                self.notices.add(row.place, row["why"])
        elif first in valid:
            fresh = self._row([first], shared=False).cells
            row.cells |= {column: fresh[column] for column in ("student", "question", "answer", "reference", "why")}
        yield from valid

    def _orphaned(self, row: ReviewRow) -> str:
        if not self.roster.find(row["student"]):
            return f"Not applied: `{shorten(row['student'])}` is no longer among the marks."
        return (
            f"Not applied: `{shorten(row['question'])}` is no longer among the marks. "
            "If the question was renamed, put its new id in this row."
        )

    def _named(self, row: ReviewRow) -> AnswerId | None:
        student = self.roster.find(row["student"]) if row["student"] else None
        if student and (student.id, row["question"]) in self.automatic:
            return student.id, row["question"]
        named = student and QuestionNames(self.exam).find(row["question"], row.place)
        answers = ((student.id, ".".join(key)) for key in named.keys) if student and named else ()
        return next((answer for answer in answers if answer in self.automatic), None)

    def _coded(self, digest: str, like: AnswerId | None = None) -> AnswerId | None:
        """With `like`, only if a spreadsheet may have turned one student's id into the other's."""
        self._by_digest = self._by_digest or {digest_of(*answer): answer for answer in self.automatic}
        answer = self._by_digest.get(digest)
        return answer if not like or (answer and answer[1] == like[1] and answer[0].lstrip("0") == like[0]) else None

    def _refuse(self, row: ReviewRow) -> AnswerId:
        if not row["student"]:
            raise fault(row.place, "This row names no student.")
        if not self.roster.find(row["student"]):
            hint = did_you_mean(row["student"], self.results)
            raise fault(row.place, f"`{shorten(row['student'])}` is not among the students who handed in.{hint}")
        hint = QuestionNames(self.exam).suggestion(row["question"])
        raise fault(row.place, f"`{shorten(row['student'])}` has no question `{shorten(row['question'])}`.{hint}")

    def _share(self, shared: dict[AnswerId, ReviewRow]) -> None:
        """With identical answers that have come in since."""
        rows = {self.waiting[answer]: row for answer, row in shared.items() if answer in self.waiting}
        for answer, group in self.waiting.items():
            if answer not in shared and (row := rows.get(group)):
                shared[answer] = row
                row.cells["also"] = f"{row['also']} | {answer[0]}" if row["also"] else _also([answer])

    def _decide(self, answer: AnswerId, row: ReviewRow, comment: str) -> None:
        result, mark = self.results[answer[0]], self.automatic[answer]
        self.automatic.replaced[answer] = mark
        language, most = result.question(answer[1])[0].language, Decimal(str(mark.max_points))
        out_of = row.number("max_points", most) or most
        points = row.number("points", out_of)
        if points is None:
            result.marks[answer[1]] = replace(mark, comment=comment, feedback=f"{mark.feedback} {comment}".strip())
            return
        if points > out_of:
            raise fault(
                row.place, f"`{answer[1]}` is out of {plain_number(float(out_of))}, so it cannot get {row['points']}."
            )
        if out_of != most:
            self.notices.add(
                row.place, f"`{answer[1]}` is now out of {mark.max_points:g}, so these points were scaled."
            )
        if out_of != most and most:  # once, so that points typed from now on are out of the new total
            row.cells |= {"points": f"{float(points * most / out_of):.6g}", "max_points": f"{mark.max_points:g}"}
        result.marks[answer[1]] = decided(mark, float(points / out_of) if out_of else 1, comment, language)

    def _flag(self, answer: AnswerId) -> None:
        message = (
            f"The answer of `{shorten(answer[0])}` to `{answer[1]}` has changed, so your decision was not applied."
        )
        self.notices.add(self.outdated[answer], message)
        self.results[answer[0]].flags.append({"kind": "decision_outdated", "question": answer[1], "message": message})

    def _fresh_rows(self, answers: Iterable[AnswerId]) -> list[ReviewRow]:
        """Question by question, as one marks a pile of papers."""
        groups: dict[tuple[object, ...], list[AnswerId]] = {}
        for answer in answers:
            groups.setdefault(self.waiting.get(answer, answer), []).append(answer)
        order = self.exam.keys
        in_order = sorted(groups.items(), key=lambda group: order.index(group[1][0][1]))
        return [self._row(members, shared=group != members[0]) for group, members in in_order]

    def _row(self, answers: list[AnswerId], *, shared: bool, typed: str | None = None) -> ReviewRow:
        first, mark = answers[0], self.automatic[answers[0]]
        typed = mark.answer if typed is None else typed
        cells = {
            "student": first[0],
            "question": first[1],
            "answer": shorten(typed, 30_000),
            "max_points": f"{mark.max_points:g}",
            "reference": self.reference(first, self.exam.language) or "",
            "why": self.why(first, self.exam),
            "also": _also(answers[1:]),
            "code": f"{'all' if shared else 'one'}-{digest_of(*first)}-{typed_digest(typed)}",
        }
        return ReviewRow(cells, _NO_PLACE)


def _also(answers: list[AnswerId]) -> str:
    """The word keeps a spreadsheet from taking an id for a number."""
    return "same: " + " | ".join(student for student, _ in answers) if answers else ""


def decided(mark: Mark, credit: float, comment: str, language: str) -> Mark:
    remarks = (say(language, "decided"),)
    return replace(
        mark,
        status=Status.CORRECT if credit == 1 else Status.INCORRECT,
        credit=credit,
        points=credit * mark.max_points,
        feedback=" ".join((*remarks, comment)).strip(),
        remarks=remarks,
        diagnosis=None if credit == 1 else mark.diagnosis,
        carried=(),
        decided=True,
        comment=comment,
    )
