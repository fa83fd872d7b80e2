"""From typed answers to marks. `paper.py` is the way in; each question type has a module of its own."""
