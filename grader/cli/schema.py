"""`grader schema`"""

from typing import Annotated

import typer

from grader.audit.schema import SCHEMAS
from grader.cli.terminal import print_json


def schema(
    kind: Annotated[str, typer.Argument(metavar=f"[{'|'.join(SCHEMAS)}]", help="The kind of file.")] = "exercise",
) -> None:
    """Print a JSON Schema, with which an editor completes and checks keys.

    \b
    Example:
      grader schema > exercise.schema.json
    Then start an exercise with:
      # yaml-language-server: $schema=exercise.schema.json
    """
    if kind not in SCHEMAS:
        raise typer.BadParameter(f"Choose {', '.join(SCHEMAS)}.")
    print_json(SCHEMAS[kind])
