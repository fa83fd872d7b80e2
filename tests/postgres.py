"""A PostgreSQL server of our own, in a temporary folder, on loopback."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
import threading
from contextlib import ExitStack, contextmanager, suppress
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
    def __init__(self, programs, folder, user, options=""):
        self.programs, self.folder, self.user, self.port = programs, folder, user, free_port()
        self.options, self._numbers = options, itertools.count()

    def run(self, program, *arguments):
        command = [self.programs / program, *arguments]
        return subprocess.run(command, user=self.user, cwd=self.folder, check=True, capture_output=True).stdout

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} {self.options}"
        self.run("pg_ctl", "start", "--wait", "-D", "data", "-l", "log", "-o", options)

    def stop(self):
        self.run("pg_ctl", "stop", "--wait", "-D", "data", "-m", "immediate")

    def address(self, name):
        return f"postgresql://grader@127.0.0.1:{self.port}/{name}"

    def new_database(self, encoding="UTF8"):
        name = f"school{next(self._numbers)}"
        with psycopg.connect(self.address("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING '{encoding}'")
        return self.address(name)


class Relay(ExitStack):
    """Stands before a database. It counts round trips, and holds all traffic while `is_open` is clear."""

    def __init__(self, postgres, database):
        super().__init__()
        self.trips, self.is_open, self.is_holding = 0, threading.Event(), threading.Event()
        self.is_open.set()
        listener = self._closed_later(socket.create_server(("127.0.0.1", 0)))
        self.address = database.replace(f":{postgres.port}/", f":{listener.getsockname()[1]}/")
        threading.Thread(target=self._accept, args=(listener, postgres.port), daemon=True).start()
        self.callback(self.is_open.set)

    def _closed_later(self, end):
        self.enter_context(end)
        self.callback(_hang_up, end)
        return end

    def _accept(self, listener, port):
        with suppress(OSError):
            while True:
                client = self._closed_later(listener.accept()[0])
                server, last = self._closed_later(socket.create_connection(("127.0.0.1", port))), [None]
                for ends in ((client, server, True), (server, client, False)):
                    threading.Thread(target=self._carry, args=(*ends, last), daemon=True).start()

    def _carry(self, source, target, is_asking, last):
        with suppress(OSError):
            while data := source.recv(65536):
                self.trips += is_asking and last[0] is not source
                last[0] = source
                if not self.is_open.is_set():
                    self.is_holding.set()
                    self.is_open.wait()
                target.sendall(data)
        _hang_up(target)


def _hang_up(end):
    with suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)


@contextmanager
def running(programs, options=""):
    user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        server = Postgres(programs, folder, user, options)
        server.run("initdb", "-D", "data", "-U", "grader", "--auth=trust", "-E", "UTF8", "--no-locale", "--no-sync")
        server.start()
        try:
            yield server
        finally:
            server.stop()
