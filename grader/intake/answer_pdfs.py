"""Answers typed in a fillable sheet. A PDF that cannot be read as one is never taken for a blank paper."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from grader import extras
from grader.errors import InputError, Place, listed, shorten
from grader.exam.codes import as_code, is_checked
from grader.exam.exam import Exam
from grader.exercise.exercise import Exercise
from grader.files.nodes import Problems
from grader.files.pdf_form import PdfForm, read_form
from grader.intake.identity import Identity, clean_id, hints_in
from grader.intake.submission import Entry, Submission

# The fields beside the answers. No exercise's id can hold a colon.
CODE, EXAM, LANGUAGE, PAGES = (f"sheet:{name}" for name in ("code", "exam", "language", "pages"))
STUDENT, NAME = "sheet:student", "sheet:name"
_LONGEST_LABEL = 100


def field_name(exercise: str, question: str) -> str:
    """A dot divides a field's name into levels, so one in an id is replaced."""
    return f"{exercise.replace('.', ':')}.{question}"


def named_after(path: Path, folder: Path | None) -> Identity:
    return Identity((), hints=hints_in([path.parent.name] * (folder not in (None, path.parent)) + [path.stem]))


def read_pdf(path: Path, exam: Exam, notices: Problems, folder: Path | None = None) -> Iterator[Submission]:
    place = Place(str(path))
    extras.require("pdf", place, "Reading a PDF")
    by_name = named_after(path, folder)
    try:
        form = read_form(path)
    except InputError as error:
        yield Submission(by_name, place, damage=error.problems[0].message)
        return
    codes = list(dict.fromkeys([*form.values.get(CODE, ()), *_codes_in(f"{form.keywords} {form.first_page}")]))
    known = exam.record_file.read().sheets
    is_ours = any(code in known for code in codes) or (form.one(EXAM) == exam.id and bool(codes))
    if not is_ours:
        what = "is a sheet of another exam" if form.one(CODE) else "has no form of this exam: it may be a scan"
        yield Submission(by_name, place, damage=f"This PDF {what}.")
    elif len(codes) > 1:
        yield Submission(by_name, place, damage=f"This PDF mixes the sheets {listed(codes)}.")
    else:
        student, name = (clean_id(form.one(each))[:_LONGEST_LABEL] for each in (STUDENT, NAME))
        is_named = known.get(codes[0], codes[0]) != codes[0]  # then the record says whose it is, and not the file
        labels = () if is_named else tuple(dict.fromkeys(filter(None, (student, name))))
        identity = replace(by_name, labels=labels, name=name, sheet=codes[0], language=form.one(LANGUAGE))
        yield _submission(form, Submission(identity, place), exam, notices)


def _submission(form: PdfForm, submission: Submission, exam: Exam, notices: Problems) -> Submission:
    keys = {
        field_name(name, question): (name, question)
        for name, exercise in exam.exercises.items()
        for question in exercise.questions
    }
    is_redrawn = form.one(PAGES) != form.pages  # by a viewer, or by a student who wrote on the page itself
    for name, values in form.values.items():
        if name in keys:
            is_blank = name in form.on_pages and not (form.is_written_on or is_redrawn)
            submission.entries += (Entry((keys[name],), text, submission.place) for text in values or [""] * is_blank)
        elif values and not name.startswith("sheet:"):
            notices.add(submission.place, f"The box `{shorten(name)}` matches no question, so it was not marked.")
    if not form.values.keys() & keys.keys():
        submission.damage = "This PDF has no answer boxes to read: it was flattened, printed to a file or scanned."
    elif not any(entry.text for entry in submission.entries):
        submission.entries = []
        submission.damage = "No box of this PDF is filled in. It may have been saved without its answers."
    elif form.is_written_on:
        submission.gaps = "This PDF has notes or pen strokes outside its boxes."
    elif is_redrawn and not all(form.values[name] for name in form.values.keys() & keys.keys()):
        submission.gaps = "The pages of this PDF were changed, and may hold more than its boxes do."
    elif not all(any(_has_its_boxes(exercise, form) for exercise in slot) for slot in exam.slots):
        submission.gaps = "This PDF lacks some of its answer boxes."
    return submission


def _has_its_boxes(exercise: Exercise, form: PdfForm) -> bool:
    return all(field_name(exercise.id, question) in form.on_pages for question in exercise.questions)


def _codes_in(text: str) -> list[str]:
    found = map(as_code, re.findall(r"[A-Z]{3}-[A-Z]{3}", text))
    return [code for code in found if code and is_checked(code)]
