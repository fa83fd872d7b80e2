"""Formulas: text to a tree, the tree's dimensions, and its value."""
