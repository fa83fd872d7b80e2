from pathlib import Path

import pytest

SHAFT = r"""
    title: A shaft
    parameters:
      F: {value: 12500.5 N, min: 10000.5 N, max: 19000.5 N, step: 1 N}
      d: {value: 0.73 m, min: 0.31 m, max: 0.97 m, step: 0.02 m}
    statement: |
      A force of {{ F }} acts at $d = {{ d }}$, <b>{1:SA:=x} {=1+1}</b> $a<b$ ]]>.

      ![The shaft](shaft.svg)
    questions:
      - id: M
        prompt: Moment?
        answer: F*d
        unit: kN.m
        points: 2
        solution: It is $F d = {{ M }}$.
        mistakes:
          - {id: halved, answer: F*d/2, credit: 25%, feedback: 'Not $\frac{1}{2}\}$ ~ #1 & <i>so</i> on.'}
          - {id: doubled, answer: 2*F*d, credit: 35%}
      - {id: law, type: expression, prompt: In letters?, answer: F*d}
      - {id: half, prompt: "Half of it, with {{ F }}?", answer: -M/2, unit: N.m, sigfigs: 2, tolerance: 0.5 N.m, points: 0.5}
      - id: way
        type: choice
        prompt: Which way?
        choices: {right_one: 'By $\frac{x}{2}$; part of it', wrong_one: Anticlockwise, neither: Neither}
        shuffle: true
        answer: right_one
        mistakes: [{id: near, answer: neither, credit: 50%, feedback: Nearly.}]
      - {id: why, type: text, prompt: "Why {{ d }}?", rubric: The secret rubric.}
"""
FIGURE = """<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20" onload="alert(1)">
<script>alert(1)</script><text y="15">F = {{ F }}</text></svg>"""


@pytest.fixture
def export(write, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("shaft.yaml", SHAFT)
    write("shaft.svg", FIGURE)
    write("exam.yaml", "id: midterm\nseed: 4be1c07d92a35f68\nexercises: [shaft.yaml]")

    def export(target, *options, file="exam.yaml", variants=4):
        path = Path("export.xml" if target == "moodle" else "export.zip")
        export.result = run("export", file, "--to", target, "--out", path, "--variants", variants, *options)
        assert export.result.status == 0, export.result.err
        return path

    return export
