"""What a teacher starts from: the course that `grader init` writes, and exercises from the bank."""
