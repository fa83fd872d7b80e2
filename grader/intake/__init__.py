"""Who is in the class, and what each student handed in."""
