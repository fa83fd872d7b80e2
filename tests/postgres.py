"""A PostgreSQL server of our own, in a temporary folder, on loopback."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg


def find_programs():
    """The folder of `initdb`, which Debian keeps off the path."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).resolve().parent


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Postgres:
    def __init__(self, programs, folder, user):
        self.programs, self.folder, self.user, self.port = programs, folder, user, free_port()
        self._numbers = itertools.count()

    def run(self, program, *arguments):
        command = [self.programs / program, *arguments]
        return subprocess.run(command, user=self.user, cwd=self.folder, check=True, capture_output=True).stdout

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder}"
        self.run("pg_ctl", "start", "--wait", "-D", "data", "-l", "log", "-o", options)

    def stop(self):
        self.run("pg_ctl", "stop", "--wait", "-D", "data", "-m", "immediate")

    def address(self, name):
        return f"postgresql://grader@127.0.0.1:{self.port}/{name}"

    def new_database(self):
        name = f"school{next(self._numbers)}"
        with psycopg.connect(self.address("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.address(name)


@contextmanager
def running(programs):
    user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        server = Postgres(programs, folder, user)
        server.run("initdb", "-D", "data", "-U", "grader", "--auth=trust", "-E", "UTF8", "--no-locale", "--no-sync")
        server.start()
        try:
            yield server
        finally:
            server.stop()
