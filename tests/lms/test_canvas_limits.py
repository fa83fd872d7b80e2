"""Canvas drops a long question, and rounds what is typed to four decimals."""

import re
import zipfile
from xml.etree import ElementTree


def item_of(path):
    with zipfile.ZipFile(path) as archive:
        name = next(each for each in archive.namelist() if re.search(r"/quiz_\w+\.xml", each))
        return ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", archive.read(name))).find(".//item")


def with_table(cell):
    rows = ["|h" * 8, "|--:" * 8, *[f"|{cell}" * 8] * 30]
    return "questions: [{id: q, answer: 1}]\nstatement: |\n" + "".join(f"  {row}|\n" for row in rows)


def test_a_table_of_30_by_8_fits(export, write):
    write("a.yaml", with_table("1234.5"))
    text = item_of(export("canvas", file="a.yaml")).findtext("presentation/material/mattext")
    assert len(text) < 16 * 1024 and text.count('<td align="right">1234.5</td>') == 240
    assert "16 KB" not in export.result.out


def test_a_text_that_cannot_fit_is_listed(export, write):
    write("a.yaml", with_table("$x^2$"))
    export("canvas", file="a.yaml")
    assert re.search("16 KB.*\n +a.q", export.result.out)
