"""What has moved or been renamed since it was released. Every path starts from `grader`."""

# A released module, and today's.
MODULES: dict[str, str] = {
    "classroom.answer_files": "intake.answer_files",
    "classroom.answer_pdfs": "intake.answer_pdfs",
    "classroom.answer_table": "intake.answer_table",
    "classroom.bank": "starter.bank",
    "classroom.coincidence": "classroom.copies.coincidence",
    "classroom.copying": "classroom.copies.search",
    "classroom.crew": "parallel.workers",
    "classroom.difficulty": "reports.difficulty",
    "classroom.downloads": "intake.downloads",
    "classroom.feedback": "reports.feedback",
    "classroom.hand_ins": "intake.hand_ins",
    "classroom.headings": "intake.headings",
    "classroom.identity": "intake.identity",
    "classroom.marks_files": "reports.marks_files",
    "classroom.marks_folder": "reports.marks_folder",
    "classroom.parcel": "parallel.packed_exam",
    "classroom.question_names": "intake.question_names",
    "classroom.queue": "classroom.decisions.queue",
    "classroom.quiz_responses": "intake.quiz_responses",
    "classroom.reference_index": "classroom.copies.reference_index",
    "classroom.report": "reports.report",
    "classroom.review": "classroom.decisions.review",
    "classroom.review_file": "classroom.decisions.review_file",
    "classroom.roster": "intake.roster",
    "classroom.shared_ratios": "reports.shared_ratios",
    "classroom.sheet_claims": "intake.sheet_claims",
    "classroom.spreadsheet_harm": "intake.spreadsheet_harm",
    "classroom.starter": "starter.course",
    "classroom.statistics": "reports.statistics",
    "classroom.submission": "intake.submission",
    "classroom.timestamps": "intake.timestamps",
    "classroom.values_table": "reports.values_table",
    "exercise.codes": "exam.codes",
    "exercise.exam": "exam.exam",
    "exercise.exam_file": "exam.exam_file",
    "exercise.exported": "exam.exported",
    "exercise.issued": "exam.issued",
    "exercise.reissue": "exam.reissue",
    "exercise.sitting": "exam.sitting",
    "lms.moodle_cloze": "lms.moodle.cloze",
    "lms.moodle_spellings": "lms.moodle.spellings",
    "lms.moodle_units": "lms.moodle.units",
    "lms.moodle_xml": "lms.moodle.elements",
    "lms.wildcards": "lms.moodle.wildcards",
}

# In today's module, a released `name`, `Class.attribute` or `function(argument)`, and today's.
NAMES: dict[str, dict[str, str]] = {
    "units.typed": {
        "read_typed": "algebra.quantities.read_typed",
        "quantities_within": "algebra.quantities.quantities_within",
    }
}
