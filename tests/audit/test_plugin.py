import subprocess
import sys

import pytest


@pytest.fixture
def pytest_in(write, tmp_path):
    write("exercises/good.yaml", "questions: [{id: q, answer: 2}]")
    write("exercises/zero.yaml", "questions: [{id: q, answer: 0}]")
    write("exercises/other.yaml", "not: ours")
    write("answer_keys/good.yaml", "cases:\n- {name: right, references: {q: 2}}\n- {name: wrong, references: {q: 3}}")

    def pytest_in(*options):
        command = [sys.executable, "-m", "pytest", "-q", *options]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stdout

    return pytest_in


def test_it_collects_nothing_unless_asked(pytest_in):
    assert "no tests ran" in pytest_in()


def test_by_a_flag(pytest_in):
    output = pytest_in("--exercises")
    assert "1 failed, 3 passed, 1 warning" in output
    assert "good.yaml:3:33: The key has `3`" in output


def test_by_settings(pytest_in, write):
    write("pytest.ini", "[pytest]\nexercises = true\nexercises_strict = true")
    assert "2 failed, 2 passed" in pytest_in()
