"""What the teacher decides: which answers wait for them, review.csv, and applying it to the marks."""
