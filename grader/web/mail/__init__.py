"""Emailing students their links and their feedback."""
