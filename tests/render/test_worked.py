"""Solutions that are made from the formulas alone."""

from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant
from grader.render.worked import Worked


def test_a_long_list_is_printed_by_its_ends(load):
    readings = ", ".join(f"{each} V" for each in range(101, 141))
    variant = load(f"""
        parameters: {{us: [{readings}]}}
        let: {{gaps: us - 100 V}}
        questions: [{{id: m, answer: mean(gaps), unit: V}}]
    """).variant()
    pieces = [piece for line in Worked(variant).lines(variant.exercise.questions["m"]) for piece in line]
    text = " ".join(pieces)
    assert all(each in text for each in ("101", "102", r"\ldots", "140", "20.5"))
    assert "120" not in text
    sheet = RenderedVariant(Renderer(variant))
    for piece in pieces:
        sheet.maths(piece)
    assert not sheet.renderer.problems
