"""What has moved or been renamed since it was released. Every path starts from `grader`."""

# A released module, and today's.
MODULES: dict[str, str] = {
    "classroom.bank": "starter.bank",
    "classroom.crew": "parallel.workers",
    "classroom.difficulty": "reports.difficulty",
    "classroom.feedback": "reports.feedback",
    "classroom.marks_files": "reports.marks_files",
    "classroom.marks_folder": "reports.marks_folder",
    "classroom.parcel": "parallel.packed_exam",
    "classroom.report": "reports.report",
    "classroom.shared_ratios": "reports.shared_ratios",
    "classroom.starter": "starter.course",
    "classroom.statistics": "reports.statistics",
    "classroom.values_table": "reports.values_table",
}

# In today's module, a released `name`, `Class.attribute` or `function(argument)`, and today's.
NAMES: dict[str, dict[str, str]] = {
    "units.typed": {
        "read_typed": "algebra.quantities.read_typed",
        "quantities_within": "algebra.quantities.quantities_within",
    }
}
