"""Figures and tables that a browser shows well, on paper."""

from pathlib import Path

import pypdfium2 as pdfium
import pytest
from pdfs import pages_of, pictures_of

SHEETS = ("sheets", "exam.yaml", "--out", "out", "--count", "1")
LABEL = "<switch><foreignObject>Load: {{ F }}</foreignObject>%s</switch>"


@pytest.fixture
def sheet(course, run):
    def sheet(statement, drawing="", *options):
        Path("f.svg").write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200">{drawing}</svg>', "utf-8"
        )
        text = statement.replace("\n", "\n  ")
        Path("lever.yaml").write_text(
            f"parameters: {{F: 7 N}}\nstatement: |\n  {text}\nquestions: [{{id: q, answer: 1}}]"
        )
        result = run(*SHEETS, *options)
        result.pdf = result.err if result.status else course.sheet("spare")
        return result

    return sheet


@pytest.mark.parametrize(
    "style",
    [
        "fill: light-dark(rgb(100, 100, 100), var(--dark, #121212));",
        "fill: var(--absent, light-dark(#646464, #000));",
        "--shade: #646464; fill: var(--shade);",
    ],
)
def test_colours_for_a_light_and_a_dark_screen(sheet, style):
    (page,) = pictures_of(sheet("![a](f.svg)", f'<rect width="400" height="200" style="{style}"/>').pdf)
    assert page.tobytes().count(100) > 20_000


@pytest.mark.parametrize(
    ("drawing", "said"),
    [
        ('<rect style="stroke: var(--absent)"/>', "only a browser"),
        (LABEL % "<text>Load...</text>", "text as HTML"),
        (LABEL % "<image/>", "text as HTML"),
        ("<flowRoot><flowPara>12 kN</flowPara></flowRoot>", "flowed text"),
        ("<text>F&#x20D7; = 12 kN</text>", "Draw the arrow"),
    ],
)
def test_what_would_be_lost_in_print_is_refused(sheet, drawing, said):
    result = sheet("![a](f.svg)", drawing)
    assert (result.status, said in result.err) == (1, True), result.err


def test_a_label_with_a_whole_stand_in_and_a_character_that_no_font_has(sheet):
    result = sheet("![a](f.svg)", LABEL % '<text y="20">Load: {{ F }}</text>' + '<text y="50">&#x10FFFD;</text>')
    assert "Load: 7" in pages_of(result.pdf)[0] and "No font" in result.err


def test_draw_ios_apology_is_not_printed(sheet):
    apology = '<switch><g requiredFeatures="x"/><a><text y="90">Text is not SVG - cannot display</text></a></switch>'
    result = sheet("![a](f.svg)", LABEL % '<text y="20">Load: {{ F }}</text>' + apology)
    assert "not SVG" not in pages_of(result.pdf)[0] and "Typst warns" not in result.err


def boxes_of(path, word):
    """The page and the corners of each."""
    with pdfium.PdfDocument(path) as document:
        for number, text in enumerate(page.get_textpage() for page in document):
            search = text.search(word)
            while found := search.get_next():
                yield number, *text.get_charbox(found[0])


def test_a_tall_table_goes_on_to_the_next_page(sheet):
    rows = "".join("\n| Case | ![a](f.svg) |" for _ in range(9))
    found = list(boxes_of(sheet(f"| a | b |\n| - | - |{rows}").pdf, "Case"))
    assert len({(page, round(bottom)) for page, _, bottom, _, _ in found if bottom > 70}) == 9


@pytest.mark.parametrize(
    "cell", ["![a](f.svg)", r"$\frac{a+b+c+d+e+f+g+h+i+j+k+l+m+n+o+p+q+r+s+t+u+v+w+x+y+z+\text{End}}{2}$"]
)
def test_wide_cells_stay_side_by_side_on_the_paper(sheet, cell):
    pdf = sheet(f"| a | b | c |\n| - | - | - |\n| {cell} | {cell} | {cell} |", '<text x="360" y="20">End</text>').pdf
    first, second, third = sorted(left for _, left, *_ in boxes_of(pdf, "End"))
    assert second - first == pytest.approx(third - second, abs=1) and first > second - first and third < 545


def test_pages_are_counted_whatever_a_template_does_to_the_counter(sheet):
    Path("t.typ").write_text("#let cover(sheet) = { sheet.identity; pagebreak(); counter(page).update(1) }\n")
    assert "page 2 of 2" in pages_of(sheet("Text.", "", "--template", "t.typ").pdf)[1]
