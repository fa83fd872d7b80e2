"""Canvas drops a long question, and rounds what is typed to four decimals."""

import re
import zipfile
from decimal import ROUND_HALF_UP, Decimal
from xml.etree import ElementTree

import pytest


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


def is_taken(item, value):
    """Typed in the unit that the question asks for."""
    power = re.search(r"10\^\{-(\d+)\}", item.findtext("presentation/material/mattext"))
    typed = Decimal(value).scaleb(int(power[1]) if power else 0).quantize(Decimal("0.0001"), ROUND_HALF_UP)
    return any(
        Decimal(each.findtext("vargte")) <= typed <= Decimal(each.findtext("varlte")) for each in item.iter("and")
    )


@pytest.mark.parametrize(
    ("keys", "right", "wrong"),
    [
        ("answer: 1/32, tolerance: 0", "0.03125", "0.0313"),
        ("answer: -5 - 1/1024, tolerance: 0", "-5.0009765625", "-5.001"),
        ("answer: 2, tolerance: 0, mistakes: [{id: m, answer: 1/32, credit: 100%}]", "0.03125", "0.0313"),
        ("answer: 2, mistakes: [{id: m, answer: 0.00002, credit: 100%}]", "0.00002", "0.00003"),
        ("answer: 1/4, tolerance: 0", "0.25", "0.2501"),
    ],
)
def test_each_right_answer_survives_four_decimals(export, write, keys, right, wrong):
    write("a.yaml", f"questions: [{{id: q, {keys}}}]")
    item = item_of(export("canvas", file="a.yaml"))
    assert (is_taken(item, right), is_taken(item, wrong)) == (True, False)
    assert "four decimals" not in export.result.out


def test_an_exact_value_that_does_not_end_is_rounded_and_listed(export, write):
    write("a.yaml", "questions: [{id: q, answer: 2/3, tolerance: 0}]")
    item = item_of(export("canvas", file="a.yaml"))
    assert (is_taken(item, "0.666666666666667"), is_taken(item, "0.667")) == (True, False)
    assert re.search("four decimals.*\n +a.q", export.result.out)


def test_the_decimals_asked_for_are_those_of_the_scaled_number(export, write):
    write("a.yaml", "questions: [{id: q, answer: 1/32, decimals: 5, tolerance: 0}]")
    item = item_of(export("canvas", file="a.yaml"))
    assert "to 2 decimal places" in "".join(item.itertext())  # 31.25 thousandths
