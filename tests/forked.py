"""The real `nbgrader` command, each run in a fresh process. It is forked, since its imports take seconds."""

import atexit
import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from importlib import import_module
from pathlib import Path


@cache
def _parent():
    process = subprocess.Popen([sys.executable, __file__], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(process.communicate)
    return process


def run_nbgrader(arguments, folder, environment):
    """Its exit status, and its messages."""
    with tempfile.NamedTemporaryFile() as log:
        print(json.dumps([arguments, str(folder), environment, log.name]), file=_parent().stdin, flush=True)
        return int(_parent().stdout.readline()), Path(log.name).read_text(encoding="utf-8")


def _become_command(arguments, folder, environment, log):
    for number, path in enumerate((os.devnull, os.devnull, log)):
        os.dup2(os.open(path, os.O_RDWR), number)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv, sys.path[0] = ["nbgrader", *arguments], folder


if __name__ == "__main__":
    import_module("grader")  # not the plugin, which the course's settings must load, as they do for a teacher
    main, api = import_module("nbgrader.apps.nbgraderapp").main, import_module("nbgrader.api")
    api.get_alembic_version = cache(api.get_alembic_version)  # each new gradebook would start `alembic` to ask
    api.get_alembic_version()
    for line in sys.stdin:
        if not (child := os.fork()):
            _become_command(*json.loads(line))
            sys.exit(main())
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
