"""Files that load and do something else than their author means, and the messages that point the way."""

import pytest

import grader
from grader.audit.misleading import misleading
from grader.notebooks.expecting import marking
from grader.render.figures import load_figure

HEAT = "parameters: {T1: 20 °C, T2: 60 °C, T3: 70 °C, p: 2 bar, x: {choices: [0.2, 0.4]}, n: 3, rise: 30 K}\n"
STRESS = "parameters: {F: {min: 4 kN, max: 6 kN, step: 1 kN}, S: 300 mm^2}\n"
ROD = STRESS + "statement: '{{ F }} {{ S }}'\nquestions: [{id: s, answer: F/S, unit: MPa, tolerance: 5}]"


@pytest.fixture
def warned(write):
    return lambda source: "\n".join(each.message for each in misleading(grader.load_exam(write("e.yaml", source))))


@pytest.mark.parametrize(
    ("question", "advice"),
    [
        ("answer: F/S, unit: MPa, tolerance: 5", "`5%`"),
        ("answer: F/S, unit: MPa, tolerance: 2", "`2%`"),
        ("answer: F, unit: N, tolerance: 0.05", "`5%`"),
        ("answer: 0.8, tolerance: 1", "`1%`"),
        ("answer: F/S, unit: MPa, tolerance: 0.1", None),
        ("answer: F/S, unit: MPa, tolerance: 5 MPa", None),
        ("answer: F, unit: N, tolerance: 0.01, decimals: 2", None),
        ("answer: 1, tolerance: 0.5", None),
        ("answer: 0 N, unit: N, tolerance: 5", None),
        ("answer: 4 °C, unit: °C, tolerance: 1", None),
    ],
)
def test_a_bare_tolerance(warned, question, advice):
    said = warned(f"{STRESS}questions: [{{id: q, {question}}}]")
    assert advice in said if advice else not said


@pytest.mark.parametrize(
    ("line", "lost"),
    [
        ("prompt: Find the load on bolt #3.", "#3."),
        ("prompt: Give the # of teeth", "# of teeth"),
        ("prompt: Use a # 10 screw", "# 10 screw"),
        ("prompt: A long one,\n      on gear #2", "#2"),
        ("prompt:\n      fr: La roue #4 cède", "#4 cède"),
        ("solution: #1 is the driver", "#1 is the driver"),
        ("prompt: 'Find the load on bolt #3.'", None),
        ("prompt: Find it # too easy", None),
        ("prompt: Find it   #todo", None),
        ("prompt: Find it. # Ask Sam.", None),
        ("prompt: |\n      Bolt #3", None),
        ("points: 2 #3 last year", None),
    ],
)
def test_a_hash_in_a_text(warned, line, lost):
    said = warned(f"questions:\n  - id: q\n    answer: 1\n    {line}\n")
    assert f"`{lost}`" in said if lost else not said


@pytest.mark.parametrize(
    ("formula", "is_a_slip"),
    [
        *(
            (each, True)
            for each in ("p*(T1 + T2)/T3", "p*T3/(T1 + T2)", "p*sqrt((T1 + T2)/T3)", "p*(T1 + T2 + T3)/2/T1")
        ),
        *((each, True) for each in ("p*total/T3", "if(T1 + T2 > T3, p, 2*p)", "p*x*(T1 + T2 + rise)/T3")),
        *((each, False) for each in ("p*(T1 + T2)/2/T3", "p*0.5*(T1 + T2)/T3", "2*p*T3/(T1 + T2)", "p*total/(2*T3)")),
        *((each, False) for each in ("p*(T1 + T2 + T3)/n/T1", "p*(T1 + rise)/T1", "p*(T1 + T2 - T3)/T1")),
        *((each, False) for each in ("p*(x*T1 + (1 - x)*T2)/T3", "p*(T1/2 + T2/2)/T3", "p*(T2 - T1 + T3 - T1)/T1")),
    ],
)
def test_temperatures_that_are_added(warned, formula, is_a_slip):
    said = warned(f"{HEAT}let: {{total: T1 + T2}}\nquestions: [{{id: q, answer: '{formula}', unit: bar}}]")
    assert ("adds temperatures" in said) == is_a_slip


def test_a_mean_temperature_is_a_temperature(load):
    variant = load(f"""
        {HEAT}
        let: {{mean: (T1 + T2)/2}}
        questions: [{{id: gap, answer: T3 - mean, unit: °C}}, {{id: cooler, answer: mean - 5 K, unit: °C}}]
    """).variant()
    assert variant.model_answers == {"gap": "30 °C", "cooler": "35 °C"}


@pytest.mark.parametrize(
    ("labels", "warns"), [("[-a, 2*b]", True), ("['a', 'b']", False), ("[a, lid]", False), ("[x]", False)]
)
def test_labels_that_are_names(warned, labels, warns):
    said = warned(f"parameters: {{a: 1, b: 2}}\nsymbols: {{x: }}\nquestions: [{{id: q, type: set, answer: {labels}}}]")
    assert bool(said) == warns


def test_a_unit_that_is_taken_for_another(warned):
    assert "`ML` is taken for `mL`" in warned("parameters: {V: 250 ML}\nquestions: [{id: q, answer: V, unit: L}]")


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("parameters: {c: 2 M}\nquestions: [{id: q, answer: c/4, unit: M}]", "`M` is the molar. Write `molar`"),
        ("parameters: {c: 2 molar}\nquestions: [{id: q, answer: c/4, unit: molar}]", None),
        ("parameters: {c: 2 M}\nquestions: [{id: q, answer: c*1 L, unit: mol}]", None),
    ],
)
def test_a_symbol_that_the_file_does_not_settle(warned, source, says):
    assert says in warned(source) if says else not warned(source)


def test_an_exam_with_the_seed_of_another(write, run):
    write("rod.yaml", ROD.replace(", tolerance: 5", ""))
    for name, seed in (("midterm", "abc"), ("resit", "abc"), ("final", "other")):
        path = write(f"{name}.yaml", f"exercises: [rod.yaml]\nseed: {seed}\n")
    assert run("issue", path, "--student", "a").err == ""
    assert "resit.yaml:2:7: warning: midterm.yaml has the same seed" in run("check", path.with_name("resit.yaml")).err


@pytest.mark.parametrize(
    "command",
    [
        *("issue EXAM --student a", "mark EXAM -a s=1", "grade EXAM answers.csv", "preview EXAM --out p.html"),
        *("export EXAM --to qti21 --out q.zip", "sheets EXAM --count 1 --out s", "nbgrader setup EXAM --course c"),
    ],
)
def test_each_command_that_hands_out_or_marks_warns(write, run, monkeypatch, tmp_path, command):
    monkeypatch.chdir(tmp_path)
    write("rod.yaml", ROD)
    write("exam.yaml", "exercises: [rod.yaml]\nseed: abc\n")
    write("answers.csv", "student,s\na,16 MPa\n")
    done = run(*command.replace("EXAM", "exam.yaml").split())
    assert (done.status, done.err.count("warning: This tolerance means ±5 MPa")) == (0, 1)


def test_a_drawing_gets_numbers_that_a_program_reads(load, write):
    write(
        "f.svg",
        '<svg xmlns="http://www.w3.org/2000/svg"><style>a{opacity:{{ k }} }</style>'
        '<path id="a>b" d="M{{ -k }},{{ L }} h{{ L | m }}" transform="rotate({{ a }})"/>'
        "<text>{{ L }} ; {{ k }}</text></svg>",
    )
    exercise = load("language: fr\nparameters: {k: 0.5, L: 12500.5 mm, a: 7.5 deg}\nquestions: [{id: q, answer: k}]")
    svg = load_figure(exercise, "f.svg", exercise.questions["q"].place).filled(exercise.variant()).decode()
    assert 'opacity:0.5 }</style><path id="a>b" d="M-0.5,12500.5 h12.5005" transform="rotate(7.5)"/>' in svg
    assert "<text>12\u202f500,5\u00a0mm ; 0,5</text>" in svg


def test_at_stays_in_the_model_answer(load):
    variant = load("""
        symbols: {s: , u: , K: }
        questions:
          - {id: H, type: expression, answer: K*u/(s + 2)}
          - {id: H0, type: expression, answer: "at(4*H, s = 0)"}
          - {id: H1, type: expression, answer: "at(at(H, s = 1), u = 6)"}
    """).variant()
    assert {mark.status for mark in variant.mark(variant.model_answers).values()} == {"correct"}
    assert {mark.status for mark in variant.mark({"H": "Ku/(s+2)", "H0": "2Ku", "H1": "2K"}).values()} == {"correct"}


def test_a_mistake_that_is_worth_everything_is_right(ask):
    mark = ask(
        {
            "answer": "5 N",
            "unit": "N",
            "mistakes": [{"id": "down", "answer": "-5 N", "credit": "100%", "feedback": "Or up."}],
        }
    )
    assert (mark("-5 N").status, mark("-5 N").diagnosis) == ("correct", "down")
    assert mark("-5 N").feedback == "Read as -5 N. Correct. Or up."
    assert (mark("-5").status, mark("-5").credit) == ("missing_unit", 0.5)


@pytest.mark.parametrize(
    ("tolerance", "typed", "diagnosis"), [("10%", "121", None), (10, "121", None), ("2%", "104", "near_miss")]
)
def test_only_what_is_close_is_said_to_be(ask, tolerance, typed, diagnosis):
    assert ask({"answer": 100, "tolerance": tolerance})(typed).diagnosis == diagnosis


@pytest.mark.parametrize(("unit", "status"), [("N", "correct"), ("deg", "correct"), ("°C", "missing_unit")])
def test_a_bare_zero(ask, unit, status):
    assert ask({"answer": f"0 {unit}", "unit": unit})("0").status == status


def test_a_test_cell_may_be_worth_nothing(capsys):
    with marking(points=0) as expect:
        expect("5 N", "5 N")
        expect("5", "5 N")
    with marking(points=0) as expect:
        expect("6 N", "5 N")
    assert "The unit is missing." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("questions: [{id: q, answer: 1, hint: Think}]", "Did you mean `hints`?"),
        ("questions: [{id: q, answer: 1, marks: 2}]", "Did you mean `points`?"),
        ("questions: [{id: q, answer: 1, tolerence: 2%}]", "Did you mean `tolerance`?"),
        ("questions: [{id: q, answer: 1, colour: red}]", "`colour`. The keys here are"),
        ("questions: [{id: q, answer: 1, unit: dB}]", "`20*log10(ratio) * 1 dB`"),
        ("questions: [{id: q, answer: 3 Np}]", "`Np`. The logarithmic units are dB"),
        ("questions: [{id: q, answer: 3 dBm + 2 dB, unit: dBm}]", "`P * 10^(G / 10 dB)`"),
        ("questions: [{id: q, type: complex, answer: 3 + 4j}]", "Put the imaginary unit first"),
        ("questions: [{id: q, answer: 3 + 4*j}]", "Give it `type: complex`"),
        ("questions: [{id: q, answer: 1, unit: zz}]", "known unit. A unit of your own"),
        ("questions: [{id: q, answer: 1 N, unit: newtn}]", "Did you mean `newton`?"),
        ("questions: [{id: q, answer: sign(1)}]", "`sign`. It is not supported"),
        ("questions: [{id: q, answer: 1, unit: EUR}]", "known unit. A unit of your own"),
        ("parameters: {a: 1, b: 2, c: {choices: [a, b]}}\nquestions: [{id: q, answer: c}]", '`if(c == "a", a, b)`'),
        ("questions: [{id: q, answer: integrate(1)}]", "`integrate` takes 2 or 4"),
        ("questions: [{id: q, type: choice, choices: [up, down], answer: up}]", "`choices: {first: up, second: down}`"),
        ("let: {a: 5 mm}\nparameters: {b: {min: 0.8*a, max: 9 mm, step: 1 mm}}", "a condition under `require`"),
        ("parameters: {a: [1, 2]}\nquestions: [{id: q, answer: 2*a}]", "write `{choices: [...]}`"),
    ],
)
def test_a_message_shows_what_to_write(refusal, source, says):
    assert says in refusal(source)
