"""Evidence that a student used someone else's numbers."""
