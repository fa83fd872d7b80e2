"""Questions for an LMS, and marks for its gradebook, as files."""
