"""Texts, formulas and figures as pages that work offline."""
