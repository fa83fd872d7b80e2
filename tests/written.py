"""Printed sheets, with answers written on them in the project's own ink."""

from pens import Pen

from grader.scans.pictures import DOTS_PER_MM, printed_page
from grader.sheets.layout import blank_sheet


def written_pages(exam, code, answers, seed=0):
    """`answers` are texts by `exercise.question`. A choice is its letters, and `~` before a text strikes it out."""
    sheet, pen = blank_sheet(exam, code), Pen(DOTS_PER_MM, seed)
    pages = [printed_page(sheet.pdf, number) for number, _ in enumerate(sheet.page_sizes, 1)]
    for box in sheet.boxes:
        page, frame, text = pages[box.page - 1], [side * DOTS_PER_MM for side in box.frame], answers.get(box.key, "")
        if box.kind == "tick":
            if box.part in text:
                pen.cross(page, frame)
        elif text:
            place = pen.write(page, frame, text.lstrip("~"))
            if text.startswith("~"):
                pen.strike(page, place)
    return pages
