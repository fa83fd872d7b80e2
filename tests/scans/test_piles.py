"""From printed sheets, through a pen and a scanner, to marks."""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from browsers import PHONE, QUIET, Browsers, find_chromium, look
from pens import Pen
from PIL import Image
from playwright.sync_api import sync_playwright
from pypdf import PdfReader
from scanners import save, shoot
from written import written_pages

import grader
from grader.errors import InputError
from grader.intake.scanned_sheets import read_pile
from grader.scans.confirming import assign_page, confirm_reading, ignore_page, name_sheet
from grader.scans.pictures import DOTS_PER_MM, printed_page
from grader.scans.scanning import scan
from grader.sheets.layout import blank_sheet
from grader.sheets.printing import Order, print_sheets

SCAN, GRADE = ("scan", "exam.yaml", "--out", "scanned"), ("grade", "exam.yaml", "scanned", "--out", "marks")
WAITS = ("review", 0)


def frame_of(sitting, who, key):
    box = next(box for box in blank_sheet(sitting.exam, sitting.code(who)).boxes if box.key == key)
    return [round(side * DOTS_PER_MM) for side in box.frame]


def pages_of(sitting):
    return {Path(page.file).stem + f" {page.number}": page for page in sitting.scanned.pages()}


def test_a_shuffled_pile_gets_the_marks_of_the_same_answers_typed(printed, run):
    who = {"s01": "s01", "s02": "s02", "spare": "s04"}
    (a1, a2), (b1, b2), (c1, c2) = map(printed.pages, who)
    back = np.full_like(a1, 255)

    def shots(device, *pages):
        return (shoot(page, DOTS_PER_MM, device, seed).picture for seed, page in enumerate(pages, 1))

    save("copier.pdf", *shots("copier", c2, back, a1))
    Image.fromarray(next(shots("bilevel", b1))).convert("1").save("fax.tif", compression="group4")
    Path("photos").mkdir()
    save("photos/one.jpg", *shots("phone", c1))
    save("photos/two.png", *shots("curled", a2), compress_level=1)
    save("late.tif", *shots("copier", b2), compression="jpeg")
    first = run(*SCAN, "copier.pdf", "photos", "fax.tif", "--jobs", 2)
    assert "Read 6 page(s). scanned has 3 of the 4 sheet(s)." in first.out
    assert first.err.count("note:") == 1
    assert f"The sheet {printed.code('s02')} lacks its page(s) 2." in first.err

    with Path("typed.csv").open("w", newline="") as file:
        rows = [[student, printed.code(each), *printed.answers(each).values()] for each, student in who.items()]
        rows[2][2] = ""  # it is struck out
        csv.writer(file).writerows([["student", "sheet", *printed.answers("s01")], *rows])
    typed, _ = printed.grade("typed.csv")
    assert typed["s02"]["half"] == ("follow_through", 1)
    unaided, _ = printed.grade()
    unaided["s04"] = unaided.pop(printed.code("spare"))
    assert all(mark in (typed[student][key], WAITS) for student in typed for key, mark in unaided[student].items())
    assert [unaided["s01"][key] for key in ("M", "way")] == [("correct", 2), ("correct", 1)]
    assert (unaided["s02"]["way"], unaided["s04"]["law"]) == (("incorrect", 0), ("blank", 0))
    assert unaided["s02"]["M"] == unaided["s02"]["why"] == unaided["s04"]["M"] == WAITS

    def decide(row, waits):
        if not waits or "missing" in row["why"]:
            return None
        if row["item"].endswith("sheet:name"):
            return "Fourth Example"
        answers = printed.answers(next(each for each in who if printed.code(each) == row["sheet"]))
        text = answers[row["question"].split()[1]]
        return "-" if text.startswith("~") else "ok" if text == row["reading"] else text

    printed.fill_in(decide)
    second = run(*SCAN, "copier.pdf", "late.tif")
    assert "Read 1 page(s), and skipped 3 that were done." in second.out
    assert ("wait" in second.out, second.err) == (False, "")
    marks, notes = printed.grade()
    assert marks == typed
    assert "Absent, with nothing handed in: s03." in notes

    assert run(*GRADE).status == 0
    returned = sorted(Path("marks/feedback").glob("*.pdf"))
    assert [path.name for path in returned] == ["s01.scan.pdf", "s02.scan.pdf", "s04.scan.pdf"]
    own = next(page for page in printed.scanned.pages() if (page.code, page.page) == (printed.code("spare"), 1))
    holds_it = [printed.scanned.picture(own.id).read_bytes() in path.read_bytes() for path in returned]
    assert holds_it == [False, False, True]
    assert "The secret reasoning" in "".join(page.extract_text() for page in PdfReader(returned[0]).pages)
    Path("marks/feedback/s01.pdf").write_text("The teacher's own.")
    assert run("grade", "exam.yaml", "typed.csv", "--out", "marks").status == 0
    assert [path.name for path in Path("marks/feedback").glob("*.pdf")] == ["s01.pdf"]


def test_a_sheet_of_the_released_version(tmp_path, monkeypatch, run):
    monkeypatch.chdir(shutil.copytree(Path(__file__).parents[1] / "sheets/released", tmp_path, dirs_exist_ok=True))
    exam, record = grader.load_exam("exam.yaml"), json.loads(Path("midterm.issued.json").read_text())
    code, student = next(iter(record["sheets"].items()))
    force = int(record["students"][student]["lever"]["values"]["F"].split()[0])
    pages = written_pages(exam, code, {"lever.twice": f"{2 * force} N", "lever.how": "By hand"})
    pages.append(printed_page(Path("out/print.pdf").read_bytes(), 4))  # its blank back has the same QR code
    save("pile.pdf", *(shoot(pages[at], DOTS_PER_MM, "copier", at).picture for at in (2, 3, 0, 1)))
    assert run(*SCAN, "pile.pdf").err == ""
    found = [json.loads(path.read_text()) for path in sorted(Path("scanned/pages").glob("*.json"))]
    assert [(page["state"], page["page"]) for page in found] == [("read", 3), ("blank", 0), ("read", 1), ("read", 2)]
    (marked,) = json.loads(run(*GRADE, "--json").out)["students"]
    statuses = [marked["marks"][f"lever.{name}"]["status"] for name in ("M", "twice", "why", "how")]
    assert statuses == ["blank", "correct", "blank", "review"]
    assert Path(f"marks/feedback/{student}.scan.pdf").is_file()


def test_two_scans_of_a_page_count_once_unless_their_ink_differs(begun):
    page, wrong_tick = begun.pages("s02")[0], ("incorrect", 0)
    confirm_reading(begun.scanned, begun.exam, pages_of(begun)["first 1"].id, "lever.law", "F*d")
    begun.add("again.jpg", page, device="phone")
    marks, notes = begun.grade()
    assert (marks["s02"]["way"], marks["s02"]["law"]) == (wrong_tick, ("correct", 1))
    assert "again.jpg, page 1: This repeats page 1" in notes

    left, top, right, bottom = frame_of(begun, "s02", "lever.M")
    Pen(DOTS_PER_MM).draw(page, (left, top, right, bottom), [(0.92, 0.5), (0.95, 0.5)])  # a dash of 2 mm
    begun.add("altered.jpg", page)
    marks, notes = begun.grade()
    assert (marks["s02"]["way"], marks["s02"]["law"]) == (WAITS, ("correct", 1))
    assert "with other ink" in notes
    ignore_page(begun.scanned, begun.exam, pages_of(begun)["altered 1"].id)
    assert begun.grade()[0]["s02"]["way"] == wrong_tick


def test_a_page_with_no_code_is_assigned_by_the_teacher(begun, run):
    page = begun.pages("s02")[1]
    page[-30 * DOTS_PER_MM :, -40 * DOTS_PER_MM :] = 255  # a torn corner
    begun.add("torn.jpg", page)
    marks, notes = begun.grade()
    assert marks["s02"]["why"] == WAITS
    assert "torn.jpg, page 1: No sheet's QR code" in notes
    Path("torn.jpg").unlink()
    begun.fill_in(lambda row, waits: begun.code("s02").lower() if waits and row["question"] == "Pages" else None)
    marks, notes = begun.grade()
    assert marks["s02"]["why"] == WAITS
    assert "Run `grader scan` again" in notes
    assert run(*SCAN).err == ""
    assert begun.grade()[0]["s02"]["why"] == ("blank", 0)
    with pytest.raises(InputError, match="QR code already says"):
        assign_page(begun.scanned, begun.exam, pages_of(begun)["first 1"].id, begun.code("s01"))
    assign_page(begun.scanned, begun.exam, pages_of(begun)["torn 1"].id, begun.code("s01"), 1)  # it is a page 2
    assert "does not line up with page 1" in run(*SCAN).err
    assert set(begun.grade()[0]["s01"].values()) == {WAITS}


def test_a_box_that_is_hidden_is_not_taken_for_an_empty_one(printed):
    page = printed.pages("s01")[0]
    left, top, right, bottom = frame_of(printed, "s01", "lever.half")
    page[top - 8 : bottom + 8, left - 8 : right - 40] = 255  # a slip of paper lies on it
    printed.add("hidden.jpg", page)
    marks, notes = printed.grade()
    assert (marks["s01"]["half"], marks["s01"]["way"]) == (WAITS, ("correct", 1))
    assert "The boxes of lever.half could not be placed" in notes


def test_bad_pages_are_reported_by_file_and_page_and_stop_nothing(begun, run):
    Path("other.yaml").write_text("seed: other\nexercises: [lever.yaml]\n")
    print_sheets(grader.load_exam("other.yaml"), Path("other"), Order([], anonymous=1))
    foreign = printed_page(Path("other/print.pdf").read_bytes(), 1)
    correction = printed_page(Path("sheets/teacher/corrections/s01-correction.pdf").read_bytes(), 1)
    working = np.full_like(foreign, 255)
    Pen(DOTS_PER_MM).write(working, (400, 400, 900, 500), "12.5")
    line = np.zeros((1, 500), np.uint8)
    save("pile.tif", foreign, correction, working, line, begun.pages("s02")[1])
    Path("cut.jpg").write_bytes(save(Path("cut.jpg"), foreign).read_bytes()[:20_000])
    Path("notes.pdf").write_text("%PDF-1.4 and nothing more")
    done = run(*SCAN, "notes.pdf", "cut.jpg", "pile.tif")
    assert done.status == 0
    assert [line.split(": note: ")[0] for line in done.err.splitlines()] == [
        "notes.pdf",
        "cut.jpg, page 1",
        *(f"pile.tif, page {number}" for number in (1, 2, 3, 4)),
    ]
    for words in ("not of this exam", "the correction of", "No sheet's QR code", "damaged"):
        assert words in done.err
    marks, _ = begun.grade()
    assert (list(marks), marks["s02"]["why"]) == (["s02"], ("blank", 0))
    for command in (("scan", "other.yaml", "--out", "scanned", "pile.tif"), ("grade", "other.yaml", "scanned")):
        assert "another exam" in run(*command).err
    Path("scanned/.exam").unlink()
    assert "another exam" in run("grade", "other.yaml", "scanned").err
    assert "holds other files" in run("scan", "exam.yaml", "pile.tif", "--out", "sheets").err


def test_the_table_corrects_any_reading_and_keeps_its_zeros(begun):
    begun.fill_in(lambda row, _: {"1 lever.M": "1.50 N.m", "4 lever.way": "-", "5 lever.why": "-"}.get(row["question"]))
    for _ in ("from the table", "once it is saved, and the table is new"):
        answers = read_pile(begun.scanned, begun.exam).sheets[begun.code("s02")].answers
        assert [each.confirmed for each in answers.values()] == ["1.50 N.m", None, None, "", ""]
        scan(begun.exam, [], begun.scanned.path)
    begun.fill_in(lambda row, _: "2 N.m" if row["question"] == "1 lever.M" else None)
    confirm_reading(begun.scanned, begun.exam, pages_of(begun)["first 1"].id, "lever.M", f"{begun.moment('s02')} N.m")
    name_sheet(begun.scanned, begun.exam, begun.code("s02"), "s03")
    marks, notes = begun.grade()
    assert (marks["s03"]["M"], marks["s03"]["way"]) == (("correct", 2), ("blank", 0))
    assert "`s03` answered the sheet of `s02`" in notes


@pytest.mark.parametrize(
    ("question", "typed", "message"),
    [
        ("1 lever.M", 1.5, "made this cell a number"),
        ("5 lever.why", "ok", "no reading"),
        ("Pages", "?", "Type `ignore`"),
    ],
)
def test_a_table_with_a_fault_is_refused_and_left_as_it_is(begun, run, question, typed, message):
    begun.fill_in(lambda row, _: typed if row["question"] == question else None)
    before = begun.scanned.table.read_bytes()
    for command in (SCAN, GRADE):
        refused = run(*command)
        assert (refused.status, "confirm.xlsx" in refused.err, message in refused.err) == (1, True, True)
    assert begun.scanned.table.read_bytes() == before


@pytest.mark.parametrize("name", ["scans.json", "confirmed.json", "pages/*.json"])
@pytest.mark.parametrize("content", ["", "[]", '{"format": "x"}'])
def test_a_damaged_folder_is_refused(begun, run, name, content):
    (path := next(Path("scanned").glob(name))).write_text(content)
    assert run(*GRADE).err.startswith(f"{path}: This file is damaged.")


def test_surely_wrong_numbers_are_marked_on_request(printed, run):
    page = written_pages(printed.exam, printed.code("s01"), {"lever.M": "52368 N.m"})[0]
    printed.add("wrong.jpg", page)
    for flags, status in (([], "review"), (["--mark-wrong"], "incorrect")):
        (marked,) = json.loads(run("grade", "exam.yaml", "scanned", "--json", *flags).out)["students"]
        assert marked["marks"]["lever.M"]["status"] == status


def test_marking_the_folder_needs_no_extra(begun):
    program = (
        "import sys; sys.modules.update(dict.fromkeys(sys.argv.pop(1).split())); from grader.cli import main; main()"
    )
    lacking = [sys.executable, "-c", program, "cv2 onnxruntime zxingcpp pypdfium2 huggingface_hub typst pypdf segno"]
    done = subprocess.run([*lacking, *GRADE], capture_output=True, text=True, check=True)
    assert "1 student(s) marked" in done.stdout
    assert "s02.scan.pdf: note: It was not made." in done.stderr
    assert "exercise-grader[scan]" in subprocess.run([*lacking, *SCAN], capture_output=True, text=True).stderr


def test_the_page_of_crops_in_a_browser(begun):
    if not (program := find_chromium()):
        pytest.skip("Chromium is not installed.")
    confirm_reading(begun.scanned, begun.exam, pages_of(begun)["first 1"].id, "lever.law", "<b>F</b>")
    with sync_playwright() as playwright:
        browsers = Browsers(playwright.chromium.launch(executable_path=program, args=QUIET))
        for language, options in (("en", {"viewport": {"width": 1366, "height": 768}}), ("fr", PHONE)):
            Path("exam.yaml").write_text(
                Path("exam.yaml").read_text().partition("language")[0] + f"language: {language}\n"
            )
            scan(begun.exam, [], begun.scanned.path)
            page = browsers.open((begun.scanned.path / "confirm.html").as_uri(), **options)
            look(page, f"confirm-{language}")
            assert page.get_by_text("<b>F</b>").is_visible()
            assert page.locator("img").first.evaluate("image => image.naturalWidth") > 400
        assert browsers.errors == []
