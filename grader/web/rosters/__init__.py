"""Each class, and who is in it."""
