"""A whole class: rosters, answer files, marks and the files that they are written to."""
