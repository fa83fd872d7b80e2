"""Answers that are not unique, and plots, in exports."""

import base64
import re
from xml.etree import ElementTree

import pytest
from qti import parsed, scorer, unzipped

from grader.lms.moodle.spellings import spellings_of

pytestmark = pytest.mark.filterwarnings("ignore:pyslet:DeprecationWarning", "ignore::DeprecationWarning:pyslet")

OPEN = """
    parameters: {tau: {min: 1 s, max: 5 s, step: 1 s}}
    symbols: {t: {unit: s}}
    plots: {decay: {x: t, from: 0 s, to: 10 s, y: [exp(-t/tau)]}}
    statement: '{{ decay }}'
    questions:
      - {id: either, prompt: A root., answer: 2, also: [-3]}
      - {id: phase, prompt: A phase., answer: -30 deg, unit: deg, modulo: 360 deg, tolerance: 1 deg}
      - {id: gain, prompt: A gain., answer: 3, between: [2, 8]}
      - {id: error, prompt: Its error., answer: 1/(1 + gain), hints: [Close the loop.]}
"""
SCORES = {
    "either": {2: 1, -3: 1, 3: 0, -2: 0},
    "phase": {-30: 1, 330: 1, 330.9: 1, -390: 1, 331.1: 0, 30: 0, 150: 0},
    "gain": {2: 1, 3: 1, 7.9: 1, 8: 1, 1.8: 0, 8.5: 0},
}


@pytest.fixture
def exported(export, write):
    write("open.yaml", OPEN)
    write("e.yaml", "seed: 4be1c07d92a35f68\nexercises: [open.yaml]")
    return lambda *target: export(*target, file="e.yaml", variants=3).read_bytes()


def test_pyslet_accepts_each_right_value(exported):
    items = {parsed(each).get("title"): each for name, each in unzipped(exported("qti21")).items() if "e1-" in name}
    for question, scores in SCORES.items():
        score = scorer(next(each for title, each in items.items() if f".{question} " in title))
        assert {typed: score(float(typed)) for typed in scores} == scores


def test_a_cloze_box_accepts_each_right_value(exported):
    text = next(each for each in ElementTree.fromstring(exported("moodle")).itertext() if "NUMERICAL" in each)
    boxes = re.findall(r"NUMERICAL:([^}]*)", text)
    for box, scores in zip(boxes, SCORES.values(), strict=True):
        bands = [(float(centre), float(allowed)) for centre, allowed in re.findall(r"=([^:]+):([^~#]+)", box)]
        assert {x: int(any(abs(x - centre) <= allowed for centre, allowed in bands)) for x in scores} == scores


@pytest.mark.parametrize("target", ["moodle", "moodle --form units", "canvas", "qti21"])
def test_what_is_lost_is_listed(exported, export, target):
    exported(*target.split())
    listed = dict(re.findall(r"^- (.+)\n  (.+)", export.result.out, re.MULTILINE))
    assert listed["Hints are left out."] == "open.error"
    assert listed["It follows the student's own value, which the LMS cannot do: you mark it."] == "open.error"
    assert listed["`modulo` holds for one turn either way, and no further."] == "open.phase"


def test_each_variant_has_its_own_plot(exported):
    in_moodle = {base64.b64decode(each.text) for each in ElementTree.fromstring(exported("moodle")).iter("file")}
    assert len(in_moodle) == 3
    assert all(b"<svg" in each for each in in_moodle)
    for target in ("canvas", "qti21"):
        assert {each for name, each in unzipped(exported(target)).items() if name.endswith(".svg")} == in_moodle


@pytest.mark.parametrize(
    ("answer", "wanted", "unwanted"),
    [("34 dBm", {"dBm": 1}, "W"), ("2.2 kvar", {"var": 1000}, "kW"), ("50 uF", {"nF": 1000, "F": 1e-6}, "H")],
)
def test_moodle_gets_a_units_multiples_and_none_for_a_level(load, answer, wanted, unwanted):
    exercise = load(f"questions: [{{id: q, answer: {answer}, unit: {answer.split()[1]}}}]")
    spellings = spellings_of(exercise.questions["q"].measure, "en")
    assert {name: float(spellings[name]) for name in wanted} == wanted
    assert unwanted not in spellings
