"""Marks, worked out from an edition, the papers and the teacher's decisions. None is stored, so none can be stale."""

import time
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from grader.classroom.copies.search import flag_copies
from grader.classroom.decisions.review import decided
from grader.classroom.results import ClassMarks, Result
from grader.exercise.variant import Variant
from grader.intake.roster import Student
from grader.marking.answer import as_mark, is_blank
from grader.marking.mark import Mark, Status
from grader.marking.verdict import Verdict, for_review
from grader.messages import fold, say
from grader.units.precise import precisely
from grader.web.rosters.classes import Class
from grader.web.rosters.enrolment import members_of
from grader.web.rosters.staff import is_staff, teachers_of
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import students
from grader.web.student.access import Access, Phase
from grader.web.student.papers import OnlinePaper, SentAnswer, papers_of, whole_papers

_FOR_A_PERSON = (Status.REVIEW, Status.INVALID)


@dataclass(frozen=True, slots=True)
class MarkedPaper:
    paper: OnlinePaper
    automatic: dict[str, Mark]
    result: Result  # with the decisions
    superseded: Collection[str] = ()  # the exercises that went on in the next round, with their answers

    @property
    def outdated(self) -> set[object]:
        return {flag["question"] for flag in self.result.flags if flag["kind"] == "decision_outdated"}

    @property
    def doubtful(self) -> list[str]:
        """Of an exam on paper, the answers that may not be what the student wrote, or not on these values."""
        return [key for key in self.automatic if _doubt_about(self.paper, key)]

    @property
    def waiting(self) -> list[str]:
        """What needs the teacher."""
        outdated = self.outdated
        unsure = (key for key, mark in self.result.marks.items() if mark.status in _FOR_A_PERSON or key in outdated)
        return [key for key in unsure if key.rpartition(".")[0] not in self.superseded]


@dataclass(frozen=True, slots=True)
class Standing:
    access: Access
    rounds: list[MarkedPaper]
    is_staff: bool = False  # any work is then a trial, which counts nowhere

    @property
    def counted(self) -> MarkedPaper | None:
        """In practice, the best round. Rounds that each renew one exercise count as one, with each exercise's best."""
        runs: list[list[MarkedPaper]] = []
        for each in self.rounds:
            if runs and each.paper.carried:
                runs[-1].append(each)
            else:
                runs.append([each])
        rounds = (_best_of(run) if run[1:] else run[0] for run in runs)
        return max(rounds, key=lambda each: (_share(each.result), bool(each.paper.answers)), default=None)


def _best_of(run: list[MarkedPaper]) -> MarkedPaper:
    """A paper made of the best try at each place, which a `one_of` may fill with different exercises."""
    automatic, marks, variants, sent = dict[str, Mark](), dict[str, Mark](), dict[str, Variant](), list[SentAnswer]()
    for place in zip(*([(each, variant) for variant in each.result.variants.values()] for each in run), strict=True):
        tries = [(each, variant) for each, variant in place if variant.exercise.id not in each.superseded]
        best, variant = max(tries or place, key=lambda one: _merit(*one))
        keys = variant.exercise.keys.values()
        variants[variant.exercise.id] = variant
        automatic |= {key: best.automatic[key] for key in keys}
        marks |= {key: best.result.marks[key] for key in keys}
        sent += (each for each in best.paper.submissions if each.question in keys)
    paper = replace(run[-1].paper, submissions=sent, decisions=[one for each in run for one in each.paper.decisions])
    return MarkedPaper(paper, automatic, Result(run[-1].result.student, marks, [], variants))


def _merit(marked: MarkedPaper, variant: Variant) -> tuple[float, bool]:
    marks = [marked.result.marks[key] for key in variant.exercise.keys.values()]
    share = sum(mark.points for mark in marks) / (sum(mark.max_points for mark in marks) or 1)
    return share, any(mark.answer for mark in marks)


def _share(result: Result) -> float:
    return result.points / result.max_points if result.max_points else 0


@lru_cache(maxsize=8192)
def _marks(variant: Variant, answers: tuple[tuple[str, str], ...]) -> dict[str, Mark]:
    return variant.mark(dict(answers))


def _of_exercise(variant: Variant, texts: Mapping[str, str]) -> dict[str, Mark]:
    keys = variant.exercise.keys
    marks = _marks(variant, tuple((name, texts[key]) for name, key in keys.items() if key in texts))
    return {keys[name]: mark for name, mark in marks.items()}


def marked(access: Access, paper: OnlinePaper) -> MarkedPaper:
    """Raises `ExerciseError`."""
    handed_in = paper.handed_in
    submitted = handed_in.get("answers", {}) | {key: each.text for key, each in paper.answers.items()}
    is_over = access.phase is not Phase.OPEN and not access.sitting.is_practice
    drafts = {key: text for key, text in paper.drafts.items() if is_over and not is_blank(text)}
    variants, automatic = dict(paper.variants(access.edition)), dict[str, Mark]()
    for variant in variants.values():
        automatic |= _with_drafts(variant, submitted, drafts)
        automatic |= _in_doubt(variant, paper, submitted) if handed_in else {}
    flags = list(handed_in.get("flags", ()))
    result = Result(access.member.as_student(), dict(automatic), flags, variants, handed_in.get("sheet"))
    for key, decision in {each.question: each for each in paper.decisions if each.question in automatic}.items():
        mark = automatic[key]
        if decision.answer != mark.answer:
            if decision.credit is not None and not (access.sitting.is_practice or mark.ruling):
                message = "The answer has changed since your decision, which was not applied."
                result.flags.append({"kind": "decision_outdated", "question": key, "message": message})
        elif decision.credit is None:
            result.marks[key] = replace(
                mark, comment=decision.comment, feedback=f"{mark.feedback} {decision.comment}".strip()
            )
        else:
            result.marks[key] = decided(mark, decision.credit, decision.comment, paper.language)
    return MarkedPaper(paper, automatic, result)


def _with_drafts(variant: Variant, submitted: dict[str, str], drafts: dict[str, str]) -> dict[str, Mark]:
    """A draft counts where nothing was submitted. One that might beat what was submitted goes to the teacher."""
    marks = _of_exercise(variant, drafts | submitted)
    if rivals := marks.keys() & drafts.keys() & submitted.keys():
        others = _of_exercise(variant, submitted | drafts)
        # A later draft may follow through from a rival that is itself wrong.
        gains = sum(mark.points for mark in others.values()) > sum(mark.points for mark in marks.values())
        for key in rivals:
            mark, other = marks[key], others[key]
            if mark.credit < 1 and (gains or other.credit > mark.credit or other.status in _FOR_A_PERSON):
                remark = say(variant.language, "review_draft")
                question = variant.exercise.questions[key.rpartition(".")[2]]
                both = f"{submitted[key]} | {drafts[key]}"
                marks[key] = as_mark(question, both, Verdict(Status.REVIEW, remarks=(remark,)), variant.language)
    return marks


def _doubt_about(paper: OnlinePaper, key: str) -> tuple[str, str | None] | None:
    """Why, and any text to show for it. Typing an answer settles what it is, but not which sheet it is on."""
    if (doubt := paper.handed_in.get("doubts", {}).get(key)) and key not in paper.answers:
        return doubt[0], doubt[1]
    return ("review_sheet", None) if paper.handed_in.get("is_on_unknown_sheet") else None


def _in_doubt(variant: Variant, paper: OnlinePaper, texts: Mapping[str, str]) -> dict[str, Mark]:
    marks, language = {}, variant.language
    for name, key in variant.exercise.keys.items():
        if doubt := _doubt_about(paper, key):
            text = texts.get(key, "") if doubt[1] is None else doubt[1]
            marks[key] = as_mark(variant.exercise.questions[name], text, for_review(language, doubt[0]), language)
    return marks


def marked_rounds(access: Access, papers: list[OnlinePaper]) -> list[MarkedPaper]:
    """Raises `ExerciseError`."""
    going_on = [*(each.carried for each in papers[1:]), []]
    return [replace(marked(access, paper), superseded=names) for paper, names in zip(papers, going_on, strict=False)]


def _standing(access: Access, papers: list[OnlinePaper], teaching: Collection[str]) -> Standing:
    return Standing(access, marked_rounds(access, papers), is_staff(access.member, teaching, has_begun=bool(papers)))


def standing_of(site: Site, access: Access) -> Standing:
    """Raises `ExerciseError`."""
    with site.database.reading() as connection:
        teaching = teachers_of(connection, access.group)
    return _standing(access, papers_of(site, access), teaching)


def standings(site: Site, group: Class, edition: Edition) -> list[Standing]:
    """Of all who are in the class or have work in it, by name. Raises `ExerciseError`."""
    with site.database.reading() as connection:
        members, teaching = members_of(connection, group), teachers_of(connection, group)
        whose, sitting = students.c.class_id == group.id, edition.exam.sitting
        papers = whole_papers(connection, whose, is_practice=sitting.is_practice, is_on_paper=sitting.is_on_paper)
    now, labels, found = time.time(), set(), []
    for member in members:
        # Two accounts of an LMS may share an address or a number.
        label = f"{member.label} ({member.id})" if member.label in labels else member.label
        labels.add(label)
        access = Access(group, replace(member, label=label), edition, now)
        if member.is_enrolled or member.id in papers:
            found.append(_standing(access, papers.get(member.id, []), teaching))
    return sorted(found, key=lambda each: fold(each.access.member.called))


@precisely
def class_marks(edition: Edition, everyone: list[Standing], *, with_copies: bool = False) -> ClassMarks:
    by_id = sorted((each for each in everyone if not each.is_staff), key=lambda each: each.access.member.label)
    results = [each.counted.result for each in by_id if each.counted]
    absent = [each.access.member.as_student() for each in by_id if not each.rounds]
    if with_copies and results:
        flag_copies(edition.exam, results, _unused_sheets(edition, by_id))
    return ClassMarks(edition.exam, results, absent, [])


def _unused_sheets(edition: Edition, everyone: list[Standing]) -> list[Student]:
    """Nobody answered on their values, though somebody may have seen them."""
    if not edition.exam.sitting.is_on_paper:
        return []
    used = {each.paper.drawn_as for standing in everyone for each in standing.rounds}
    absent = (each.access.member.as_student() for each in everyone if not each.rounds)
    return [each for each in (*absent, *map(Student, edition.exam.record_file.read().anonymous)) if each.id not in used]
