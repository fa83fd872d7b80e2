"""What a student sees: their list of exams, and each paper."""
