"""Exercises and exams: their files, each student's variant, and the record of what was issued."""
