import io
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pypdf
import pypdfium2 as pdfium
import pytest
from pdfs import pages_of, text_of
from PIL import Image

from grader.errors import InputError
from grader.sheets.handing_back import handed_back
from grader.sheets.layout import blank_sheet

ODD = "#panic() *a* $x$ <b> ]) //"


@pytest.fixture
def paper(printed):
    """The exam, a result with a right, a wrong and a waiting answer, and its blank sheet."""
    Path("a.csv").write_text(f"student,M,half,why\ns01,{printed.moment('s01')} N.m,1 N.m,{ODD}\n")
    results, _, marks = printed.grade("a.csv")
    result = results["s01"]
    result.marks["lever.half"] = replace(result.marks["lever.half"], comment="See #emph[me] *soon*.")
    return marks.exam, result, blank_sheet(marks.exam, printed.codes["s01"])


def picture():
    content = io.BytesIO()
    Image.new("L", (210, 297), 200).save(content, "JPEG")
    return content.getvalue()


def test_marks_stand_beside_their_boxes_and_the_correction_follows(paper):
    pdf = handed_back(*paper, {1: picture()})
    scan, *correction = pages_of(pdf)
    assert "2 / 6" in scan and "provisional" in scan
    assert [each.image.size for each in pypdf.PdfReader(io.BytesIO(pdf)).pages[0].images] == [(210, 297)]
    with closing(pdfium.PdfDocument(pdf)) as document:
        page = document[0]
        left, bottom, right, top = next(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])).get_bounds()
        for key, expected in (("lever.M", "2/2"), ("lever.half", "0/1"), ("lever.why", "?/1")):
            frame = next(box.frame for box in paper[2].boxes if box.key == key)
            high, low = (top - (top - bottom) * each / 297 for each in frame[1::2])
            beside = page.get_textpage().get_text_bounded(left + (right - left) * frame[2] / 210, low, None, high)
            assert "".join(beside.split()).startswith(expected)
    for expected in (ODD, "See #emph[me] *soon*.", "This is not the expected value.", "The secret reasoning."):
        assert expected in " ".join(correction)
    assert "rubric" not in text_of(pdf)


def test_solutions_can_be_withheld_and_a_page_can_be_missing(paper, printed):
    text = text_of(handed_back(*paper, {}, solutions=False))
    assert "Page 1 was not scanned." in text and "See #emph[me]" in text
    assert [each for each in ("secret", "Answer:", f"{printed.moment('s01') / 2:g}") if each in text] == []


def test_a_broken_picture_is_reported(paper):
    with pytest.raises(InputError):
        handed_back(*paper, {1: b"no picture"})
