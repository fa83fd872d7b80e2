"""The pages of one class, for its teachers."""
