"""What a course's `nbgrader_config.py` calls. The course's own lists of preprocessors are left as they are."""

from typing import Any

LINES = "import grader.notebooks\ngrader.notebooks.plug_in(get_config())\n"
_EXPORTERS = {
    "GenerateAssignment": "exporters.Releasing",
    "Autograde": "exporters.Autograding",
    "GenerateFeedback": "feedback.GivingFeedback",
}


def plug_in(config: Any) -> None:
    """Classes are given by name, so that each command imports only its own."""
    for converter, path in _EXPORTERS.items():
        ours = f"grader.notebooks.{path}"
        theirs = config[converter].get("exporter_class")
        config[converter].exporter_class = _combined(ours, theirs) if theirs else ours
    if "fetch_assignment" not in config.ExchangeFactory:
        config.ExchangeFactory.fetch_assignment = "grader.notebooks.fetch.FetchOwn"
    config.HTMLExporter.preprocessors.append("grader.notebooks.formgrader.ShowKey")


def _combined(ours: Any, theirs: Any) -> Any:
    """With the exporter that the course has chosen."""
    from nbconvert.exporters import HTMLExporter
    from traitlets import import_item

    theirs, ours = import_item(theirs) if isinstance(theirs, str) else theirs, import_item(ours)
    writes_another_format = issubclass(ours, HTMLExporter) and not issubclass(theirs, HTMLExporter)
    if issubclass(theirs, ours) or writes_another_format:
        return theirs
    return ours if issubclass(ours, theirs) else type(ours.__name__, (ours, theirs), {})
