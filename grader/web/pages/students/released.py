"""A student's marked paper, which opens with where the points were lost."""

from dataclasses import dataclass, replace

from grader.web.pages.showing import show
from grader.web.pages.students.panes import panes_of
from grader.web.student import second_look
from grader.web.student.access import Access
from grader.web.student.papers import OnlinePaper, SentAnswer
from grader.web.teacher.marks import marked


@dataclass(frozen=True, slots=True)
class SecondLook:
    request: SentAnswer
    points_before: float | None  # None while it waits


@dataclass(frozen=True, slots=True)
class RefusedRequest:
    key: str
    reason: str  # the student's, which stays in its box
    problem: str  # a key of the catalogues


def released_page(access: Access, paper: OnlinePaper, title: str, refused: RefusedRequest | None = None) -> str:
    result = marked(access, paper).result
    return show(
        "released.html",
        access=access,
        paper=paper,
        title=title,
        result=result,
        panes=panes_of(access.edition, list(result.variants.values())),
        looks={key: _second_look(access, paper, each) for key, each in paper.requests.items() if key in result.marks},
        rules=second_look,
        refused=refused,
    )


def _second_look(access: Access, paper: OnlinePaper, request: SentAnswer) -> SecondLook:
    if request.question in paper.open_requests:
        return SecondLook(request, None)
    then = replace(paper, decisions=[each for each in paper.decisions if each.decided_at <= request.sent_at])
    return SecondLook(request, marked(access, then).result.marks[request.question].points)
