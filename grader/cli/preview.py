"""`grader preview`"""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.options import File, Language, StudentId, checked_language, exam_to_use, variants_of
from grader.cli.terminal import complain, tell
from grader.errors import Place, fault
from grader.files.atomic import replace_files


def preview(
    file: File,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The page to write, ending in .html.")],
    student: StudentId = None,
    language: Language = None,
    solutions: Annotated[bool, typer.Option("--solutions", help="Add the references and the solutions.")] = False,
) -> None:
    """Write a page that shows the statements, figures and questions.

    \b
    Examples:
      grader preview winch.yaml --out winch.html --solutions
      grader preview exam.yaml --student s01 --language fr --out s01.html
    """
    from grader.render import pages

    if out.suffix.lower() not in (".html", ".htm"):
        raise fault(Place(str(out)), "The page's name must end in `.html`.")
    exam = exam_to_use(file)
    variants = [variant.in_language(checked_language(language)) for variant in variants_of(exam, student).values()]
    title = variants[0].fill(exam.title) or exam.id
    page, problems = pages.preview(variants, title, solutions=solutions, numbers=exam.numbers)
    replace_files({out: page.encode()})
    tell(f"Wrote {out}")
    complain(problems, "error: ")
    if problems:
        raise typer.Exit(1)
