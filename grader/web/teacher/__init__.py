"""What a teacher works with: the marks, the review queue and regrading."""
