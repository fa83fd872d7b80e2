"""Writing JSON, a piece at a time."""

import json
import re
from collections.abc import Iterator, Mapping

# A terminal would obey these. A lone surrogate, which only JSON answers can hold, has no UTF-8.
_ESCAPED = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def json_pieces(content: Mapping[str, object]) -> Iterator[bytes]:
    """An iterator among the values is a list with an item on each line, which is never held whole."""
    for text in _pieces(content):
        yield _ESCAPED.sub(lambda match: f"\\u{ord(match[0]):04x}", text).encode()


def _pieces(content: Mapping[str, object]) -> Iterator[str]:
    compact = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    yield "{"
    for number, (key, value) in enumerate(content.items()):
        yield f"{',' if number else ''}\n {compact(key)}: "
        if isinstance(value, Iterator):
            yield "["
            yield from (f"{',' if index else ''}\n  {compact(item)}" for index, item in enumerate(value))
            yield "\n ]"
        else:
            yield json.dumps(value, ensure_ascii=False, indent=1).replace("\n", "\n ")
    yield "\n}\n"
