"""Exams as nbgrader assignments. What this module imports needs no nbgrader, so that it works in a student's kernel."""

from grader.notebooks.configuration import plug_in
from grader.notebooks.expecting import marking
from grader.notebooks.helpers import helpers

__all__ = ["helpers", "marking", "plug_in"]
