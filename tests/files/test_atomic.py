import pytest

import grader
from grader.files.atomic import replace_files


def test_when_one_file_cannot_be_written_none_is_changed(write, tmp_path):
    old = write("marks.csv", "old")
    (tmp_path / "marks.json").mkdir()
    with pytest.raises(grader.InputError, match=r"marks\.json: The file cannot be written"):
        replace_files({old: b"new", tmp_path / "marks.json": b"new"})
    assert old.read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["marks.csv", "marks.json"]
