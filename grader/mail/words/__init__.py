"""What the messages say, and why one could not go. A language is one TOML file here."""

import tomllib
from functools import cache
from pathlib import Path


@cache
def mail_words(language: str) -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name(f"{language}.toml").read_text(encoding="utf-8"))


def say(language: str, key: str, /, **details: object) -> str:
    return mail_words(language)[key].format_map(details)


class MailError(Exception):
    """`reason` is a key of the words. `detail` is what was typed or what the server said, in no set language."""

    def __init__(self, reason: str, detail: str = "") -> None:
        super().__init__(reason)
        self.reason, self.detail = reason, detail

    def __str__(self) -> str:
        return explained("en", self.reason, self.detail)


def explained(language: str, reason: str, detail: str = "") -> str:
    return say(language, reason) + (f" ({detail})" if detail else "")
