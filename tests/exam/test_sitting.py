"""The keys of an exam that say how it is sat online."""

from datetime import UTC

import pytest

import grader


@pytest.fixture
def sitting(write):
    write("one.yaml", "questions: [{id: a, answer: 1}]")
    return lambda lines: (
        grader.load_exam(write("exam.yaml", f"randomize: false\nexercises: [one.yaml]\n{lines}")).sitting
    )


def test_an_exam_reveals_nothing_unless_it_says_so(sitting):
    assert (sitting("").is_practice, sitting("mode: practice").is_practice) == (False, True)


@pytest.mark.parametrize(
    ("time", "zone", "universal"),
    [
        ("2027-01-15 14:00", "Europe/Paris", "01-15 13:00"),
        ("2027-06-15 14h00", "europe/paris", "06-15 12:00"),
        ("2027-06-15T8:30:00", "America/New York", "06-15 12:30"),
        ("2027-06-15 08:30:00", "UTC", "06-15 08:30"),
    ],
)
def test_times_are_those_of_the_classroom(sitting, time, zone, universal):
    opens = sitting(f"opens: {time}\ntime_zone: {zone}").opens
    assert f"{opens.astimezone(UTC):%m-%d %H:%M}" == universal


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ("closes: 2027-01-15 14:00", "Say where this time holds"),
        ("closes: 2027-01-15\ntime_zone: UTC", "the day and the time"),
        ("closes: 05/01/2027 14:00\ntime_zone: UTC", "the day and the time"),
        ("closes: 2027-01-15 14:00+01:00\ntime_zone: UTC", "the day and the time"),
        ("closes: 2027-01-15 24:00\ntime_zone: UTC", "does not exist"),
        ("closes: 2027-03-28 02:30\ntime_zone: Europe/Paris", "The clocks change"),
        ("closes: 2027-10-31 02:30\ntime_zone: Europe/Paris", "The clocks change"),
        ("closes: 2027-01-15 14:00\nopens: 2027-01-15 14:00\ntime_zone: UTC", "must come after"),
        ("time_zone: Paris", "Did you mean `Europe/Paris`"),
        ("time_zone: EST", "names a city"),
        ("time_zone: ../../etc/passwd", "Unknown time zone"),
        ("mode: practise", "practice"),
        ("attempts: 0", "from 1 to 200"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_line(sitting, lines, said):
    with pytest.raises(grader.InputError) as error:
        sitting(lines)
    (problem,) = error.value.problems
    assert problem.place.line == 3 and said in problem.message
