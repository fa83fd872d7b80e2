"""The files in cases/: typed answers with their verdicts, and exercises to refuse or to warn of."""

import re
from pathlib import Path

import pytest
import yaml

import grader

GROUPS = [
    group
    for path in sorted(Path(__file__).with_name("cases").glob("*.yaml"))
    for group in yaml.safe_load(path.read_text(encoding="utf-8"))
]
USUAL_CREDIT = {"correct": 1, "wrong_unit": 0, "blank": 0, "invalid": 0, "review": 0}


def groups_with(key):
    return pytest.mark.parametrize(
        "group", [group for group in GROUPS if key in group], ids=lambda group: group["name"]
    )


def meets(mark, expectation):
    """An expectation is `status[|status] [credit=X] [diagnosis=NAME]`."""
    statuses, *details = expectation.split()
    wanted = dict(detail.split("=") for detail in details)
    assert wanted.keys() <= {"credit", "diagnosis"}
    credit = float(wanted.get("credit", USUAL_CREDIT.get(mark.status, mark.credit)))
    diagnosis = mark.diagnosis or "none"
    return (
        mark.status in statuses.split("|")
        and mark.credit == pytest.approx(credit)
        and diagnosis == wanted.get("diagnosis", diagnosis)
    )


@groups_with("typed")
def test_typed_answers(group, ask):
    mark = ask(group["question"], **{key: group[key] for key in group if key not in ("name", "question", "typed")})
    marks = {typed: mark(typed) for typed in group["typed"]}
    wrong = [
        f"{typed}: {got.status} {got.feedback}" for typed, got in marks.items() if not meets(got, group["typed"][typed])
    ]
    assert not wrong, "\n".join(wrong)


@groups_with("scripts")
def test_whole_papers(group, examples, write):
    own = {key: group[key] for key in group if key not in ("name", "scripts")}
    path = examples / group["file"] if "file" in group else write("e.yaml", yaml.safe_dump(own, sort_keys=False))
    variant = grader.load_exercise(path).variant()
    for script in group["scripts"]:
        marks = variant.mark({name: typed for name, (typed, _) in script.items()})
        assert {name: marks[name] for name, (_, wanted) in script.items() if not meets(marks[name], wanted)} == {}


@groups_with("warns_at")
def test_warnings(group, run, write):
    done = run("check", "--strict", "--variants", 20, write("e.yaml", group["source"]))
    assert done.status == (0 if group["warns_at"] is None else 1)
    assert group["warns_at"] is None or re.search(rf"e\.yaml:{group['warns_at']}:\d+: warning", done.err + done.out)


@groups_with("says")
def test_refusals(group, refusal):
    lines = [line for line in refusal(group["source"]).splitlines() if line.startswith(f"{group['line']}:")]
    assert any(all(word in line for word in group["says"]) for line in lines)
