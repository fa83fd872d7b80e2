"""What `grader check` looks for: the faults of an exercise that would otherwise show on exam day."""
