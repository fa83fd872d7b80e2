"""Stopping a library that may never return. Calls are counted, so a slow machine loads the same files as a fast one."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count


class TooLong(BaseException):
    """Not an `Exception`, which the library might catch."""


@contextmanager
def at_most_calls(most: int) -> Iterator[None]:
    """In this thread."""
    made, before = count(), sys.gettrace()

    def on_call(*_: object) -> None:
        if next(made) > most:
            raise TooLong

    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(before)
