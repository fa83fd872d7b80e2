"""Reads what was written by hand in a question's boxes."""

from grader.scans.reading.answers import read_answer
from grader.scans.reading.ink import Crop

__all__ = ["Crop", "read_answer"]
