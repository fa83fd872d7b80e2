"""Marks engineering exercises: each student's own numbers, with units, tolerances and follow-through."""

from grader import moved as moved  # first, so that it sees every other module being imported
from grader.classroom.grading import grade
from grader.errors import ExerciseError, InputError
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.exercise.exercise import Exercise
from grader.exercise.exercise_file import load_exercise
from grader.exercise.variant import Variant
from grader.marking.mark import Mark, Status

__all__ = [
    "Exam",
    "Exercise",
    "ExerciseError",
    "InputError",
    "Mark",
    "Status",
    "Variant",
    "grade",
    "load_exam",
    "load_exercise",
]
