"""Writing to students through the teacher's SMTP server. `outbox.py` has the rule that keeps it from doubling."""
