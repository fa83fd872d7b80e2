"""Shows the teacher each question's key in Formgrader. The feedback is made from the same notebook, and gets none."""

from typing import Any

from nbconvert.preprocessors import Preprocessor
from nbformat import from_dict

from grader.notebooks.statements import TAG


class ShowKey(Preprocessor):
    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        if "submission_id" in resources and "nbgrader" not in resources:
            cells: list[Any] = []
            for cell in nb.cells:
                tag = cell.metadata.get(TAG)
                key = tag.pop("for_teacher", None) if isinstance(tag, dict) else None
                cells += [cell, from_dict(key | {"id": f"key-{len(cells)}"})] if isinstance(key, dict) else [cell]
            nb.cells = cells
        return nb, resources
