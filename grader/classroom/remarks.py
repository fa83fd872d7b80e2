"""A mark's feedback as a teacher's tables show it."""

from collections.abc import Mapping

from grader.marking.mark import Mark, Markdown
from grader.messages import say
from grader.messages.rewording import reworded


def feedback_in(language: str, mark: Mark, numbers: Mapping[str, str]) -> str:
    """`numbers` are by the ids of the exercise's questions. What the author and the teacher wrote is left alone."""
    reading = say(language, "read_as", reading=mark.read_as) if mark.read_as and not mark.decided else ""
    remarks = (each if isinstance(each, Markdown) else reworded(each, language, numbers) for each in mark.remarks)
    return " ".join(filter(None, (reading, *remarks, mark.comment)))
