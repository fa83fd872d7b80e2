import json

import pytest


@pytest.fixture
def check(run, write):
    def check(source):
        result = run("check", write("e.yaml", source), "--variants", 60, "--json")
        (report,) = json.loads(result.out)["files"]
        assert result.status == bool(report["errors"])
        return report

    return check


def said(problems):
    return "\n".join(f"{problem['line']}: {problem['message']}" for problem in problems)


def test_the_examples_are_clean(run, examples):
    assert run("check", examples, "--variants", 100, "--strict").status == 0


def test_a_reference_that_some_variants_lack(check):
    errors = said(
        check("parameters: {a: {value: 3, choices: [2, 3]}}\nquestions:\n  - {id: q, answer: 1/(a - 2)}")["errors"]
    )
    assert errors.startswith("3: `q` has no value with a = 2: it divides by zero.")


def test_conditions_that_cannot_be_met(check):
    report = check("parameters: {a: {choices: [2, 3]}}\nrequire: [a > 5]\nquestions: [{id: q, answer: a}]")
    assert said(report["errors"]).startswith("2: No variant meets")


def test_the_summary(check):
    summary = check("""
        parameters: {a: {value: 4 m, min: 1 m, max: 4 m, step: 1 m}}
        require: [a > 2 m]
        questions: [{id: q, answer: 2*a, unit: m}]
    """)["summary"]
    assert (summary["distinct"], summary["ranges"]) == (2, {"q": "6 m to 8 m"})
    assert summary["require_met"] == pytest.approx(0.5, abs=0.15)


@pytest.mark.parametrize(
    ("answer", "unit", "says"),
    [
        ("N*2*pi/60", "rad/s", "conversion"),
        ("P/(2*pi*N)", "N.m", "conversion"),
        ("L10*10^6/N", "h", "10^6 looks"),
        ("L10/(60*N)", "h", "60 looks"),
        ("sin(theta*pi/180)", "", "conversion"),
        ("atan(2)*180/pi", "deg", "conversion"),
        ("P*T/1 K", "W", "absolute zero"),
        ("P/(2 W/K)", "degC", "delta_degC"),
        ("theta", "", "radians"),
        ("1/N", "s", "counts radians here"),
        ("p*N", "mm/s", "counts radians here"),
        ("100*d/p", "%", "Leave the 100 out"),
        ("P/50 Hz", "N.m", "in Hz"),
        ("max(0,5, d/p)", "", "two numbers"),
        ("cos(30)", "", "Add `deg`"),
        ("N*d/2", "m/s", None),
        ("L10/N", "h", None),
        ("2*pi/N", "s", None),
        ("pi*d^2/4", "mm^2", None),
        ("60*d", "mm", None),
        ("P*(T - 0 K)/1 K", "W", None),
    ],
)
def test_conversions_by_hand(check, answer, unit, says):
    report = check(f"""
        parameters: {{N: 1500 rpm, P: 500 W, L10: 90 Mtr, theta: 30 deg, d: 20 mm, p: 2 mm, T: 20 °C}}
        statement: "{{{{ N }}}} {{{{ P }}}} {{{{ L10 }}}} {{{{ theta }}}} {{{{ d }}}} {{{{ p }}}} {{{{ T }}}}"
        questions: [{{id: q, answer: "{answer}", unit: "{unit}"}}]
    """)
    assert not report["errors"]
    assert says in said(report["warnings"]) if says else not report["warnings"]


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("statement: 'Find {{ q }}'\nquestions: [{id: q, answer: 2}]", "shows students the answer"),
        ("statement: 'F is {{F}}'\nparameters: {F: 2 N}\nquestions: [{id: q, answer: 2}]", "printed as it stands"),
        ("parameters: {L: 2 m, b: L/2}\nquestions: [{id: q, answer: 2}]", "under `let`"),
        ("parameters: {L: 2 m, a: 2*L}\nquestions: [{id: q, answer: 2}]", "under `let`"),
        ("parameters: {s: {choices: [S235, 42CrMo4]}}\nquestions: [{id: q, answer: 2}]", "quotation marks"),
        ("questions: [{id: q, type: set, answer: [1; 2; 3]}]", "one label"),
    ],
)
def test_slips_of_the_pen(check, source, says):
    report = check(source)
    assert says in said(report["warnings"] + report["errors"])


def test_a_french_table_in_an_english_exercise(check, write):
    write("t.csv", "x;y\n1;1,500\n2;2,250\n")
    assert "may be French" in said(check("tables: {t: t.csv}\nquestions: [{id: q, answer: 2}]")["errors"])
