import pytest

import grader

ONE = "questions: [{id: q, answer: 1}]\n"


def test_all_faults_come_at_once_each_at_its_place(refusal):
    message = refusal("""
        titel: Shafts
        parameters:
          d: 30 zorg
          F: 2 kN
        statement: |
          A force
          of {{ G }}.
        questions:
          - id: a
            answer: F + 2*Fx
            points: many
          - {id: b, answer: d*a, unit: N}
          - {id: c, type: chioce}
    """)
    assert [line.split(" ")[0] for line in message.splitlines()] == [
        "1:1:",
        "3:6:",
        "7:9:",
        "10:19:",
        "11:13:",
        "13:19:",
    ]


def test_scalars_keep_their_meaning(load):
    variant = load("""
        id: 010
        parameters: {a: 010, b: 1e3, switch: {value: no, choices: [no, on]}, c: "0,5"}
        questions:
          - {id: q, answer: a + b + c}
          - {id: on, type: choice, choices: {yes: Yes, no: No}, answer: no}
          - {id: s, type: set, answer: [1:30, 1.10, null_]}
    """).variant()
    assert variant.exercise.id == "010"
    assert variant.parameters["switch"] == "no"
    assert variant.model_answers == {"q": "1010.5", "on": "B", "s": "1:30; 1.10; null_"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(load, encoding, line_end):
    text = "title: Réducteur à 20 °C\nquestions:\n  - {id: q, answer: 2 µm, unit: µm}\n"
    variant = load(text.replace("\n", line_end).encode(encoding)).variant()
    assert variant.fill(variant.exercise.title) == "Réducteur à 20 °C"
    assert variant.mark({"q": "0.002 mm"})["q"].status == "correct"


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("", "empty"),
        ("- a", "key: value"),
        ("title: x", "needs `questions`"),
        ("exercises: [a.yaml]", "is an exam"),
        ("questions: [{answer: 1}]", "needs an `id`"),
        ("questions: [{id: q}]", "needs `answer`"),
        ("questions: [{id: 1a, answer: 1}]", "cannot be a name"),
        ("parameters: {q: 1}\n" + ONE, "already declared"),
        ("parameters: {a: {min: 1, max: 3}}\n" + ONE, "`step`"),
        ("parameters: {a: {min: 3, max: 1, step: 1}}\n" + ONE, "less than"),
        ("parameters: {a: {min: 1, max: 3, step: 0}}\n" + ONE, "more than zero"),
        ("parameters: {a: {value: 2 mm, min: 1, max: 3, step: 1}}\n" + ONE, "a length"),
        ("parameters: {a: {choices: [1 mm, 2 s]}}\n" + ONE, "a time"),
        ("parameters: {a: {choices: [0,5, 1,5]}}\n" + ONE, "comma"),
        ("parameters: {a: {value: C, choices: [A, B]}}\n" + ONE, "not one of"),
        ("parameters: {a: {rows: {x: {C: 1 N}, y: {}}}}\n" + ONE, "lacks C"),
        ("tables: {t: {columns: [x, y], rows: [[1, 2], [3]]}}\n" + ONE, "1 cell(s)"),
        ("tables: {t: missing.csv}\n" + ONE, "no file"),
        ("require: [1 + 1]\n" + ONE, "conditions"),
        ("units: {mm: 2 m}\n" + ONE, "already the symbol"),
        ("units: {aa: 2 bb, bb: 2 aa}\n" + ONE, "one another"),
        ("marking: {missing_unit: 50}\n" + ONE, "`0%` to `100%`"),
        ("language:\u00a0fr\n" + ONE, "no-break space"),
        ("language: de\n" + ONE, "Unknown language"),
        ("id: ../x\n" + ONE, "cannot be an id"),
        ("questions: [{id: q, answer: 1, sigfigs: 2, decimals: 1}]", "not both"),
        ("questions: [{id: q, answer: ab, choices: {ab: x, cd: y}}]", "type `choice`"),
        ("questions: [{id: q, type: choice, answer: a, choices: {a: x, cd: y}}]", "single letter"),
        ("questions: [{id: q, type: choice, answer: abc, choices: {ab: x, cd: y}}]", "Did you mean `ab`"),
        ("questions: [{id: q, answer: 1, mistakes: [{id: m, answer: 2 mm}]}]", "a length"),
        ("questions: [{id: t, type: text}, {id: q, answer: 2*t}]", "has no value"),
        ("title: !!python/object/apply:os.getcwd []\n" + ONE, "tag"),
        ('title: "$\\frac{1}{2}$"\n' + ONE, "single quotes"),
        ("title: " + "[" * 40 + "]" * 40 + "\n" + ONE, "limit of 30 levels"),
        ("a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 25)), "aliases"),
        ("title: " + "x" * 1_000_001, "limit of 1 MB"),
    ],
    ids=lambda text: text[:40],
)
def test_refused(refusal, source, says):
    assert says in refusal(source)


def test_texts_print_the_variant(load):
    variant = load(r"""
        language: fr
        parameters:
          r: 0.50 m
          F: 12500 N
          side: {value: left, choices: [left, right], labels: {left: {fr: à gauche, en: on the left}}}
        tables: {t: {columns: [x, y (N)], rows: [[0.5, 2]], labels: {x: $F_a$}}}
        statement:
          en: "{{ F }} {{ side }}"
          fr: |
            {{ F }} {{ side }}, {{ F*r | kN.m }}, $x^{{2}} = {{ r }}$

            {{ t }}
        questions: [{id: q, answer: 1}]
    """).variant()
    assert variant.statement.replace("\u00a0", " ").replace("\u202f", " ").splitlines() == [
        r"12 500 N à gauche, 6,25 kN·m, $x^{{2}} = 0{,}50\,\mathrm{m}$",
        "",
        "| $F_a$ | y |",
        "| ---: | ---: |",
        "| 0,5 | 2 N |",
    ]
    assert variant.in_language("en").statement.endswith("on the left")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.csv", "Factors;\r\nx (mm);y\r\n10;0,5\r\n20;1,5\r\n".encode("cp1252")),
        ("t.yaml", "columns: [x, y]\nrows: [[10 mm, 0.5], [2 cm, 1.5]]"),
    ],
)
def test_a_table_in_a_file(write, load, name, content):
    write(name, content)
    exercise = load(f"tables: {{t: {name}}}\nquestions: [{{id: q, answer: 'interp(t.y, 12 mm)'}}]")
    assert exercise.variant().model_answers == {"q": "0.7"}


def test_a_missing_file_is_an_exercise_error(tmp_path):
    with pytest.raises(grader.ExerciseError, match="no such file"):
        grader.load_exercise(tmp_path / "none.yaml")
