"""Shows your own statement in the notebook beside this file. Leave it as it is: it holds no answer."""

# This file is copied beside a released notebook, so it uses nothing but Python itself.

from __future__ import annotations

import base64
import getpass
import gzip
import hashlib
import json
import os
import re
import unicodedata
from pathlib import Path
from typing import Any

TAG = "grader"  # in a cell's or a notebook's metadata
FILE = "statements.json.gz"
OWN_READING = "statements.mine().reading"


def digest(student: str) -> str:
    return hashlib.sha256(
        unicodedata.normalize("NFC", student).strip().casefold().encode("utf-8", "replace")
    ).hexdigest()


class Statement:
    """One student's texts, out of those of the whole class."""

    def __init__(self, bundle: dict[str, Any], student: str) -> None:
        self.bundle, self.student, spares = bundle, student, bundle["spares"]
        self.entry = bundle["students"].get(digest(student)) or spares[int(digest(student), 16) % len(spares)]
        self.reading: str = bundle["texts"][self.entry["reading"]]
        self.values: dict[str, str] = self.entry["values"]  # digests, to notice a notebook that was another's

    def text(self, part: str) -> str:
        def address(found: re.Match[str]) -> str:
            if found[1] not in self.bundle["figures"]:
                return found[0]
            media_type, content = self.bundle["figures"][found[1]]
            content = base64.b64encode(content.encode()).decode() if media_type == "image/svg+xml" else content
            return f"(data:{media_type};base64,{content})"

        text = self.bundle["texts"][self.entry["parts"][part]]
        name = re.sub(r"[^\w @.+-]", "?", self.student)
        return text.replace("{student}", name) if part == "student" else re.sub(r"\(figure:(\w+)\)", address, text)


def load(folder: Path) -> dict[str, Any]:
    bundle: dict[str, Any] = json.loads(gzip.decompress((folder / FILE).read_bytes()))
    return bundle


_chosen: list[Statement] = []


def start(student: str | None = None) -> None:
    """`student` is the id that you submit under, if that is not your user name."""
    _chosen[:] = [Statement(load(Path(__file__).parent), student or _user_name())]
    show("student")


def mine() -> Statement:
    if not _chosen:
        _chosen.append(Statement(load(Path(__file__).parent), _user_name()))
    return _chosen[0]


def show(part: str) -> None:
    from IPython.display import display

    shown = {"text/markdown": mine().text(part)}
    display(shown, raw=True, metadata={TAG: {"values": mine().values}})


def _user_name() -> str:
    """As nbgrader finds it."""
    try:
        import pwd

        name = pwd.getpwuid(os.getuid()).pw_name
    except (ImportError, KeyError):
        name = getpass.getuser()
    return os.environ.get("JUPYTERHUB_USER", name) if name == "jovyan" else name
