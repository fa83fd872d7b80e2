"""Where the recogniser's files are. Only `fetch_model` uses the network."""

import os
from pathlib import Path

from grader.errors import Place, fault

REPOSITORY = "PaddlePaddle/PP-OCRv6_small_rec_onnx"
VARIABLE = "GRADER_SCAN_MODEL"
NETWORK, SETTINGS = "inference.onnx", "inference.yml"
_BY_HAND = (
    f"save {NETWORK} and {SETTINGS} from https://huggingface.co/{REPOSITORY} in a folder, and set {VARIABLE} to it"
)


def find_model(folder: Path | None = None) -> Path:
    """The ONNX file: in `folder`, or where the environment says, or else the one that was fetched."""
    if given := folder or os.environ.get(VARIABLE):
        path = Path(given) / NETWORK if Path(given).is_dir() else Path(given)
        if not path.is_file():
            raise fault(Place(str(given)), f"The handwriting recogniser is not here. To get it, {_BY_HAND}.")
        return path
    from huggingface_hub import try_to_load_from_cache

    network, settings = (try_to_load_from_cache(REPOSITORY, name) for name in (NETWORK, SETTINGS))
    if not (isinstance(network, str) and isinstance(settings, str)):
        message = (
            f"The handwriting recogniser has not been fetched. Run `grader scan --fetch-model` once, or {_BY_HAND}."
        )
        raise fault(Place(REPOSITORY), message)
    return Path(network)


def fetch_model() -> Path:
    """Downloads it from its makers, into the user's cache."""
    from huggingface_hub import hf_hub_download

    try:
        hf_hub_download(REPOSITORY, SETTINGS)
        return Path(hf_hub_download(REPOSITORY, NETWORK))
    except Exception as error:  # its errors are those of whichever HTTP client its version uses
        message = (
            f"The handwriting recogniser could not be downloaded ({type(error).__name__}). Try again, or {_BY_HAND}."
        )
        raise fault(Place(REPOSITORY), message) from error
