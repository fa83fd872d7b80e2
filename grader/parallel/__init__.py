"""Spreading a class's work over processes or a cluster."""
