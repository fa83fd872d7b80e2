"""Exam sheets, their corrections and their key, as PDF."""
