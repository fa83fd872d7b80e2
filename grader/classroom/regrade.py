"""Whose marks a new grading changes, and why."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader import limits
from grader.classroom.results import MARKS_FORMAT, ClassMarks
from grader.errors import Place, fault, listed, shorten
from grader.files.text import read_text
from grader.marking.mark import Ruling

Json = dict[str, Any]
_NEW_RULING = {Ruling.CANCELLED: "The question is cancelled.", Ruling.GIVEN_TO_ALL: "Everyone is given its points."}
_LIFTED_RULING = {
    Ruling.CANCELLED: "The question is no longer cancelled.",
    Ruling.GIVEN_TO_ALL: "Its points are no longer given to everyone.",
}


@dataclass(frozen=True, slots=True)
class MarkChange:
    student: str
    question: str  # empty when the whole paper came or went
    before: float | None
    after: float | None
    why: str


def read_earlier(path: Path) -> Json | None:
    """The marks that were last written there."""
    if not path.exists():
        return None
    try:
        earlier = json.loads(read_text(path, limits.RECORD_BYTES))
        if (
            earlier["format"] <= MARKS_FORMAT
            and all(map(_is_whole, earlier["students"]))
            and _are_rules(earlier.get("rules", {}))
        ):
            return dict(earlier)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        pass
    raise fault(Place(str(path)), "These marks are damaged, or from a newer exercise-grader. Move the file away.")


def _is_whole(student: Json) -> bool:
    marks = student["marks"].values()
    texts = (
        student["id"],
        *(mark[key] for mark in marks for key in ("answer", "status")),
        *student.get("values", {}).values(),
        *(Ruling(mark["ruling"]) for mark in marks if "ruling" in mark),
    )
    numbers = (student["points"], *(mark["points"] for mark in marks))
    return all(isinstance(text, str) for text in texts) and all(isinstance(number, int | float) for number in numbers)


def _are_rules(rules: Json) -> bool:
    return all(isinstance(text, str) for names in rules.values() for keys in names.values() for text in keys.values())


def dropped_decisions(earlier: Json, marks: ClassMarks) -> set[tuple[str, str]]:
    """The questions and answers that were decided last time, are still there, and are no longer decided."""
    now = {result.student.id: result.marks for result in marks.results}
    return {
        (key, mark.answer)
        for student in earlier["students"]
        for key, was in student["marks"].items()
        if was.get("decided") and (mark := now.get(student["id"], {}).get(key))
        if not (mark.decided or mark.ruling) and mark.answer == was["answer"]
    }


def changes(earlier: Json, marks: ClassMarks) -> Iterator[MarkChange]:
    now = marks.as_json()
    before, after = ({each["id"]: each for each in content["students"]} for content in (earlier, dict[str, Any](now)))
    rules: tuple[Any, Any] = earlier.get("rules", {}), now["rules"]
    for name in sorted(before.keys() | after.keys()):
        old, new = before.get(name), after.get(name)
        if not old or not new:
            why = "No answers were found this time." if old else "The student is new."
            yield MarkChange(name, "", old and old["points"], new and new["points"], why)
            continue
        for key in dict.fromkeys((*new["marks"], *old["marks"])):
            was, is_now = old["marks"].get(key), new["marks"].get(key)
            if not was or not is_now:
                why = _why_gone(key, marks) if was else "The question is new."
                yield MarkChange(name, key, was and was["points"], is_now and is_now["points"], why)
            elif _differ(was, is_now):
                reasons = (
                    " ".join(_reasons(key, old, new, rules, marks)) or "The answer is now read or judged otherwise."
                )
                statuses = f" ({was['status']} → {is_now['status']})" * (
                    was["status"] != is_now["status"] and not (is_now["decided"] or "ruling" in was | is_now)
                )
                yield MarkChange(name, key, was["points"], is_now["points"], reasons + statuses)


def _differ(was: Json, is_now: Json) -> bool:
    """A mark that goes from 0 out of 2 to 0 out of 0 changes the student's share of the total."""
    return bool(
        was["points"] != is_now["points"]
        or was.get("max_points", is_now["max_points"]) != is_now["max_points"]
        or (was["status"] == "review") != (is_now["status"] == "review")
    )


def _why_gone(key: str, marks: ClassMarks) -> str:
    exercise, _, name = key.rpartition(".")
    is_left_out = exercise in marks.exam.exercises and name in marks.exam.exercises[exercise].left_out
    return "The exam now leaves the question out." if is_left_out else "The question is gone."


def _reasons(key: str, old: Json, new: Json, rules: tuple[Json, Json], marks: ClassMarks) -> Iterator[str]:
    exercise, _, name = key.rpartition(".")
    was, is_now = old["marks"][key], new["marks"][key]
    if was.get("ruling") != is_now.get("ruling"):
        yield _NEW_RULING[is_now["ruling"]] if "ruling" in is_now else _LIFTED_RULING[was["ruling"]]
        return
    if was["answer"] != is_now["answer"]:
        yield f"The answer was `{shorten(was['answer'], 40)}`, and is now `{shorten(is_now['answer'], 40)}`."
        return
    if is_now["decided"] and was.get("decided") and abs(was.get("credit", 0) - is_now["credit"]) < 1e-5:
        yield "The question's points changed, and your decision was scaled."
        return
    if is_now["decided"] or was.get("decided"):
        yield "Your decision in review.csv." if is_now["decided"] else "Your decision is no longer in review.csv."
        return
    loaded = marks.exam.exercises[exercise]
    used = loaded.definitions.behind(loaded.questions[name].uses)
    before, after = (each.get(exercise, {}) for each in rules)
    for step in (name, *sorted(used - {name})):
        old_rules, new_rules = before.get(step, {}), after.get(step, {})
        aspects = dict.fromkeys((*new_rules, *old_rules)) if step == name else ("formula", "answer", "cells")
        is_same_kind = ("formula" in old_rules) == ("formula" in new_rules) or step == name
        for aspect in aspects if old_rules and new_rules and is_same_kind else ():
            first, second = (shorten(each.get(aspect, "none"), 50) for each in (old_rules, new_rules))
            if old_rules.get(aspect) != new_rules.get(aspect):
                is_short = aspect not in ("cells", "mistakes", "choices") and first != second
                yield f"`{step}`: {aspect} " + (f"`{first}` → `{second}`." if is_short else "changed.")
    if old.get("values", {}).get(exercise, new["values"][exercise]) != new["values"][exercise]:
        edited = [step for step in sorted(used) if "values" in after.get(step, {}) and before.get(step) != after[step]]
        yield f"The student's given values changed{f': {listed(edited)} was edited' if edited else ''}."
    keys = {step: f"{exercise}.{step}" for step in sorted(used - {name}) if step in loaded.questions}
    if moved := [
        step
        for step, at in keys.items()
        if at in old["marks"] and old["marks"][at]["answer"] != new["marks"][at]["answer"]
    ]:
        yield f"The answer to {listed(moved)} changed."
    rulings = {step: [each["marks"].get(at, {}).get("ruling") for each in (old, new)] for step, at in keys.items()}
    ruled = [step for step, (first, second) in rulings.items() if bool(first) != bool(second)]
    if ruled and (was["status"] == "review") != (is_now["status"] == "review"):
        yield f"It may follow from an unclear answer to {listed(ruled)}, which is reviewed only while it counts."
    if dropped := [step for step in sorted(used) if step in loaded.left_out and f"{exercise}.{step}" in old["marks"]]:
        yield f"The exam now leaves out {listed(dropped)}, so nothing follows from the answer there."
