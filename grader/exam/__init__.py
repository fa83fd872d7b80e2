"""Exams: their files, each student's exercises, and the record of what was issued."""
