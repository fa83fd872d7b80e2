import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from grader.audit.answer_keys import CASE_KEYS
from grader.audit.schema import SCHEMAS
from grader.exam.exam_file import EXAM_KEYS
from grader.exercise.exercise_file import EXERCISE_KEYS
from grader.exercise.frames import FRAME_KEYS, LOCATION_KEYS
from grader.exercise.parameters import PARAMETER_KEYS
from grader.exercise.symbols import SYMBOL_KEYS
from grader.exercise.tables import TABLE_KEYS
from grader.marking.policy import POLICY_KEYS
from grader.marking.question import COMMON_KEYS, MISTAKE_KEYS
from grader.questions.types import TYPES

ROOT = Path(__file__).parents[2]


def key_sets(schema):
    if isinstance(schema, dict):
        yield from [set(schema["properties"])] if "properties" in schema else []
        schema = list(schema.values())
    for part in schema if isinstance(schema, list) else ():
        yield from key_sets(part)


def test_the_schema_has_the_loaders_keys():
    question = {*COMMON_KEYS, *(key for kind in TYPES.values() for key in kind.keys)}
    sections = (EXERCISE_KEYS, EXAM_KEYS, PARAMETER_KEYS, TABLE_KEYS, SYMBOL_KEYS, FRAME_KEYS, LOCATION_KEYS)
    for keys in (*sections, POLICY_KEYS, MISTAKE_KEYS, CASE_KEYS, question):
        assert set(keys) in list(key_sets(SCHEMAS))


@pytest.mark.parametrize(("kind", "folder"), [("exercise", "exercises"), ("answer-key", "answer_keys")])
def test_the_bank_fits_it(run, kind, folder):
    schema, files = json.loads(run("schema", kind).out), list((ROOT / folder).glob("*.yaml"))
    assert len(files) == 17
    for file in files:
        jsonschema.validate(yaml.safe_load(file.read_text(encoding="utf-8")), schema)


@pytest.mark.parametrize("question", ["{id: q}", "{id: q, answer: 1, units: m}", "{id: q, answer: 1, shuffle: true}"])
def test_it_refuses(question):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(f"questions: [{question}]"), SCHEMAS["exercise"])
