"""Typed numbers and units to quantities, and back to text."""
