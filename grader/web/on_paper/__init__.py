"""An exam that is sat on paper: its sheets, and the answers that the teacher uploads or types in."""
