"""What was handed in, before it is matched to a student."""

from dataclasses import dataclass, field

from grader.errors import Place
from grader.exercise.variant import Variant
from grader.files.grid import Stored
from grader.intake.handwriting import Handwriting
from grader.intake.identity import Identity
from grader.intake.question_names import Key


@dataclass(slots=True)
class Entry:
    keys: tuple[Key, ...]
    text: str
    place: Place
    stored: Stored | None = None
    sent: str = ""  # the time in its row, if it has one
    handwriting: Handwriting | None = None  # until the teacher confirms the text, which is only its suggestion


@dataclass(slots=True)
class Submission:
    """A row of a table, or a student's file."""

    identity: Identity
    place: Place
    entries: list[Entry] = field(default_factory=list)
    damage: str = ""  # why its answers cannot be trusted, for the teacher
    gaps: str = ""  # why an answer that it lacks may not be a blank
    variants: dict[str, Variant] = field(default_factory=dict)  # by exercise, where an LMS drew them
    remark: str = ""  # for the teacher
