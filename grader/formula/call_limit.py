"""Stopping a library that may never return. Calls are counted, so a slow machine loads the same files as a fast one."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import CO_GENERATOR
from itertools import count
from types import FrameType


class TooLong(BaseException):
    """Not an `Exception`, which the library might catch."""


@contextmanager
def at_most_calls(most: int) -> Iterator[None]:
    """In this thread."""
    made, before = count(), sys.gettrace()

    def on_call(frame: FrameType, *_: object) -> None:
        if next(made) > most and not _may_be_a_finaliser(frame):
            raise TooLong

    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(before)


def _may_be_a_finaliser(frame: FrameType) -> bool:
    """Python ignores what a finaliser raises, and stops tracing: the limit would be lost."""
    return bool(frame.f_code.co_flags & CO_GENERATOR) or frame.f_code.co_name == "__del__"
