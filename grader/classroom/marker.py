"""From what each student handed in to their result: which answers count, on which values, and what is doubtful."""

from collections import deque
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import islice
from typing import Any

from grader.classroom.decisions.queue import AnswerId
from grader.classroom.papers import Answers, PaperMarks, PaperToMark, mark_paper, mark_papers
from grader.classroom.results import Result
from grader.classroom.unaided import settle
from grader.errors import Place, listed, shorten
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exam.variant_cache import CachedVariants, VariantCache
from grader.exercise.variant import Variant
from grader.files.grid import Stored
from grader.files.nodes import Problems
from grader.intake.hand_ins import HandIn
from grader.intake.handwriting import Handwriting, Seen
from grader.intake.question_names import Key
from grader.intake.spreadsheet_harm import earlier_forms, harm, lacks_zeros
from grader.intake.submission import Entry
from grader.intake.timestamps import in_order_sent, read_moment
from grader.marking.answer import as_mark, is_blank
from grader.marking.mark import Mark, Status
from grader.marking.question import Question
from grader.marking.verdict import for_review
from grader.parallel.workers import Workers

_BATCH = 200  # students


class Duplicates(StrEnum):
    """Which of a student's different answers to one question counts."""

    REVIEW = "review"
    FIRST = "first"
    LAST = "last"


_RULES = {
    Duplicates.REVIEW: "Answers that differ are left for review; `--duplicates` can pick one.",
    Duplicates.FIRST: "Where answers differ, the first counts: by its time if the rows have one, else by its row.",
    Duplicates.LAST: "Where answers differ, the last counts: by its time if the rows have one, else by its row.",
}


@dataclass(slots=True)
class _Paper:
    hand_in: HandIn
    code: str | None
    variants: Mapping[str, Variant]
    kept: dict[Key, list[Entry]]
    spoilt: set[Key]  # in a damaged row or file
    answers: Answers
    doubts: dict[str, str] = field(default_factory=dict)
    unread: dict[Key, str] = field(default_factory=dict)  # why handwriting leaves each of these for review

    @property
    def for_worker(self) -> PaperToMark | None:
        """None if an LMS drew its variants, which a worker cannot find again from the student's id."""
        if isinstance(self.variants, CachedVariants):
            return self.variants.owner, self.variants.language, self.answers
        return None


@dataclass(frozen=True, slots=True)
class MarkedFrom:
    """What a result rests on, so that it can be marked again without its files."""

    owner: str | None  # whose values it has, unless an LMS drew them
    answers: dict[str, str]  # by `exercise.question`
    doubts: dict[str, str]  # why each of these was left for review: a key of the catalogues
    is_on_unknown_sheet: bool


class Marker:
    def __init__(
        self, exam: Exam, record: Record, duplicates: Duplicates, notices: Problems, *, marks_wrong: bool = False
    ) -> None:
        """With `marks_wrong`, a handwritten number that is surely wrong does not wait for the teacher."""
        self.marks_wrong = marks_wrong
        self.exam, self.record, self.duplicates, self.notices = exam, record, duplicates, notices
        self.has_anonymous = exam.randomize and bool(record.anonymous)
        self.codes = {owner: code for code, owner in record.sheets.items()}
        self.cache = VariantCache(exam, record)
        self.undefined: set[str] = set()  # the questions that lack a reference for somebody
        self.doubtful: set[AnswerId] = set()
        self.to_confirm: set[AnswerId] = set()  # the handwriting that the teacher must read

    def results(self, hand_ins: Iterable[HandIn], workers: Workers) -> Iterator[Result]:
        """Each paper is prepared here, marked by a worker, and then checked here for what is doubtful."""
        papers = map(self._prepare, hand_ins)
        under_way: deque[list[_Paper]] = deque()

        def batches() -> Iterator[tuple[Record, list[PaperToMark]]]:
            while batch := list(islice(papers, _BATCH)):
                under_way.append(batch)
                to_mark = [each.for_worker for each in batch if each.for_worker]
                yield self.record.part(owner for owner, _, _ in to_mark), to_mark

        for batch_marks in map(iter, workers.run(mark_papers, self.exam, batches())):
            for paper in under_way.popleft():
                marked = next(batch_marks) if paper.for_worker else mark_paper(paper.variants, paper.answers)
                yield self._result(paper, marked)

    def explained(self, hand_in: HandIn) -> tuple[Result, MarkedFrom]:
        """One paper, marked here."""
        paper = self._prepare(hand_in)
        result = self._result(paper, mark_paper(paper.variants, paper.answers))
        answers = {
            f"{exercise}.{name}": text for exercise, texts in paper.answers.items() for name, text in texts.items()
        }
        owner = paper.variants.owner if isinstance(paper.variants, CachedVariants) else None
        return result, MarkedFrom(owner, answers, paper.doubts, self._is_on_unknown_sheet(hand_in))

    def _prepare(self, hand_in: HandIn) -> _Paper:
        code, variants = self._variants(hand_in)
        entries, spoilt = self._entries_by_question(hand_in, variants)
        answers: Answers = {name: {} for name in variants}
        for exercise, texts in answers.items():
            for name in self.exam.exercises[exercise].questions:
                if found := entries.get((exercise, name)):
                    if len(found) > 1:
                        found = entries[exercise, name] = self._kept(found, hand_in)
                    texts[name] = found[-1].text
        paper = _Paper(hand_in, code, variants, entries, spoilt, answers)
        self._settle_handwriting(paper)
        return paper

    def _settle_handwriting(self, paper: _Paper) -> None:
        """Takes what cannot be trusted out of its answers, so that nothing follows from it."""
        written: dict[str, dict[str, Handwriting]] = {}
        for (exercise, name), entries in paper.kept.items():
            for entry in entries:
                if entry.handwriting:
                    seen = entry.handwriting if len(entries) == 1 else Handwriting(Seen.TEXT)  # a conflict
                    written.setdefault(exercise, {})[name] = seen
        for exercise, handwriting in written.items():
            typed = {name: text for name, text in paper.answers[exercise].items() if name not in handwriting}
            settled = settle(paper.variants[exercise], handwriting, typed, marks_wrong=self.marks_wrong)
            paper.answers[exercise] = settled.answers
            paper.unread |= {(exercise, name): reason for name, reason in settled.waiting.items()}
            self.to_confirm |= {(paper.hand_in.student.id, f"{exercise}.{name}") for name in settled.to_confirm}

    def _variants(self, hand_in: HandIn) -> tuple[str | None, Mapping[str, Variant]]:
        """Those that the student answered on, and the code that says so."""
        student = hand_in.student
        code, owner = next(iter(hand_in.sheets.items()), (None, student.id))
        language = hand_in.language or self.record.languages.get(self.codes.get(owner, "")) or student.language
        if hand_in.variants:
            tags = " ".join(str(variant.student) for variant in hand_in.variants.values())
            return tags, self._drawn_by_lms(hand_in, language)
        variants = self.cache.of_student(owner, language)
        self._check_issued(hand_in, owner, variants)
        return code, variants

    def _entries_by_question(
        self, hand_in: HandIn, exercises: Container[str]
    ) -> tuple[dict[Key, list[Entry]], set[Key]]:
        """Also the questions that have an entry in a damaged row or file."""
        entries: dict[Key, list[Entry]] = {}
        spoilt = set()
        for entry, is_damaged in hand_in.entries:
            for key in entry.keys:
                if key[0] in exercises:
                    entries.setdefault(key, []).append(entry)
                    if is_damaged:
                        spoilt.add(key)
                    break
            else:
                self._note_unasked(hand_in, entry, exercises)
        return entries, spoilt

    def _drawn_by_lms(self, hand_in: HandIn, language: str | None) -> dict[str, Variant]:
        """An exercise that was not in the quiz is blank, whatever its values."""
        variants = {}
        for slot in self.exam.slots:
            drawn = [hand_in.variants[each.id] for each in slot if each.id in hand_in.variants]
            variant = drawn[0] if drawn else slot[0].variant().in_language(language)
            variants[variant.exercise.id] = variant
        return variants

    def _check_issued(self, hand_in: HandIn, owner: str, exercises: Iterable[str]) -> None:
        who, place = f"`{shorten(hand_in.student.id)}`", hand_in.place
        issued = self.record.entry_of(owner)
        if self._lacks_sheet(hand_in):
            message = f"No code says which sheet {who} had, so their answers are left for review. Add it under `sheet`."
            if not hand_in.damaged:
                hand_in.flag("no_sheet", place, message, self.notices)
        elif self.record.students and (fresh := [name for name in exercises if name not in issued]):
            message = f"{who} was never issued {listed(fresh)}, so today's file gave the values."
            hand_in.flag("not_issued", place, message, self.notices)

    def _lacks_sheet(self, hand_in: HandIn) -> bool:
        """They must have had one of the anonymous sheets, and nothing says which."""
        return self.has_anonymous and not (hand_in.sheets or hand_in.variants) and hand_in.student.id not in self.codes

    def _note_unasked(self, hand_in: HandIn, entry: Entry, exercises: Container[str]) -> None:
        """It is a question of another exercise of a `one_of`. Theirs may have one of that id, which is left out."""
        if is_blank(entry.text):
            return
        (other, name), who = entry.keys[0], f"`{shorten(hand_in.student.id)}`"
        slot = next(slot for slot in self.exam.slots if self.exam.exercises[other] in slot)
        message = f"{who} answered `{other}`, but was given another exercise."
        if own := next((each.id for each in slot if each.id in exercises and name in each.left_out), None):
            message = f"{who} answered `{name}`, but was given `{own}`, where the exam leaves it out."
        hand_in.flag("other_exercise", Place(entry.place.file, entry.place.line), message, self.notices)

    def _kept(self, handed: list[Entry], hand_in: HandIn) -> list[Entry]:
        """A student's different answers to one question, less those that `duplicates` sets aside."""
        filled, place = [entry for entry in handed if _is_filled(entry)], handed[1].place
        message = f"`{shorten(hand_in.student.id)}` handed in answers more than once. {_RULES[self.duplicates]}"
        hand_in.flag("duplicate", Place(place.file, place.line), message, self.notices)
        if self.duplicates is not Duplicates.REVIEW and (
            ordered := in_order_sent(filled, [read_moment(entry.sent) for entry in filled])
        ):
            filled = ordered[:1] if self.duplicates is Duplicates.FIRST else ordered[-1:]
        # A text that was typed confirms the same one in handwriting. A blank says nothing of a missing page.
        different = {entry.text.strip(): entry for entry in filled}
        different |= {entry.text.strip(): entry for entry in filled if not entry.handwriting}
        unseen = [entry for entry in handed if entry.handwriting and entry.handwriting.seen is Seen.PAGE_MISSING]
        return list(different.values()) or (unseen or handed)[:1]

    def _is_harmed(self, entry: Entry, paper: _Paper, exercise: str, question: Question[Any], mark: Mark) -> bool:
        """By a spreadsheet. The teacher is told."""
        change = ""
        if turned_into := harm(entry, question, mark):
            what = f"`{shorten(entry.text)}`" if entry.text else "this cell"
            change = f"holds {what} as {turned_into}" if entry.stored is Stored.STRUCK else f"made {what} {turned_into}"
        elif mark.credit == 1 or mark.status is Status.REVIEW:
            return False
        for typed in () if change else earlier_forms(entry, question):
            answers = paper.answers[exercise] | {question.id: typed}
            if paper.variants[exercise].mark(answers)[question.id].credit > mark.credit:
                change = f"may have made `{entry.text.strip()}` out of `{typed}`, which would earn more"
        if change:
            self.notices.add(entry.place, f"A spreadsheet {change}. It is left for review.")
        elif entry.stored and lacks_zeros(entry, question, mark):
            message = f"Answers to `{question.id}` lost marks for lacking final zeros. If a spreadsheet saved this file"
            self.notices.add(Place(entry.place.file), f"{message}, it may have dropped them: check those answers.")
        return bool(change)

    def _result(self, paper: _Paper, marked: PaperMarks) -> Result:
        hand_in, (marks, summary, faults) = paper.hand_in, marked
        is_on_unknown_sheet = self._is_on_unknown_sheet(hand_in)
        result = Result(hand_in.student, marks, hand_in.flags, paper.variants, paper.code, known=summary)
        for exercise in paper.variants:
            questions = self.exam.exercises[exercise].questions
            for name, key in self.exam.exercises[exercise].keys.items():
                if reason := self._doubt(paper, exercise, questions[name], marks[key], is_on_unknown_sheet):
                    paper.doubts[key] = reason
                    self._leave_for_review(result, key, paper.kept.get((exercise, name), ()), reason)
                elif key in faults and key not in self.undefined:
                    self.undefined.add(key)
                    message = f"{faults[key].message} Answers in that case are left for review."
                    self.notices.add(faults[key].place, message)
        return result

    def _is_on_unknown_sheet(self, hand_in: HandIn) -> bool:
        return self._lacks_sheet(hand_in) or len(hand_in.sheets) > 1

    def _doubt(
        self, paper: _Paper, exercise: str, question: Question[Any], mark: Mark, is_on_unknown_sheet: bool
    ) -> str | None:
        """Why the text that was marked may not be the student's answer to it: a key of the catalogues."""
        entries = paper.kept.get((exercise, question.id), ())
        if (exercise, question.id) in paper.spoilt or (paper.hand_in.damaged and not entries):
            return "review_damaged"
        if is_on_unknown_sheet:
            return "review_sheet"
        if len(entries) > 1:
            return "review_conflict"
        if reason := paper.unread.get((exercise, question.id)):
            return reason
        if entries and not entries[0].handwriting and self._is_harmed(entries[0], paper, exercise, question, mark):
            return "review_spreadsheet"
        return None

    def _leave_for_review(self, result: Result, key: str, entries: Iterable[Entry], reason: str) -> None:
        variant, question = result.question(key)
        text = " | ".join(entry.handwriting.suggestion if entry.handwriting else entry.text for entry in entries)
        result.marks[key] = as_mark(question, text, for_review(variant.language, reason), variant.language)
        result.known = None  # the summary was of the marks before
        self.doubtful.add((result.student.id, key))


def _is_filled(entry: Entry) -> bool:
    """Ink counts, even if nothing could be made of it."""
    if entry.handwriting:
        return entry.handwriting.seen not in (Seen.EMPTY, Seen.PAGE_MISSING)
    return not is_blank(entry.text)
