"""The optional parts of an installation."""

from importlib.util import find_spec

from grader.errors import Place, fault

_MODULES = {
    "pdf": ("typst", "pypdf", "segno"),
    "scan": ("cv2", "onnxruntime", "pypdfium2", "zxingcpp", "typst", "pypdf", "segno"),
    "cluster": ("distributed",),
    "nbgrader": ("nbgrader",),
    "web": ("flask", "sqlalchemy", "alembic", "pylti1p3", "waitress"),
}


def require(extra: str, place: Place, purpose: str) -> None:
    if any(find_spec(module) is None for module in _MODULES[extra]):
        raise fault(place, f'{purpose} needs more packages. Install them: pip install "exercise-grader[{extra}]"')
