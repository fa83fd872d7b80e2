"""The comments that a class has been given, to be used again."""

from collections.abc import Iterable

from grader.web.teacher.marks import Standing

_MOST_OFFERED = 30


class UsedComments:
    def __init__(self, everyone: Iterable[Standing]) -> None:
        papers = (each.paper for standing in everyone for each in standing.rounds)
        # One that was undone or reworded is no longer its answer's last.
        last = {(each.paper_id, each.question): each for paper in papers for each in paper.decisions}
        in_order = sorted(last.values(), key=lambda each: each.id)
        self._used = list(dict.fromkeys((each.question, each.comment) for each in in_order if each.comment))

    def offered_for(self, key: str) -> list[str]:
        """First that question's, oldest first so that each keeps its place. Then the others, newest first."""
        own = [comment for question, comment in self._used if question == key][-_MOST_OFFERED:]
        return list(dict.fromkeys((*own, *(comment for _, comment in reversed(self._used)))))[:_MOST_OFFERED]
