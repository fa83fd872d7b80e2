"""`grader nbgrader`"""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from grader import extras
from grader.cli.grade import print_totals
from grader.cli.options import AsJson, File, exam_to_use
from grader.cli.terminal import complain, print_json, tell
from grader.errors import Place, fault
from grader.exam.exam import Exam
from grader.files.atomic import locked_folder, replace_files

app = typer.Typer(no_args_is_help=True, help="Use an exam as an nbgrader assignment.", rich_markup_mode=None)

Course = Annotated[Path, typer.Option(metavar="DIR", help="The folder that holds nbgrader_config.py.")]
AssignmentOption = Annotated[str | None, typer.Option("--assignment", metavar="NAME", help="If not the exam's id.")]


def _exam(file: Path) -> Exam:
    extras.require("nbgrader", Place(str(file)), "Working with nbgrader")
    return exam_to_use(file)


@app.command()
def setup(
    file: File,
    course: Course,
    name: AssignmentOption = None,
    solutions: Annotated[
        bool | None, typer.Option(help="Put the references and solutions in the feedback. At first they are left out.")
    ] = None,
) -> None:
    """Create or update the exam's source assignment. From then on, use nbgrader's own commands and Formgrader.

    \b
    Example:
      grader nbgrader setup exam.yaml --course mechanics
    """
    exam = _exam(file)
    from grader.audit.texts import unfair_texts
    from grader.notebooks.course import CONFIG, set_up
    from grader.notebooks.release import HANDOUTS

    done = set_up(exam, course, name, solutions)
    tell(f"Wrote {done.assignment.source}")
    if done.config_changed:
        tell(f"Added two lines to {course / CONFIG}. If Jupyter is running, restart it for Formgrader to see them.")
    if done.students and not exam.is_in_bank:
        tell(f"{exam.record_file.path} holds the values of {done.students} student(s). Keep it with the exam.")
    tell(f"\nNext, in {course}:\n  nbgrader generate_assignment {done.assignment.name} --force")
    tell(f"Then release it, or hand out each student's notebook from {HANDOUTS}/.")
    complain(unfair_texts(exam.exercises.values()), "note: ")


@app.command()
def collect(
    file: File,
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="The notebooks, as an LMS gave them.")],
    course: Course,
    name: AssignmentOption = None,
) -> None:
    """Put notebooks that came back through an LMS where `nbgrader autograde` looks for them.

    \b
    Example:
      grader nbgrader collect exam.yaml Downloads/midterm --course mechanics
    """
    exam = _exam(file)
    from grader.notebooks import collecting
    from grader.notebooks.course import assignment_of

    assignment = assignment_of(exam, course, name)
    collected, notices = collecting.collect(assignment, folder)
    tell(f"Collected {len(collected)} new notebook(s). Next, in {course}:\n  nbgrader autograde {assignment.name}")
    complain(notices, "note: ")


@app.command()
def marks(
    file: File,
    course: Course,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the marks and the report here.")] = None,
    name: AssignmentOption = None,
    as_json: AsJson = False,
) -> None:
    """Get marks.json and the class report from the gradebook, with the grades that you gave in Formgrader.

    \b
    Example:
      grader nbgrader marks exam.yaml --course mechanics --out marks
    """
    exam = _exam(file)
    from grader.notebooks.class_marks import class_marks
    from grader.notebooks.course import assignment_of
    from grader.reports.marks_files import marks_files
    from grader.reports.marks_folder import MarksFolder
    from grader.reports.report import report_page

    if out and (out / "review.csv").exists():
        raise fault(Place(str(out)), "This folder holds the marks of `grader grade`. Choose another `--out`.")
    found = class_marks(assignment_of(exam, course, name))
    files = marks_files(found, out) | {out / "report.html": report_page(found)} if out else {}
    with locked_folder(out) if out else nullcontext():
        if out:
            MarksFolder(out).refuse_another_exam(found)
        replace_files(files)
    if as_json:
        print_json(found.json_to_write())
    else:
        print_totals(found, " in Formgrader")
        tell(
            f"Wrote {', '.join(path.name for path in files)} in {out}" if out else "Add `--out DIR` to save the marks."
        )
    complain(found.notices, "note: ")
