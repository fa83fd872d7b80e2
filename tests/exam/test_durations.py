import pytest

import grader
from grader.exam.durations import extra_minutes, minutes_in
from grader.intake.roster import read_roster

LENGTHS = {"45 min": 45, "1 h 30": 90, "1h30": 90, "2 heures": 120, "1,5 h": 90, "1 hour and 15 minutes": 75}
LENGTHS |= {"90\u00a0mn": 90, "1H05": 65, "45": None, "1:30": None, "about an hour": None, "9999 h": None}
EXTRAS = {"": 0, "non": 0, "20": 20, "+20 min": 20, "0 h 30": 30, "25 %": 23, "1/3": 30, "⅓": 30, "Tiers-temps": 30}
EXTRAS |= {"x1.5": 45, "1,25×": 23, "1.5": None, "1": None, "125 %": None, "yes": None, "01-mars": None}


@pytest.mark.parametrize(("text", "minutes"), LENGTHS.items())
def test_a_length_of_time(text, minutes):
    assert minutes_in(text) == minutes


@pytest.mark.parametrize(("text", "minutes"), EXTRAS.items())
def test_extra_time_on_ninety_minutes(text, minutes):
    assert extra_minutes(text, 90) == minutes


def test_a_share_of_no_known_length_is_not_guessed():
    assert (extra_minutes("1/3", None), extra_minutes("20", None)) == (None, 20)


@pytest.mark.parametrize(
    ("heading", "cell", "minutes"),
    [("Tiers-temps", "oui", 20), ("Extra time (%)", "25", 15), ("Temps supplémentaire (min)", "25", 25)],
)
def test_a_heading_of_the_roster_says_what_its_cells_mean(write, heading, cell, minutes):
    roster = read_roster(write("roster.csv", f"student;{heading}\na;{cell}\nb;\n"))
    assert [extra_minutes(each.extra_time, 60) for each in roster.students.values()] == [minutes, 0]


@pytest.fixture
def sitting(write):
    write("a.yaml", "questions: [{id: q, answer: 1}]")
    return lambda keys: grader.load_exam(write("exam.yaml", f"seed: s\nexercises: [a.yaml]\n{keys}")).sitting


def test_a_duration_is_a_timer_only_when_asked(sitting):
    assert sitting("duration: 1 h").timer is None
    assert sitting("duration: until noon").timer is None
    assert sitting("duration: {en: 1 hour, fr: 60 min}\ntimer: true").timer == 60


@pytest.mark.parametrize("keys", ["", "duration: until noon", "duration: {en: 1 h, fr: 2 h}", "mode: practice"])
def test_a_timer_that_cannot_run_is_refused(sitting, keys):
    with pytest.raises(grader.ExerciseError, match="timer"):
        sitting(f"timer: true\n{keys}")
