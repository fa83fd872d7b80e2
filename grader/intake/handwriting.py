"""What was seen in the boxes of one question on a scanned sheet. It was decoded without knowing the answer."""

from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Any, Self


class Seen(StrEnum):
    """Only the first three can be marked with no help from the teacher."""

    EMPTY = auto()
    TICKS = auto()  # clear ones, and no more than the question allows
    NUMBER = auto()  # on one plain line, perhaps with its unit
    TEXT = auto()  # a formula, prose, a matrix, or anything else that is not a plain number
    STRUCK = auto()  # struck out, or a tick box that is filled in
    RAISED = auto()  # an exponent, which the recogniser would take for one more digit
    LINES = auto()  # several, or a fraction
    FAINT = auto()
    OUTSIDE = auto()  # there is ink beside the box, which may belong to the answer
    UNCLEAR_TICKS = auto()
    PAGE_MISSING = auto()  # or doubtful, so nothing is known of the boxes


@dataclass(frozen=True, slots=True)
class Handwriting:
    seen: Seen
    suggestion: str = ""  # as it would be typed
    # What a number may be, likeliest first. The probabilities lack the share of all that is not a number.
    texts: tuple[tuple[str, float], ...] = ()

    def as_json(self) -> dict[str, object]:
        return {"seen": self.seen.value, "suggestion": self.suggestion, "texts": [list(each) for each in self.texts]}

    @classmethod
    def from_json(cls, stored: Any) -> Self:
        """Raises `ValueError` for what `as_json` cannot have written."""
        try:
            seen, suggestion = Seen(stored["seen"]), stored["suggestion"]
            texts = tuple((text, float(probability)) for text, probability in stored["texts"])
        except (KeyError, TypeError, OverflowError) as error:
            raise ValueError("This is not a record of handwriting.") from error
        are_texts = all(isinstance(text, str) for text in (suggestion, *(text for text, _ in texts)))
        if not are_texts or not all(share >= 0 for _, share in texts) or sum(share for _, share in texts) > 1.01:
            raise ValueError("This is not a record of handwriting.")
        return cls(seen, suggestion, texts)
