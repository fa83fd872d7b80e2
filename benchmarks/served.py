"""A real `grader serve` on loopback, and a crowd of students to load it. The tests use them too."""

import asyncio
import csv
import io
import json
import os
import re
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import requests


@dataclass
class Server:
    process: subprocess.Popen[str]
    link: str  # the teacher's
    said: str
    log: Path

    @property
    def url(self) -> str:
        return self.link.partition("/t/")[0]

    def kill(self) -> None:
        """With its workers, and no chance to finish anything."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def download(self, name: str) -> list[dict[str, str]]:
        """One of the first class's tables."""
        with requests.Session() as teacher:
            page = re.findall(r'href="(/class/\w+/)"', teacher.get(self.link).text)[0]
            return list(csv.DictReader(io.StringIO(teacher.get(self.url + page + name).content.decode("utf-8-sig"))))


@contextmanager
def serving(folder: Path, *arguments: str, program: tuple[str, ...] = ("-m", "grader")) -> Iterator[Server]:
    log, port = folder / "server.log", () if "--port" in arguments else ("--port", "0")
    command = [sys.executable, *program, "serve", *arguments, *port]
    with (
        log.open("a") as errors,
        subprocess.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=errors, text=True, start_new_session=True
        ) as process,
    ):
        server = Server(process, "", "", log)
        try:
            for line in process.stdout or ():
                server.said += line
                if "/t/" in line:
                    server.link = line.strip()
                    break
            else:
                raise RuntimeError(log.read_text())
            yield server
        finally:
            server.kill()


@dataclass
class Student:
    """A browser's one connection. It is written by hand to leave the two cores to the server."""

    id: str
    link: str
    cookie: str = ""
    page: str = ""
    hidden: dict[str, str] = field(default_factory=dict)
    _streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def ask(self, path: str, form: dict[str, str] | None = None) -> tuple[int, str, str]:
        """The status, the headers and the body. Raises `OSError` or `EOFError`."""
        is_reused = self._streams is not None
        try:
            return await self._exchange(path, form)
        except (OSError, EOFError):
            self.close()
            if not is_reused:
                raise
        return await self._exchange(path, form)  # as browsers do, when the server had closed an idle connection

    async def _exchange(self, path: str, form: dict[str, str] | None) -> tuple[int, str, str]:
        address, body = urlsplit(self.link), urlencode(form or {})
        reader, writer = self._streams = self._streams or await asyncio.open_connection(address.hostname, address.port)
        head = f"{'POST' if form else 'GET'} {path} HTTP/1.1\r\nHost: {address.netloc}\r\nCookie: {self.cookie}\r\n"
        if form:
            head += "Accept: application/json\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        writer.write(f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode())
        headers = (await reader.readuntil(b"\r\n\r\n")).decode()
        content = await reader.readexactly(int(re.findall(r"(?i)content-length: (\d+)", headers)[0]))
        if "connection: close" in headers.lower():
            self.close()
        return int(headers.split()[1]), headers, content.decode()

    async def come_in(self) -> None:
        headers = (await self.ask(urlsplit(self.link).path))[1]
        self.cookie, self.page = (re.findall(rf"{name}: ([^;\r]+)", headers)[0] for name in ("Set-Cookie", "Location"))
        self.hidden = dict(re.findall(r'name="(form_code|paper)" value="(\w+)"', (await self.ask(self.page))[2]))

    async def submit(self, answers: dict[str, str]) -> list[str]:
        """The outcome of each, or else the status."""
        form = self.hidden | {f"answer:{key}": text for key, text in answers.items()} | {"submit": "*"}
        status, _, body = await self.ask(self.page, form)
        return [json.loads(body)["boxes"][key]["outcome"] for key in answers] if status == 200 else [str(status)]

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None


def crowd(server: Server) -> list[Student]:
    return [Student(row["student"], row["link"]) for row in server.download("links.csv")]
