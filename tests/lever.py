"""An exercise with one question of each kind, for the tests that go from a student to a mark."""

_LEVER = """
    title: {en: A lever, fr: Un levier}
    parameters:
      F: {value: 137 N, min: 101 N, max: 997 N, step: 2 N}
      d: {value: 0.73 m, min: 0.31 m, max: 0.97 m, step: 0.02 m}
    STATEMENT
    questions:
      - {id: M, prompt: Moment?, answer: F*d, unit: N.m, points: 2}
      - {id: half, prompt: Half of it?, answer: M/2, unit: N.m}
      - {id: law, type: expression, prompt: In letters?, answer: F*d, solution: The secret reasoning.}
      - id: way
        type: choice
        prompt: Which way?
        choices: {right_one: Clockwise, wrong_one: Anticlockwise, neither: Neither}
        shuffle: true
        answer: right_one
      - {id: why, type: text, prompt: Why?, rubric: The secret rubric.}
"""
FIGURE = '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20"><text y="15">{{ F }}</text></svg>'
SEED = "4be1c07d92a35f68"


def lever_with(statement):
    return _LEVER.replace("\n    STATEMENT\n", statement)


LEVER = lever_with("""
    statement:
      en: "A force of {{ F }} acts at {{ d }} from the pivot, <b>if</b> $a<b$. ![The lever](lever.svg)"
      fr: Une force de {{ F }} agit à {{ d }} de l'axe.
""")
