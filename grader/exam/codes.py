"""A sheet's code, such as `KTR-MXB`: five letters drawn by lot, and a sixth that checks them."""

import re
from collections.abc import Iterator
from itertools import count

from grader.exercise.draws import Lot

# No digits, which a spreadsheet turns into dates, and no vowels, which spell words. Their number is prime, so the
# check catches any one wrong letter and any two that are swapped.
_LETTERS = "BCDFGHJKLMNPRSTVWXZ"
_LENGTH = 6
NO_CODE = "XXX-XXX"  # fails the check


def codes_for(lot: Lot) -> Iterator[str]:
    for attempt in count():
        number = lot.number("/code", attempt)
        start = "".join(_LETTERS[number // len(_LETTERS) ** place % len(_LETTERS)] for place in range(_LENGTH - 1))
        yield next(code for last in _LETTERS if is_checked(code := f"{start[:3]}-{start[3:]}{last}"))


def as_code(typed: str) -> str | None:
    """In its printed form, if it has the letters of a code. It may still fail the check."""
    letters = re.sub(r"[\W_]", "", typed.upper())
    return f"{letters[:3]}-{letters[3:]}" if len(letters) == _LENGTH and not letters.strip(_LETTERS) else None


def is_checked(code: str) -> bool:
    weighted = (place * _LETTERS.index(letter) for place, letter in enumerate(code.replace("-", ""), 1))
    return sum(weighted) % len(_LETTERS) == 0
