"""Marking a whole class. `grading.py` lists the steps."""
