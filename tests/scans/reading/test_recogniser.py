"""The model's files, and the decoding of its output."""

import os
import subprocess
import sys

import numpy as np
import pytest
import yaml
from pens import Pen

from grader.errors import InputError
from grader.scans.reading.model import find_model
from grader.scans.reading.numbers import as_numbers
from grader.scans.reading.recogniser import Recogniser, likeliest_texts, recogniser


def test_a_text_s_probability_is_the_sum_over_its_spellings():
    slices = [{"1": 0.6, "": 0.4}, {"1": 0.5, "": 0.5}, {"1": 0.1, "": 0.9}]
    doubled, nothing = 0.6 * 0.5 * 0.1, 0.4 * 0.5 * 0.9
    expected = {"1": 1 - doubled - nothing, "": nothing, "11": doubled}
    assert dict(likeliest_texts(slices)) == pytest.approx(expected)


def test_look_alikes_add_up_and_the_rest_is_not_shared_out(ask):
    measure = ask({"answer": "1 m/s", "unit": "m/s"}).variant.exercise.questions["asked"].measure
    texts = [("hello", 0.4), ("1O,5 m/s", 0.2), ("l0.5mlS", 0.1), ("12g", 0.05), ("3 kg", 0.04), ("1.2.3", 0.2)]
    assert as_numbers(texts, measure, "en") == [("10.5 m/s", 0.3), ("129", 0.05), ("3 kg", 0.04)]


def test_a_folder_in_the_makers_layout_is_used_with_its_own_list_of_characters(tmp_path):
    (tmp_path / "inference.onnx").symlink_to(find_model())
    characters = [{"4": "x"}.get(each, each) for each in recogniser(find_model()).characters[1:-1]]
    (tmp_path / "inference.yml").write_text(yaml.safe_dump({"PostProcess": {"character_dict": characters}}))
    line = np.full((56, 150), 255, np.uint8)
    Pen(8).write(line, (0, 0, 150, 56), "348")
    assert likeliest_texts(Recogniser(find_model(tmp_path)).slices(line))[0][0] == "3x8"
    (tmp_path / "inference.yml").write_text("PostProcess: {character_dict: [a]}")
    with pytest.raises(InputError, match="does not match"):
        Recogniser(find_model(tmp_path))


def test_a_missing_or_damaged_model_is_explained(tmp_path):
    with pytest.raises(InputError, match="is not here"):
        find_model(tmp_path)
    (tmp_path / "inference.onnx").write_text("<html>")
    with pytest.raises(InputError, match="damaged"):
        Recogniser(find_model(tmp_path))


def test_the_fetched_model_is_found_offline(tmp_path):
    def run(function):
        settings = {"GRADER_SCAN_MODEL": "", "HF_HUB_CACHE": str(tmp_path), "HF_HUB_OFFLINE": "1"}
        code = f"from grader.scans.reading import model; print(model.{function}())"
        return subprocess.run([sys.executable, "-c", code], env=os.environ | settings, capture_output=True, text=True)

    assert "--fetch-model" in run("find_model").stderr
    assert "could not be downloaded" in run("fetch_model").stderr
    cached, commit = tmp_path / "models--PaddlePaddle--PP-OCRv6_small_rec_onnx", "a" * 40
    files = {"refs/main": commit, f"snapshots/{commit}/inference.onnx": "", f"snapshots/{commit}/inference.yml": ""}
    for name, content in files.items():
        (cached / name).parent.mkdir(parents=True, exist_ok=True)
        (cached / name).write_text(content)
    assert run("find_model").stdout.strip() == str(cached / "snapshots" / commit / "inference.onnx")
