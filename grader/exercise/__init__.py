"""An exercise: its file, its parameters and their draws, and each student's variant."""
