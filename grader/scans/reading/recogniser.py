"""The network that reads a line, and the texts that its output allows.

For each thin slice of the picture, the network gives the probability of each character, and of none (CTC). A text's
probability is the sum over all the ways to spell it, with repeats and gaps, across the slices.
"""

from collections import defaultdict
from functools import cache
from pathlib import Path

import cv2
import numpy as np
import onnxruntime
import yaml
from numpy.typing import NDArray

from grader.errors import Place, fault
from grader.scans.reading.model import SETTINGS

Slices = list[dict[str, float]]  # "" stands for no character

_HEIGHT = 48  # pixels, as the network was trained
_NARROWEST, _WIDEST = 96, 1600
_UNLIKELY = 5e-4
_BEAM = 48


class Recogniser:
    def __init__(self, model: Path) -> None:
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # pages are spread over processes
        options.enable_cpu_mem_arena = False  # it would keep the memory of the widest line
        options.log_severity_level = 4
        try:
            self.session = onnxruntime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"])
        except Exception as error:  # ONNX Runtime's errors have no other base
            raise fault(Place(str(model)), "This is not an ONNX model, or it is damaged. Fetch it again.") from error
        self.characters = ["", *self._alphabet(model), " "]
        if self.session.get_outputs()[0].shape[-1] != len(self.characters):
            raise fault(Place(str(model)), "This model does not match its list of characters. Fetch both again.")

    def _alphabet(self, model: Path) -> list[str]:
        """Its makers list it in a file beside the model. Some conversions hold it within."""
        settings = model.with_name(SETTINGS)
        if not settings.exists() and (within := self.session.get_modelmeta().custom_metadata_map.get("character")):
            return list(within.removesuffix("\n").split("\n"))
        try:
            loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # which makes nothing but texts and lists
            return list(yaml.load(settings.read_bytes(), loader)["PostProcess"]["character_dict"])
        except (OSError, yaml.YAMLError, KeyError, TypeError):
            raise fault(Place(str(settings)), "The model's list of characters is missing. Fetch it again.") from None

    def slices(self, line: NDArray[np.uint8]) -> Slices:
        """`line` is dark on white."""
        width = min(max(round(line.shape[1] * _HEIGHT / line.shape[0]), 1), _WIDEST)
        picture = np.full((_HEIGHT, max(width, _NARROWEST)), 255, np.float32)
        picture[:, :width] = cv2.resize(line, (width, _HEIGHT), interpolation=cv2.INTER_AREA)
        batch = np.tile(picture / 127.5 - 1, (1, 3, 1, 1))
        output = self.session.run(None, {self.session.get_inputs()[0].name: batch})[0][0]
        return [{self.characters[at]: float(row[at]) for at in np.flatnonzero(row > _UNLIKELY)} for row in output]


@cache
def recogniser(model: Path) -> Recogniser:
    return Recogniser(model)


def likeliest_texts(slices: Slices) -> list[tuple[str, float]]:
    """With their probabilities, likeliest first. What the search drops is not shared among the rest."""
    paths = {("", ""): 1.0}  # by the text so far, and what the last slice held
    for choices in slices:
        longer: dict[tuple[str, str], float] = defaultdict(float)
        for (text, last), so_far in paths.items():
            for character, probability in choices.items():
                longer[text if character == last else text + character, character] += so_far * probability
        paths = dict(sorted(longer.items(), key=lambda path: -path[1])[: 2 * _BEAM])
    texts: dict[str, float] = defaultdict(float)
    for (text, _), probability in paths.items():
        texts[text.strip()] += probability
    return sorted(texts.items(), key=lambda each: -each[1])
