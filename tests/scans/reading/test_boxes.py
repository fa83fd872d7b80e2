"""Boxes written in with the project's own pen, and read by the real recogniser."""

import json
from dataclasses import replace

import cv2
import numpy as np
import pytest
from scanned_boxes import MM, PaperBox

from grader.intake.handwriting import Handwriting, Seen
from grader.scans.reading import read_answer

CHOICES = {"type": "choice", "choices": {"up": "Up", "down": "Down", "still": "Still"}}


@pytest.fixture(scope="module")
def reader(ask):
    def reader(question, language="en", **exercise):
        mark = ask(question, **exercise)

        def read(*boxes):
            return read_answer(mark.variant.exercise.questions["asked"], [box.scanned() for box in boxes], language)

        read.mark = mark
        return read

    return reader


@pytest.fixture(scope="module")
def read_force(reader):
    return reader({"answer": "12 N", "unit": "N"})


def written(text, *where, **options):
    box = PaperBox(*where, **options)
    box.write(text)
    return box


@pytest.mark.parametrize("text", ["46.8", "-0.075", "1290", "3.5 kN", "-817 N", "24 rad/s", "60.2 N.m"])
def test_a_number_is_read_whatever_is_expected(read_force, text):
    seen = read_force(written(text, seed=len(text)))
    assert (seen.seen, seen.suggestion, seen.texts[0][0]) == (Seen.NUMBER, text, text)
    assert 0.6 < sum(probability for _, probability in seen.texts) <= 1.001
    assert Handwriting.from_json(json.loads(json.dumps(seen.as_json()))) == seen


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda scan: np.uint8(255 * (scan > 140)), id="black and white"),
        pytest.param(lambda scan: cv2.imdecode(cv2.imencode(".jpg", scan, [1, 35])[1], 0), id="coarse JPEG"),
        pytest.param(lambda scan: cv2.GaussianBlur(scan, (0, 0), 0.16 * MM), id="out of focus"),
        pytest.param(lambda scan: scan // 2, id="dim"),
    ],
)
def test_a_poor_scan(read_force, spoil):
    question = read_force.mark.variant.exercise.questions["asked"]
    for text, seen in (("", Seen.EMPTY), ("-46.8 N", Seen.NUMBER)):
        crop = written(text).scanned()
        found = read_answer(question, [replace(crop, scan=spoil(crop.scan))], "en")
        assert (found.seen, found.suggestion) == (seen, text)


def test_the_decimal_mark_is_the_language_s(reader):
    assert reader({"answer": 1}, "fr")(written("46.8")).suggestion == "46,8"


def test_a_european_one_is_not_a_seven(read_force):
    box = PaperBox()
    left, top, _, bottom = box.pen.write(box.paper, np.add(box.frame, (100, 0, 0, 0)), "68")
    box.pen.draw(box.paper, (left - 36, top, left - 6, bottom), [(0, 0.55), (0.95, 0), (0.6, 1)])
    assert "768" not in dict(read_force(box).texts)


def test_a_word_is_not_forced_into_a_number(read_force):
    seen = read_force(written("unknown"))
    assert seen.suggestion == "unknown" and sum(probability for _, probability in seen.texts) < 0.01


@pytest.mark.parametrize("seed", range(4))
def test_print_grain_a_speck_and_show_through_leave_a_box_empty(read_force, seed):
    box, back = PaperBox(seed=seed), written("3857 kN", seed=seed, darkness=0.12)
    cv2.circle(box.paper, (200, 90), 2, 40, -1)
    through = cv2.GaussianBlur((back.paper + 1.0) / (back.blank + 1.0), (0, 0), 0.3 * MM)[:, ::-1]
    box.paper = (box.paper * through).astype(np.uint8)
    assert read_force(box) == Handwriting(Seen.EMPTY)


@pytest.mark.parametrize("darkness", [0.13, 0.2])
def test_faint_pencil_is_not_an_empty_box(read_force, darkness):
    assert read_force(written("46.8", darkness=darkness)).seen is Seen.FAINT


def test_a_box_wiped_out_by_glare_is_not_empty(read_force):
    box = written("46.8")
    box.paper[:, :400] = 255
    assert read_force(box).seen is Seen.FAINT


def test_writing_that_crosses_the_frame_is_read_whole(read_force):
    box = PaperBox()
    box.pen.write(box.paper, np.add(box.frame, (0, 4 * MM, 0, 4 * MM)), "4638")
    seen = read_force(box)
    assert (seen.seen, seen.suggestion) == (Seen.NUMBER, "4638")


@pytest.mark.parametrize("inside", ["", "52"])
def test_writing_just_under_the_box_waits(read_force, inside):
    box = written(inside)
    left, _, right, bottom = box.frame
    box.pen.write(box.paper, (left, bottom, right, bottom + 6 * MM), "46.8")
    seen = read_force(box)
    assert (seen.seen, seen.suggestion) == (Seen.OUTSIDE, inside or "46.8")


def test_a_sign_before_the_box_waits(read_force):
    box = written("46.8")
    box.pen.draw(box.paper, box.frame, [(-0.07, 0.5), (-0.02, 0.5)])
    assert read_force(box).seen is Seen.OUTSIDE


def test_the_next_box_s_answer_is_not_this_one_s(read_force):
    box = PaperBox()
    left, _, right, bottom = box.frame
    for picture in (box.paper, box.blank):
        cv2.rectangle(picture, (left, bottom + 12), (right, bottom + 100), 70, 2)
    box.pen.write(box.paper, (left, bottom + 12, right, bottom + 46), "468")
    assert read_force(box).seen is Seen.EMPTY


@pytest.mark.parametrize("how", ["strike", "cross", "fill"])
@pytest.mark.parametrize("text", ["7", "46.8", "125 N"])
def test_what_is_struck_out_waits(read_force, how, text):
    box = PaperBox()
    getattr(box.pen, how)(box.paper, np.add(box.write(text), (-8, 0, 8, 0)))
    seen = read_force(box)
    assert not seen.texts and (seen.seen is Seen.STRUCK or text == "7")  # a crossed digit may pass for a letter


def test_a_strike_through_the_number_alone_waits(read_force):
    box = PaperBox()
    left, top, right, bottom = box.write("468  kN")
    box.pen.strike(box.paper, (left, top, (left + right) / 2, bottom))
    assert read_force(box).seen is Seen.STRUCK


@pytest.mark.parametrize("text", ["753.10⁵", "2.10³ N", "4×10⁻³", "12 m²"])
def test_an_exponent_waits(read_force, text):
    assert read_force(written(text)).seen is Seen.RAISED


def test_what_may_be_a_flat_power_of_ten_waits(read_force):
    seen = read_force(written("2.103"))
    assert seen.suggestion == "2.103" and "2.103" not in dict(seen.texts)


def test_a_power_of_ten_is_suggested_as_one(read_force):
    assert read_force(written("753×10⁵")).suggestion == "753×10^5"


def test_two_lines_and_fractions_wait(read_force):
    box = PaperBox()
    frame = box.write("36\n25")
    assert read_force(box) == Handwriting(Seen.LINES, "36 25")
    box.pen.draw(box.paper, frame, [(-0.2, 0.5), (1.2, 0.5)])
    assert read_force(box).seen is Seen.LINES
    assert sum(probability for _, probability in read_force(written("3/4")).texts) < 0.01


def test_a_formula_and_prose_get_a_suggestion_only(reader):
    formula = reader({"type": "expression", "answer": "2*a"}, parameters={"a": "1 m"})
    assert formula(written("2a", "line")) == Handwriting(Seen.TEXT, "2a")
    prose = written("the beam\nbends", "prose", size=(80, 24))
    assert reader({"type": "text"})(prose) == Handwriting(Seen.TEXT, "the beam bends")


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_matrix_s_boxes_are_joined(reader, language):
    read = reader({"type": "matrix", "answer": "[[15 N, -2.5 N], [30 N, 48 N]]", "unit": "N"}, language)
    texts = {"2,2": "48", "1,1": "15", "1,2": "-2.5", "2,1": "30"}
    entries = [written(text, "entry", part, size=(28, 11)) for part, text in texts.items()]
    seen = read(*entries, written("N", "unit", size=(18, 11)))
    assert seen.seen is Seen.TEXT
    assert read.mark.variant.in_language(language).mark({"asked": seen.suggestion})["asked"].credit == 1
    assert read(*(PaperBox("entry", part) for part in texts)).seen is Seen.EMPTY


def test_a_torsor_s_boxes_are_joined(reader):
    answer = {"resultant": "P*t", "moment": "0", "at": "A"}
    space = {"parameters": {"P": "1 N"}, "frames": {"R": {"axes": ["t", "n", "b"]}}, "locations": {"A": None}}
    read = reader({"type": "torsor", "answer": answer}, **space)
    texts = {"resultant": "P t", "moment": "0", "point": "A"}
    seen = read(*(written(text, "torsor part", part) for part, text in texts.items()))
    assert seen.seen is Seen.TEXT and read.mark(seen.suggestion).credit == 1, seen


def ticked(marks, side, **pen):
    boxes = [PaperBox("tick", letter, size=(side, side), seed=ord(letter), **pen) for letter in "ABC"]
    for box, hows in zip(boxes, marks, strict=True):
        for how in hows.split():
            getattr(box.pen, how)(box.paper, box.frame)
    return boxes


@pytest.mark.parametrize("side", [3.5, 5])
@pytest.mark.parametrize(
    ("marks", "seen", "suggestion"),
    [
        (("", "", ""), Seen.EMPTY, ""),
        (("", "tick", ""), Seen.TICKS, "B"),
        (("", "", "cross"), Seen.TICKS, "C"),
        (("fill", "", ""), Seen.STRUCK, "A"),
        (("cross fill", "tick", ""), Seen.STRUCK, "B"),
        (("circle", "", ""), Seen.UNCLEAR_TICKS, "A"),
        (("cross circle", "", ""), Seen.UNCLEAR_TICKS, "A"),
        (("strike", "", ""), Seen.UNCLEAR_TICKS, "A"),
        (("tick", "", "cross"), Seen.UNCLEAR_TICKS, "A, C"),
    ],
)
def test_ticks(reader, side, marks, seen, suggestion):
    assert reader(CHOICES | {"answer": "up"})(*ticked(marks, side)) == Handwriting(seen, suggestion)


def test_several_ticks_are_clear_where_several_may_be_right(reader):
    read = reader(CHOICES | {"answer": ["up", "down"], "multiple": True})
    assert read(*ticked(("tick", "", "tick"), 5)) == Handwriting(Seen.TICKS, "A, C")
    assert read(*ticked(("tick", "", ""), 5, darkness=0.17)).seen is Seen.UNCLEAR_TICKS
