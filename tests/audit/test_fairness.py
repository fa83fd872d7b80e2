import json

import pytest

A = "parameters: {a: {value: 20 mm, min: 10 mm, max: 90 mm, step: 1 mm}, b: 5 mm}\nstatement: '{{ a }} {{ b }}'\n"
SVG = '<svg xmlns="http://www.w3.org/2000/svg">\n<text>{{ a }}</text></svg>'


@pytest.fixture
def said(run, write):
    def said(source, kind="warnings"):
        (report,) = json.loads(run("check", write("e.yaml", source), "--variants", 60, "--json").out)["files"]
        assert kind == "errors" or not report["errors"]
        return "\n".join(
            f"{each['file'].rpartition('/')[2]}:{each['line']}: {each['message']}" for each in report[kind]
        )

    return said


@pytest.mark.parametrize(
    ("rest", "says"),
    [
        ("questions: [{id: q, answer: a, unit: mm}]", ""),
        (
            "questions: [{id: q, answer: a, unit: mm, mistakes: [{id: m, answer: a + b/20}]}]",
            "3: The mistake `m` is within",
        ),
        ("questions: [{id: q, type: expression, answer: a*b, mistakes: [{id: m, answer: b*a}]}]", "The mistake `m`"),
        (
            "questions: [{id: q, answer: 'max(a, 10*b)/b', mistakes: [{id: m, answer: 10}]}]",
            "",
        ),
        ("let: {c: 'hypot(a, b)'}\nquestions: [{id: q, answer: c - a, unit: mm}]", "4: Rounding intermediate"),
        ("questions: [{id: c, answer: 'hypot(a, b)', unit: mm}, {id: q, answer: c - a, unit: mm}]", ""),
        ("questions: [{id: q, answer: a - a, unit: mm}]", "`q` is zero"),
        ("questions: [{id: q, answer: 20 m + a, unit: mm}]", "`q` hardly changes"),
        (
            "tables: {t: {columns: [x, y], rows: [[10 mm, 1], [50 mm, 9]]}}\n"
            "questions: [{id: q, prompt: '{{ t }}', answer: 'interp(t.y, a)'}]",
            "outside its table (10 mm to 50 mm)",
        ),
        (
            "tables: {t: {columns: [x, y], rows: [[10 mm, 1], [50 mm, 9]]}}\nlet: {y: 'interp(t.y, a)'}\n"
            "questions: [{id: q, prompt: '{{ t }}', answer: 'if(a > 50 mm, a/b, y)'}]",
            "",
        ),
    ],
)
def test_unfair_variants(said, rest, says):
    found = said(A + rest)
    assert says in found if says else not found


@pytest.mark.parametrize(
    ("statement", "says"),
    [
        ("'{{ b }}'", "e.yaml:1: `a` is needed to answer, but never shown. Put `{{ a }}` in the statement."),
        ("{en: '{{ a }} {{ b }}', fr: '{{ b }}'}", "never shown in `fr`"),
        ("'{{ a }} and 5 mm'", ""),
        ("'{{ a }} and 6 mm'", "`b` is needed"),
        ("'{{ b }} ![](f.svg)'", ""),
    ],
)
def test_values_that_are_never_shown(said, write, statement, says):
    write("f.svg", SVG)
    found = said(A.replace("'{{ a }} {{ b }}'", statement) + "questions: [{id: q, answer: a/b}]")
    assert says in found if says else not found


@pytest.mark.parametrize(
    ("prompt", "figure", "says"),
    [
        (r"$\frc{a}{b}$", SVG, r"e.yaml:3: `$\frc{a}{b}$` cannot be drawn: `\frc` is not a known command"),
        (r"$\frac{a}$", SVG, "lacks a part"),
        (r"$x^{2$", SVG, "do not pair up"),
        (r"Find $\alpha.", SVG, "`$` is not closed"),
        ("![](g.svg)", SVG, "Did you mean `f.svg`"),
        ("![](https://example.org/f.svg)", SVG, "is not a file"),
        ("![](e.yaml)", SVG, "not an SVG"),
        ("![](f.svg)", SVG.replace("</text>", ""), "f.svg:2: This is not valid SVG"),
        ("![](f.svg)", SVG.replace("{{ a", "{{ aa"), "f.svg:2: Unknown name `aa`"),
        ("![](f.svg)", '<!DOCTYPE svg [<!ENTITY e "x">]>' + SVG, "declares entities"),
    ],
)
def test_what_cannot_be_drawn(said, write, prompt, figure, says):
    write("f.svg", figure)
    assert says in said(A + f"questions: [{{id: q, answer: a/b, prompt: '{prompt}'}}]", "errors")


def test_an_equation_that_always_holds(said):
    assert "marked review" in said(
        A + "let: {c: a + b}\nquestions: [{id: q, type: equation, answer: c = a + b}]", "errors"
    )


@pytest.mark.parametrize(
    ("case", "says"),
    [
        ("{references: {q: 6.667}, accept: {q: [20/3, '6.7']}, refuse: {q: {'0.15': inverse}}}", ""),
        ("{values: {a: 3 mm}, references: {q: 1}}", ""),
        ("{references: {q: 6.68}}", "e.yaml:2: The key has `6.68` for `q`, and the exercise `6.66667`."),
        ("{accept: {q: 7}}", "should pass"),
        ("{refuse: {q: 6.67}}", "should fail"),
        ("{refuse: {q: {'7': sign}}}", "should be `sign`"),
        ("{references: {qq: 1}}", "Unknown question"),
        ("{values: {a: 3 s}, references: {q: 1}}", "Cannot set `a`"),
        ("{name: empty}", "checks nothing"),
    ],
)
def test_answer_keys(said, write, case, says):
    write("answer_keys/e.yaml", f"cases:\n  - {case}")
    found = said(A + "questions: [{id: q, answer: a/3 mm}]", "errors")
    assert says in found if says else not found


def test_a_key_with_no_exercise(run, write):
    write("exercises/e.yaml", "questions: [{id: q, answer: 1}]")
    result = run("check", write("answer_keys/old.yaml", "cases: [{references: {q: 1}}]").parent.parent)
    assert result.status == 1 and "No exercise has the id `old`" in result.err
