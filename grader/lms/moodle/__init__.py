"""Moodle XML, in its two forms: `cloze.py` prints the units, and `units.py` has students type them."""
