"""No formula or table of the bank is cut off on a phone."""

from pathlib import Path

import pytest
from browsers import PHONE

import grader

BANK = sorted(path.stem for path in (Path(__file__).parents[2] / "exercises").glob("*.yaml"))
# It turns to each pane, and lists what goes beyond the screen or beyond a frame that scrolls.
CUT_OFF = """async () => {
  const found = [];
  for (const pane of document.querySelectorAll(".pane")) {
    location.hash = pane.id;
    pane.querySelectorAll("details.help").forEach((hint) => (hint.open = true));
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    for (const each of pane.querySelectorAll("table, math:not(button *)")) {
      let [right, bottom] = [360, Infinity];
      for (let frame = each.parentElement; frame; frame = frame.parentElement) {
        if (getComputedStyle(frame).overflowX === "visible") continue;
        right = Math.min(right, frame.getBoundingClientRect().right);
        bottom = Math.min(bottom, frame.getBoundingClientRect().bottom);
      }
      const edges = [each, ...each.querySelectorAll("*")].map((part) => part.getBoundingClientRect());
      const beyond = Math.round(Math.max(...edges.flatMap((edge) => [edge.right - right, edge.bottom - bottom])));
      if (beyond > 1) found.push(`${each.closest("[id]").id}, by ${beyond} px: ${each.textContent.slice(0, 60)}`);
    }
  }
  return found;
}"""
FORMULAS = "[...document.querySelectorAll('math')].map((each) => each.textContent).join('')"


@pytest.mark.parametrize("student", ["s01", "s03"])  # in English, and in French
def test_the_whole_bank_fits_a_phone(browsers, small_school, student):
    school = small_school.open(exercises=[f"bank:{name}" for name in BANK], mode="practice")
    paper, exam = school.student(student), grader.load_exam(school.folder / "exam.yaml")
    for name, variant in exam.variants(f"{student}/practice/1").items():
        paper.send("*", variant.in_language(paper.soup.html["lang"]).model_answers, exercise=name)
    page = browsers.open("about:blank", **PHONE)
    page.goto(school.link_of(student), timeout=120_000)
    assert page.locator(".pane").count() == len(BANK) + 1
    assert page.evaluate(CUT_OFF) == []

    solved = paper.visitor.post(
        paper.url, {name: paper.value(f"[name={name}]") for name in ("form_code", "paper")} | {"then": "reveal"}
    )
    assert solved.all(".solution")
    page.reload(timeout=120_000)
    assert page.evaluate(CUT_OFF) == []
    # Cutting a formula loses none of its signs, and moves none.
    assert page.evaluate(FORMULAS) == "".join(each.get_text() for each in solved.soup.select("math"))
