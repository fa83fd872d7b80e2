"""Which handwriting is marked with no help, through the class's own `Marker`."""

import itertools

import pytest

import grader
from grader.classroom.marker import Duplicates, Marker
from grader.errors import Place
from grader.files.nodes import Problems
from grader.intake.hand_ins import HandIn
from grader.intake.handwriting import Handwriting, Seen
from grader.intake.roster import Student
from grader.intake.submission import Entry
from grader.parallel.workers import Workers

EXERCISE = """
    questions:
      - {id: a, answer: 200}
      - {id: b, answer: a - 190}
      - {id: c, answer: 2*b}
      - {id: figures, answer: 46.8, sigfigs: 3}
      - {id: large, answer: 1234}
      - {id: free, between: [1, 9], answer: 5}
      - {id: double, answer: 2*free}
      - {id: way, type: choice, choices: {up: Up, down: Down}, answer: 'if(a > 100, "up", "down")'}
"""
MISSING, EMPTY = Handwriting(Seen.PAGE_MISSING), Handwriting(Seen.EMPTY)
WAITS, FOLLOWS = "review_handwriting", "review_earlier_unread"


def number(*texts):
    """Texts and their probabilities in turn, or one that is sure."""
    pairs = tuple(zip(texts[::2], texts[1::2] or [0.999], strict=True))
    return Handwriting(Seen.NUMBER, pairs[0][0], pairs)


class Marked:
    """Each answer is a `Handwriting`, a text that was confirmed, or a list of those that were handed in."""

    def __init__(self, exam, answers, marks_wrong):
        def hand_in():
            found = HandIn(Student("ann"), Place("scans"))
            for name, given in answers.items():
                for each in given if isinstance(given, list) else [given]:
                    text, seen = (each, None) if isinstance(each, str) else (each.suggestion, each)
                    found.entries.append((Entry((("e", name),), text, found.place, handwriting=seen), False))
            return found

        marker = Marker(exam, exam.record_file.read(), Duplicates.REVIEW, Problems(), marks_wrong=marks_wrong)
        result, self.source = marker.explained(hand_in())
        assert [each.marks for each in marker.results([hand_in()], Workers())] == [result.marks]
        self.marks = {key[2:]: mark for key, mark in result.marks.items()}
        self.to_confirm = {key[2:] for _, key in marker.to_confirm}
        self.outcomes = [
            self.source.doubts[f"e.{name}"] if self.marks[name].status == "review" else self.marks[name].status
            for name in answers
        ]


@pytest.fixture
def marked(write):
    def marked(marks_wrong=False, ruling="", **answers):
        if ruling not in exams:
            write("e.yaml", EXERCISE)
            exam = write(f"{len(exams)}.yaml", f"randomize: false\nexercises: [{{file: e.yaml, {ruling}}}]")
            exams[ruling] = grader.load_exam(exam)
        return Marked(exams[ruling], answers, marks_wrong)

    exams = {}
    return marked


@pytest.mark.parametrize(
    ("seen", "outcome"),
    [
        (EMPTY, "blank"),
        (MISSING, "review_page_missing"),
        (number("200"), "correct"),
        (number("200", 0.45, "201", 0.45), "correct"),
        (number("200", 0.4), WAITS),
        (number("700", 0.6, "200", 0.4), WAITS),
        (number("700"), WAITS),
        *((Handwriting(seen, "200", (("200", 1.0),)), WAITS) for seen in (Seen.STRUCK, Seen.RAISED, Seen.OUTSIDE)),
        (Handwriting(Seen.FAINT), WAITS),
    ],
)
def test_one_number(marked, seen, outcome):
    paper = marked(a=seen)
    assert (paper.outcomes, paper.marks["a"].answer) == ([outcome], seen.suggestion)
    assert paper.to_confirm == ({"a"} if outcome == WAITS else set())


def test_a_clear_tick_is_marked_right_or_wrong(marked):
    assert marked(way=Handwriting(Seen.TICKS, "A")).outcomes == ["correct"]
    assert marked(way=Handwriting(Seen.TICKS, "B")).outcomes == ["incorrect"]
    assert marked(way=Handwriting(Seen.UNCLEAR_TICKS, "A")).outcomes == [WAITS]
    assert marked(a=number("20"), way=Handwriting(Seen.TICKS, "B")).outcomes == [WAITS, FOLLOWS]


def test_nothing_is_earned_or_lost_through_an_unread_answer(marked):
    assert marked(a=number("300"), b=number("110")).outcomes == [WAITS, WAITS]
    assert marked(a=number("300"), b="110", c="7").outcomes == [WAITS, FOLLOWS, FOLLOWS]
    assert marked(a=MISSING, b="110").outcomes == ["review_page_missing", FOLLOWS]
    assert marked(a=number("300"), b=number("10"), c=EMPTY).outcomes == [WAITS, "correct", "blank"]
    assert marked(a="300", b=number("110")).outcomes == ["incorrect", "follow_through"]
    assert "e.a" not in marked(a=number("300"), b="110").source.answers


def test_a_right_number_s_doubtful_digits_are_asked_for_only_when_they_matter(marked):
    doubtful = number("201", 0.7, "200", 0.29)
    assert marked(a=doubtful, b=number("10")).outcomes == ["correct", "correct"]
    paper = marked(a=doubtful, b=number("11"))
    assert (paper.outcomes, paper.to_confirm) == ([WAITS, WAITS], {"a", "b"})
    assert marked(a=doubtful, b="11").outcomes == [WAITS, FOLLOWS]
    assert marked(a=number("201"), b=number("11")).outcomes == ["correct", "correct"]


def test_an_unread_choice_of_value_holds_back_even_the_example_s_answer(marked):
    assert marked(free=Handwriting(Seen.FAINT, "3"), double="10").outcomes == [WAITS, FOLLOWS]
    assert marked(free=number("5", 0.8, "3", 0.19), double=number("10")).outcomes == [WAITS, WAITS]


def test_significant_figures_need_sure_digits(marked):
    assert marked(figures=number("46.8")).outcomes == ["correct"]
    assert marked(figures=number("46.8", 0.9, "46.81", 0.09)).outcomes == [WAITS]
    assert marked(figures=number("46.81")).outcomes == [WAITS]


def test_a_comma_is_not_trusted_to_group_thousands(marked):
    assert marked(large="1,234").outcomes == ["correct"]
    assert marked(large=number("1,234")).outcomes == [WAITS]


@pytest.mark.parametrize(
    ("text", "outcome"), [("357", "incorrect"), ("700", WAITS), ("-200", WAITS), ("20.0", WAITS), ("20", WAITS)]
)
def test_the_option_marks_what_no_misreading_could_make_right(marked, text, outcome):
    assert marked(marks_wrong=True, a=number(text)).outcomes == [outcome]
    assert marked(marks_wrong=True, a=number(text, 0.7)).outcomes == [WAITS]


def test_a_question_with_a_ruling_never_waits(marked):
    for seen in (MISSING, number("300"), Handwriting(Seen.STRUCK, "3")):
        paper = marked(ruling="give_points: a", a=seen, b=number("10"))
        assert (paper.outcomes, paper.to_confirm) == (["correct", "correct"], set())
    paper = marked(ruling="give_points: a", a=number("300"), b="110")
    assert (paper.outcomes, paper.to_confirm) == (["correct", FOLLOWS], {"a"})


def test_handwriting_beside_a_typed_answer(marked):
    assert marked(a=[MISSING, "200"]).outcomes == ["correct"]
    assert marked(a=["", MISSING]).outcomes == ["review_page_missing"]
    assert marked(a=["", Handwriting(Seen.FAINT)]).outcomes == [WAITS]
    assert marked(a=["700", number("700")]).outcomes == ["incorrect"]
    assert marked(a=["200", number("300")], b="110").outcomes == ["review_conflict", FOLLOWS]


@pytest.mark.parametrize("marks_wrong", [False, True])
def test_confirming_gives_the_marks_of_the_typed_answers(marked, marks_wrong):
    def ways(*texts):
        """What was written, and how it was seen: surely, in doubt between two, or misread."""
        yield "", EMPTY
        yield texts[0], number(texts[1], 0.7, texts[0], 0.29)
        yield from ((text, number(text)) for text in texts)

    for chain in itertools.product(ways("200", "201", "357"), ways("10", "11", "167"), ways("20", "22", "334")):
        truth, answers = (dict(zip("abc", each, strict=True)) for each in zip(*chain, strict=True))
        if any(answers[name].suggestion != truth[name] for name in "bc"):
            answers |= {name: Handwriting(Seen.FAINT) for name in "bc" if answers[name].suggestion != truth[name]}
        expected = {name: (mark.status, mark.points) for name, mark in marked(**truth).marks.items()}
        for _ in truth:
            paper = marked(marks_wrong, **answers)
            given = {name: (mark.status, mark.points) for name, mark in paper.marks.items() if mark.status != "review"}
            assert given.items() <= expected.items(), chain
            answers |= {name: truth[name] for name in paper.to_confirm}
        assert given == expected, chain


@pytest.mark.parametrize(
    "change", [{"seen": "new"}, {"suggestion": 1}, {"texts": [["1", 2]]}, {"texts": [["1", "nan"]]}, {"texts": None}]
)
def test_a_damaged_record_is_refused(change):
    with pytest.raises(ValueError, match=r"handwriting|Seen"):
        Handwriting.from_json(number("1").as_json() | change)
