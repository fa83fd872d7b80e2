"""The share of the typed answers of the tests that goes to the teacher. Prose, which always does, is left out."""

from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml

import grader

CASES = Path(__file__).parents[1] / "tests" / "cases"


def statuses(group: dict[str, Any], scratch: Path) -> list[str]:
    exercise = {key: value for key, value in group.items() if key not in ("name", "question", "typed")}
    exercise["questions"] = [*group.get("questions", []), {"id": "asked", **group["question"]}]
    scratch.write_text(yaml.safe_dump(exercise, allow_unicode=True, sort_keys=False), encoding="utf-8")
    variant = grader.load_exercise(scratch).variant()
    return [variant.mark({"asked": typed})["asked"].status for typed in group["typed"]]


def main() -> None:
    with TemporaryDirectory() as folder:
        for path in sorted(CASES.glob("*.yaml")):
            counts: Counter[str] = Counter()
            for group in yaml.safe_load(path.read_text(encoding="utf-8")):
                if "typed" in group and group["question"].get("type") != "text":
                    counts.update(statuses(group, Path(folder, "case.yaml")))
            if total := counts.total():
                print(f"{path.name}: {counts['review']} of {total}, {counts['review'] / total:.0%}")


if __name__ == "__main__":
    main()
