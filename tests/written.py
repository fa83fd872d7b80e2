"""Printed sheets, with answers written on them in the project's own ink."""

from pens import Pen

from grader.scans.pictures import DOTS_PER_MM, printed_page
from grader.sheets.layout import blank_sheet

_WORKING = "M = F × d = 137 × 0.73 = 100.01 so 2 × 48.6 / 7\n15 - 4.5 × 962 / 38 = -98.9"


def written_pages(exam, code, answers, seed=0, *, with_working=False):
    """`answers` are texts by `exercise.question`. A choice is its letters, and `~` before a text strikes it out."""
    sheet, pen = blank_sheet(exam, code), Pen(DOTS_PER_MM, seed)
    pages = [printed_page(sheet.pdf, number) for number, _ in enumerate(sheet.page_sizes, 1)]
    for box in sheet.boxes:
        page, frame, text = pages[box.page - 1], [side * DOTS_PER_MM for side in box.frame], answers.get(box.key, "")
        if box.kind == "tick":
            if box.part in text:
                pen.cross(page, frame)
        elif text:
            if with_working and box.kind == "number":
                pen.write(
                    page,
                    (30 * DOTS_PER_MM, frame[1] - 22 * DOTS_PER_MM, frame[2], frame[1] - 5 * DOTS_PER_MM),
                    _WORKING,
                )
            place = pen.write(page, frame, text.lstrip("~"))
            if text.startswith("~"):
                pen.strike(page, place)
    return pages
