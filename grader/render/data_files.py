"""The tables of data in a text, as CSV files for a student's spreadsheet."""

import csv
import io
from collections.abc import Iterator
from contextlib import suppress

from grader.exercise.variant import Variant
from grader.formula.texts import Slot, Text
from grader.formula.workings import Undefined
from grader.messages import catalogue
from grader.units.printing import show_unit


def data_files(text: Text, variant: Variant) -> Iterator[tuple[str, str]]:
    """Each one's name and content. Where the decimal mark is a comma, spreadsheets expect semicolons."""
    mark = catalogue(variant.language)["decimal_mark"]
    for slot in (part for part in text.parts(variant.language) if isinstance(part, Slot) and part.is_data):
        with suppress(Undefined):
            if not (columns := variant.filler.data(slot)):
                continue
            names = [each.name.rpartition(".")[2] or f"column{at}" for at, each in enumerate(columns, 1)]
            units = (show_unit(each.unit, variant.language) for each in columns)
            content = io.StringIO()
            writer = csv.writer(content, delimiter=";" if mark == "," else ",", lineterminator="\n")
            writer.writerow(f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=True))
            writer.writerows(
                zip(*([f"{x:f}".replace(".", mark) for x in each.numbers] for each in columns), strict=True)
            )
            yield f"{variant.exercise.id}-{'-'.join(names)}"[:120] + ".csv", content.getvalue()
