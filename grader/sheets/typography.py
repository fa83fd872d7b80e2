"""Quotation marks, apostrophes and the spaces around punctuation, as a printer sets them."""

import re

from grader.messages import catalogue

_THIN, _FIXED = "\u202f", "\u00a0"
_APOSTROPHE = re.compile(r"(?<=[^\W\d_])'(?=[^\W\d_])|(?:(?<=\b[cdjlmnst])|(?<=\b[CDJL])|(?<=qu))'$")


_DECIMAL = r"[0-9](?:\.|\{,\})[0-9]"
_COMMA = r"(?<![{\\]),(?!\})"


def with_semicolons(latex: str) -> str:
    """Among decimal commas, the point (1.5,2) must not become (1,5,2), nor 1,250.5 become 1,250,5."""

    def separated(group: re.Match[str]) -> str:
        is_list = re.search(rf"{_DECIMAL}[0-9]*\s*{_COMMA}|{_COMMA}\s*-?[0-9]*{_DECIMAL}", group[0])
        return re.sub(_COMMA, r"\\,;", group[0]) if is_list else group[0]

    latex = re.sub(r"[(\[][^()\[\]]*[)\]]", separated, latex)
    return re.sub(r"(?<=[0-9]),(?=(?:[0-9]{3},)*[0-9]{3}\.[0-9])", r"\\,", latex)


class Typographer:
    """For one text: a quotation may go on past a formula."""

    def __init__(self, language: str) -> None:
        words = catalogue(language)
        self.opening, self.closing = words["quotation_marks"].split()
        self.spaces_punctuation = words["space_before_punctuation"] == "yes"
        self.has_decimal_commas = words["decimal_mark"] == ","
        self.is_quoting = False

    def set(self, words: str) -> str:
        words = re.sub('"', self._quotation_mark, _APOSTROPHE.sub("’", words))
        if not self.spaces_punctuation:
            return words
        words = re.sub(r"(?<![;!?(\s])\s*(?=[;!?]+(?:\s|$|[)»]))", _THIN, words)
        words = re.sub(r"(?<!\s)\s*(?=:(?:\s|$)|»)", _FIXED, words)
        return re.sub(r"«\s*", "«" + _FIXED, words)

    def _quotation_mark(self, match: re.Match[str]) -> str:
        before = match.string[: match.start()][-1:]
        if not self.is_quoting and before and not (before.isspace() or before in "([’"):
            return '"'  # inches
        self.is_quoting = not self.is_quoting
        return self.opening if self.is_quoting else self.closing
