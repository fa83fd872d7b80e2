"""What students read. A language is one TOML catalogue in this folder."""

import tomllib
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@cache
def catalogue(language: str) -> dict[str, str]:
    return tomllib.loads((_FOLDER / f"{language}.toml").read_text(encoding="utf-8"))


def say(language: str, key: str, /, **details: object) -> str:
    words = catalogue(language)
    return worded(words, key, details) if "count" in details else words[key].format_map(details)


def worded(words: Mapping[str, str], key: str, details: Mapping[str, object]) -> str:
    """A word's `(s)` follows `count`."""
    text = words[key]
    if "count" in details:
        text = text.replace("(s)", "" if str(details["count"]) in words["singular_counts"].split() else "s")
    return text.format_map(details)


def fold(text: str) -> str:
    """Text without its case and accents, for comparing words as people do."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
