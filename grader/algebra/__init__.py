"""Formulas that students type: reading them, showing them back, and comparing them with the reference."""
