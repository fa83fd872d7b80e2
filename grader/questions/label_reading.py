"""A typed list of labels: `{2, 4, 5}`, `8 → 7 → 4'`, `cover; fixed plate and body`."""

import difflib
import re
from collections.abc import Iterable
from contextlib import suppress

from grader.algebra.left_sides import is_label
from grader.algebra.notation import plain_notation
from grader.errors import Unreadable
from grader.messages import fold
from grader.units.tidy import plain_characters

_ARROW = r"-+>|=+>|[→⇒⟶⟹➔➜➝➞↦>]|\\(?:long)?(?:[rR]ightarrow|to)\b"
_BACKWARDS = re.compile(r"<-+|<=+(?!>)|[←⇐⟵⟸]|\\(?:long)?leftarrow\b")
_NAMED = re.compile(r"^([^=:;,]{1,40}?) ?(?:(?<!<)=(?!=*>)|[:∈])")
_DENIED = re.compile(r"[≠↛∉∖]|!=|\} ?[-\\] ?\{|\\(?:neq?|setminus|notin)\b")
_QUOTED = re.compile(r"(?<![\w'])('+)([^']+)\1(?![\w'])")
_SEPARATOR = rf"{_ARROW}|[;,/|+&{{}}()\[\]$\\]|\.(?![0-9])|(?<!\w)(?:et|and|puis|then)(?!\w)|(?<!\w)-|-(?![^\W\d])"
_RANGE = re.compile(r"\b([0-9]{1,3}) ?(?:-|\.\.+|à|a|to) ?([0-9]{1,3})\b")
_LONE_RANGE = re.compile(r"(?<![\w'.-])(?<!- )([0-9]{1,3})-([0-9]{1,3})(?![\w'.]| ?-)")
_SIGNED = re.compile(r"(?:^|(?<=[;,{(\[>→])|(?<=[;,{(\[>→] )|(?<=[0-9] )(?=-[0-9]))-\w+")
_ELLIPSIS = re.compile(r"(?<![,; ])[,; ]*+(?:(?<!\.)\.{2,}+|…)[,; ]*+(?=[0-9]|[})]?$)")
_WITH_ZEROS = re.compile(r"(?<![\w.])[0-9]+\.[0-9]*0(?![\w.])")
_WITHIN_A_WORD = re.compile(r"(?<=[^\W\d])[/.'-](?=[^\W\d])")  # `N/A`
_NOTHING = ("{}", "∅", "ø", "none", "aucun", "aucune")


class LabelReader:
    """Knows the labels that the author wrote, which may hold spaces, hyphens or commas themselves."""

    def __init__(self, labels: Iterable[str]) -> None:
        labels = list(labels)
        self.keeps_case = len({fold(label) for label in labels}) < len(set(labels))
        self.known = {self.key(label): label for label in labels}
        self.numbered = all(re.search("[0-9]", key) and " " not in key for key in self.known)
        self.spaced = not self.numbered and any(len(key) > 2 for key in self.known)
        self.is_signed = any(re.match("-[0-9]", key) for key in self.known)
        # A label that holds a separator is set aside whole before the text is split.
        awkward = [key for key in self.known if re.search(f"{_SEPARATOR}|[.-]", key)]
        patterns = [re.escape(key).replace(r"\.", "[.,]") for key in sorted(awkward, key=len, reverse=True)]
        whole = rf"(?<![\w'])({'|'.join(patterns) or '(?!)'})(?![\w'])"
        self.splitter = re.compile(f"{whole}|{_SEPARATOR}|(?<=[0-9'])-" + ("" if self.spaced else r"|-|(?<=\d)\."))

    def key(self, label: str) -> str:
        plain = plain_characters(label).replace('"', "''")
        plain = re.sub(r"\^(?=[0-9]?[-+](?!\w))", "", plain)  # an ion's charge
        return re.sub(r"(?<![\w.,])0+(?=[0-9])", "", plain if self.keeps_case else fold(plain))

    def readings(self, text: str) -> list[list[str]]:
        """The items as they stand, then as a lenient teacher might take them."""
        if denied := _DENIED.search(text):
            raise Unreadable("stuck_at", rest=text[denied.start() :])
        typed = self.key(text.replace("\n", ";").replace("\t", ";")).replace("--", "-")
        if typed.replace(" ", "") in _NOTHING and typed not in self.known:
            return [[]]
        if (named := _NAMED.match(typed)) and self._is_a_name(named[1]):
            typed, stem = typed[named.end() :], re.escape(named[1].rstrip("0123456789"))
            if "{" not in typed:  # `x1 = -2, x2 = 3`
                typed = re.sub(rf"(?:\b(?:or|ou) )?(?<!\w){stem}[0-9]* ?=", ";", typed)
        typed = _QUOTED.sub(lambda quoted: quoted[0] if quoted[0] in self.known else quoted[2], typed)
        if _BACKWARDS.search(typed) and not re.search(_ARROW, _BACKWARDS.sub("", typed)):
            as_listed = self.readings(_BACKWARDS.sub(";", typed))
            return [reading[::-1] for reading in as_listed] + as_listed[:1]
        typed = self._with_whole_numbers(typed)
        if self.is_signed:  # then a dash before a number is always its sign
            typed = re.sub(
                r"(?:^|(?<=[;,{(\[ ]))- ?([0-9][\w.]*)", lambda signed: f";{self._with_sign(signed[1])}", typed
            )
        items = self._items(typed)
        loose = _RANGE.sub(_spelt_out, _ELLIPSIS.sub("..", typed)).replace("<", ";")
        lenient = [label for item in self._items(loose) for label in self._guess(item)]
        if not items or not lenient:
            raise Unreadable("no_labels", text=text)
        unbroken = self._items(_WITHIN_A_WORD.sub("", typed)) if _WITHIN_A_WORD.search(typed) else items
        found = [self._literally(typed), items, lenient, unbroken]
        return [reading for index, reading in enumerate(found) if reading not in found[:index]]

    def _with_sign(self, number: str) -> str:
        return f"-{number}" if f"-{number}" in self.known else f"−{number}"

    def _is_a_name(self, text: str) -> bool:
        """Whether what stands before `=` only names the list."""
        is_awkward = any(sign in key for key in self.known for sign in ":=")
        with suppress(Unreadable):
            return not is_awkward and is_label(plain_notation(text)) and not (text in self.known and len(text) > 1)
        return False

    def _with_whole_numbers(self, typed: str) -> str:
        """A program prints `3.0` for 3, and `1.50` is 1.5."""

        def shortest(number: re.Match[str]) -> str:
            return number[0] if number[0] in self.known else number[0].rstrip("0").removesuffix(".")

        typed = re.sub(r"(?<![\w,])([0-9]+),0+(?= ?(?:;|[})]?$))", r"\1", typed) if ";" in typed else typed
        return _WITH_ZEROS.sub(shortest, typed)

    def _literally(self, typed: str) -> list[str]:
        """A dash may be a sign, as in `-x; -y`, or a range, as in `1-3`, and not a separator."""

        if re.fullmatch(r" ?[0-9]+[./][0-9]+", typed):  # one number, and less likely two
            return [typed.strip()]

        def kept(match: re.Match[str]) -> str:
            is_known = any(key.startswith(match[0]) for key in self.known)
            is_next = match.re is _LONE_RANGE and int(match[2]) - int(match[1]) < 2
            return match[0] if is_known or is_next else match[0].replace("-", "−")

        return self._items(_LONE_RANGE.sub(kept, _SIGNED.sub(kept, _ELLIPSIS.sub(";…;", typed))))

    def _items(self, typed: str) -> list[str]:
        items: list[str] = []
        for piece in filter(None, self.splitter.split(typed)):
            piece = piece.strip()
            if piece.replace(",", ".") in self.known:
                piece = piece.replace(",", ".")
            words = [re.sub("^0+(?=[0-9])", "", word) for word in piece.split()]
            apart = piece not in self.known and (not self.spaced or all(word in self.known for word in words))
            items += words if apart else [piece]
        return items

    def _guess(self, item: str) -> list[str]:
        if item in self.known:
            return [item]
        if self.numbered:  # `parts 2 and 4`, `n°2`
            return [re.sub(r"^(?:n°|no|#)", "", item)] if re.search("[0-9]", item) else []
        inside = [key for key in self.known if re.search(rf"(?<!\w){re.escape(key)}(?!\w)", item)]
        near = difflib.get_close_matches(item[:100], self.known, n=1, cutoff=0.8) if len(item) > 3 else []
        return near or sorted(inside, key=item.index) or ([item] if self.spaced or len(item) < 3 else [])


def _spelt_out(span: re.Match[str]) -> str:
    first, last = int(span[1]), int(span[2])
    return ";".join(map(str, range(first, last + 1))) if 0 < last - first < 30 else span[0]
