"""The folder that `grade --out` keeps: marks, the review file, the report and the feedback pages."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from grader.classroom.decisions.queue import AnswerId
from grader.classroom.regrade import Json, dropped_decisions, read_earlier
from grader.classroom.results import ClassMarks
from grader.errors import Place, Problem, fault, listed, shorten
from grader.files.atomic import replace_files
from grader.files.claim import claim_of, has_claim, refuse_if_claimed
from grader.messages import catalogue
from grader.parallel.workers import Progress, Workers
from grader.reports.marks_files import marks_files

NAMES = ("marks.csv", "marks.json", "marks.xlsx", "review.csv", "report.html")
_RETURNED = ".scan.pdf"  # not `.pdf`, which a teacher may use for files of their own


@dataclass(frozen=True)
class MarksFolder:
    path: Path

    @property
    def review(self) -> Path:
        return self.path / "review.csv"

    @cached_property
    def earlier(self) -> Json | None:
        return read_earlier(self.path / "marks.json")

    def earlier_answers(self) -> dict[AnswerId, str]:
        students = self.earlier["students"] if self.earlier else ()
        return {(each["id"], key): mark["answer"] for each in students for key, mark in each["marks"].items()}

    def strays(self) -> Iterator[Problem]:
        for file in sorted(self.path.glob("review*.*")):
            if file != self.review and file.suffix.lower() in (".csv", ".xlsx", ".ods", ".xls"):
                yield Problem(
                    Place(str(file)), "Only review.csv is read. If your decisions are here, save it under that name."
                )

    def _backups(self) -> list[Path]:
        return sorted(self.path.glob("backups/review-[0-9][0-9][0-9][0-9].csv"))

    def refuse_another_exam(self, marks: ClassMarks) -> None:
        earlier, exam = self.earlier, marks.exam
        refuse_if_claimed(self.path, exam.path)
        if not earlier:
            return
        # A folder may have no claim, or the claim of a file that has gone. Its marks then tell whose it is.
        name = str(earlier.get("exam", exam.id))
        exercises = {key.rpartition(".")[0] for student in earlier["students"] for key in student["marks"]}
        is_other = name != exam.id or bool(exercises and exercises.isdisjoint(exam.exercises))
        if is_other or (not has_claim(self.path) and _has_other_values(earlier, marks)):
            raise fault(
                Place(str(self.path)),
                f"This folder holds the marks of another exam, `{shorten(name)}` ({listed(sorted(exercises), 3)}), so "
                "nothing was written. Choose another `--out`. If it is this exam, renamed, move its marks.json away.",
            )

    def refuse_losing_decisions(self, marks: ClassMarks) -> None:
        """Emptying a row is how one decision is taken back. Several at once look like an old copy of the file."""
        dropped = dropped_decisions(self.earlier, marks) if self.earlier else set()
        if len(dropped) > 1 or (dropped and not self.review.exists()):
            restore = (
                f"Copy {backups[-1]} over it to get them back, or" if (backups := self._backups()) else "Restore it, or"
            )
            raise fault(
                Place(str(self.review)),
                f"{len(dropped)} of your decisions are no longer here, so nothing was written. {restore} "
                "add `--drop-decisions` if you mean it.",
            )

    def write(self, marks: ClassMarks, answers: Sequence[Path]) -> None:
        from grader.reports.report import report_page  # pages need libraries that are slow to import

        assert marks.review
        files = marks_files(marks, self.path) | {self.path / "report.html": report_page(marks)}
        files[self.review] = marks.review.as_bytes(_delimiter(answers, marks.exam.language))
        on_disk = self.review.read_bytes() if self.review.is_file() else None
        if on_disk != marks.review.as_read:
            raise fault(
                Place(str(self.review)), "It was saved during the marking, so nothing was written. Grade again."
            )
        backups = self._backups()
        is_new = not backups or backups[-1].read_bytes() != files[self.review]
        if is_new and any(row.is_the_teachers for row in marks.review.rows):
            number = min(int(backups[-1].stem[-4:]) + 1, 9999) if backups else 1
            files[self.path / "backups" / f"review-{number:04}.csv"] = files[self.review]
        if on_disk == files[self.review]:  # it may stay open in a spreadsheet
            del files[self.review]
        replace_files(files | claim_of(self.path, marks.exam.path), outdated=self._pages(marks))

    def _pages(self, marks: ClassMarks) -> list[Path]:
        """The feedback pages and PDFs of the last grading, and any that has the name of one to come."""
        from grader.reports.feedback import file_names

        before = [each["id"] for each in self.earlier["students"]] if self.earlier else []
        now = [result.student.id for result in marks.results]
        names = {
            name for ids in (before, now) for end in (".html", _RETURNED) for name in file_names(ids, end).values()
        }
        folder = self.path / "feedback"
        return [folder / name for name in sorted(names)] if folder.is_dir() else []

    def returned_pages(self, students: Iterable[str]) -> dict[str, Path]:
        """Given all the ids, where each one's scanned pages are, if they have any."""
        from grader.reports.feedback import file_names

        return {student: self.path / "feedback" / name for student, name in file_names(students, _RETURNED).items()}

    def write_feedback(
        self,
        marks: ClassMarks,
        *,
        wanted: bool,
        solutions: bool,
        progress: Progress = iter,
        workers: Workers | None = None,
    ) -> list[Problem]:
        """After `write`, which has removed the last grading's pages. Returns what could not be drawn."""
        from grader.reports.feedback import feedback_pages, file_names

        folder = self.path / "feedback"
        problems: dict[Place, Problem] = {}
        names = file_names(result.student.id for result in marks.results) if wanted else {}
        results = marks.results if wanted else []
        pages = feedback_pages(marks.exam, results, solutions, workers or Workers())
        for result, (content, undrawn) in zip(progress(results), pages, strict=True):
            replace_files({folder / names[result.student.id]: content})
            problems |= {problem.place: problem for problem in undrawn}
        return sorted(problems.values())


def _delimiter(answers: Sequence[Path], language: str) -> str:
    """The one that the teacher's spreadsheet saves with, and so opens: their own CSV shows it."""
    for path in (path for path in answers if path.suffix.lower() == ".csv" and path.is_file()):
        with path.open("rb") as file:
            start = re.sub(rb'"[^"]*"|[0-9],[0-9]', b"", file.read(2000))
        return ";" if start.count(b";") > start.count(b",") else ","
    return ";" if catalogue(language)["decimal_mark"] == "," else ","


def _has_other_values(earlier: Json, marks: ClassMarks) -> bool:
    """Whether everyone had other numbers, as in another year's exam on the same exercises."""
    before = {student["id"]: student.get("values", {}) for student in earlier["students"]}
    same = [
        any(
            before[result.student.id].get(name) == digest
            for name, digest in zip(result.variants, result.summary.digests, strict=True)
        )
        for result in marks.results
        if before.get(result.student.id)
    ]
    return len(same) > 1 and not any(same)
