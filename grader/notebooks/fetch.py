"""Fetching from the stock exchange, with the student's own statement written into the notebook."""

from pathlib import Path

import nbformat
from nbgrader.exchange.default import ExchangeFetchAssignment
from nbgrader.utils import get_username

from grader.notebooks import statements
from grader.notebooks.cells import ONLY_SHARED, own_notebook, part_of


class FetchOwn(ExchangeFetchAssignment):  # type: ignore[misc]
    def do_copy(self, src: str, dest: str) -> None:
        """With `--replace`, a notebook that is already there holds the student's work, and is left alone."""
        folder, names = Path(dest), (statements.FILE, "statements.py")
        before = set(folder.glob("*"))
        super().do_copy(src, dest)
        if not Path(src, statements.FILE).is_file():
            return
        student = self.coursedir.student_id if self.coursedir.student_id != "*" else get_username()
        for path in set(folder.glob("*.ipynb")) - before:
            shared = nbformat.read(path, 4)
            if ONLY_SHARED in map(part_of, shared.cells):
                own = own_notebook(shared, statements.Statement(statements.load(Path(src)), student))
                path.write_text(nbformat.writes(own) + "\n", encoding="utf-8")
        for path in {folder / name for name in names} - before:
            path.unlink(missing_ok=True)
