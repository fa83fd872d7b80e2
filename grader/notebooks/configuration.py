"""What a course's `nbgrader_config.py` calls. The course's own lists of preprocessors are left as they are."""

from typing import Any

LINES = "import grader.notebooks\ngrader.notebooks.plug_in(get_config())\n"


def plug_in(config: Any) -> None:
    """Classes are given by name, so that each command imports only its own."""
    for converter, name in (("GenerateAssignment", "Releasing"), ("Autograde", "Autograding")):
        ours: Any = f"grader.notebooks.exporters.{name}"
        if "exporter_class" in config[converter]:
            from traitlets import import_item

            theirs = config[converter].exporter_class
            theirs, ours = import_item(theirs) if isinstance(theirs, str) else theirs, import_item(ours)
            ours = (
                theirs
                if issubclass(theirs, ours)
                else ours
                if issubclass(ours, theirs)
                else type(name, (ours, theirs), {})
            )
        config[converter].exporter_class = ours
    if "fetch_assignment" not in config.ExchangeFactory:
        config.ExchangeFactory.fetch_assignment = "grader.notebooks.fetch.FetchOwn"
    config.HTMLExporter.preprocessors.append("grader.notebooks.formgrader.ShowKey")
