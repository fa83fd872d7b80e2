"""What the web pages say, beyond the engine's own messages. A language is a folder of TOML files here."""

import tomllib
from datetime import UTC, datetime, tzinfo
from functools import cache
from pathlib import Path

from grader import messages


@cache
def own_words(language: str) -> dict[str, str]:
    files = sorted(Path(__file__).with_name(language).glob("*.toml"))
    return tomllib.loads("\n".join(file.read_text(encoding="utf-8") for file in files))  # so no key is there twice


@cache
def _all_words(language: str) -> dict[str, str]:
    return messages.catalogue(language) | own_words(language)


def say(language: str, key: str, /, **details: object) -> str:
    return messages.worded(_all_words(language), key, details)


def moment(language: str, zone: tzinfo | None, when: float | datetime, *, seconds: bool = False) -> str:
    """With no zone, in the server's."""
    local = (when if isinstance(when, datetime) else datetime.fromtimestamp(when, UTC)).astimezone(zone)
    return say(
        language,
        "moment",
        day=local.day,
        month=say(language, "months").split()[local.month - 1],
        year=local.year,
        time=local.strftime("%H:%M:%S" if seconds else "%H:%M"),
        zone=local.tzname(),
    )
