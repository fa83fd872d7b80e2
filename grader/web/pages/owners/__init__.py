"""The pages that only whoever runs the server sees: the course as a whole, and email."""
