"""An exam on paper, from its sheets to its marks, which are those that `grade` gives."""

import io
import re
import zipfile

import openpyxl
import pytest
from moodle import categories, summary, write_report
from pdfs import pages_of, text_of, type_in
from terms import ROSTER, Term, mass_in, sections

import grader

COMPARED = ("answer", "status", "points", "max_points", "feedback", "decided")


class Desk:
    """The teacher, at the pages of the exam `final`."""

    def __init__(self, term):
        self.term, page = term, term.desk("Final")
        self.visitor, self.url, self.code = page.visitor, page.url, page.value("[name=form_code]")

    def get(self, path=""):
        return self.visitor.get(self.url + path)

    def post(self, path, files=None, **fields):
        return self.visitor.post(self.url + path, {"form_code": self.code} | fields, files=files)

    def download(self, name):
        path = self.term.folder.parent / f"{self.term.folder.name}-{name}"
        response = self.visitor.session.get(f"{self.url}sheets/{name}")
        assert response.ok
        path.write_bytes(response.content)
        return path

    def print(self, **fields):
        """Each sheet's mass and code, as printed, by the student's id or else in order."""
        self.post("sheets", action="all", **fields)
        pages = [page for page in pages_of(self.download("sheets.pdf")) if re.search("crate has|caisse a", page)]
        return {
            (re.findall(r"\bs0\d\b", page) or [f"spare{number}"])[0]: (
                mass_in(page),
                re.search("[A-Z]{3}-[A-Z]{3}", page)[0],
            )
            for number, page in enumerate(pages, 1)
        }

    def upload(self, *files, **fields):
        return self.post("answers", [("files", each) for each in files], **fields)

    def cell(self, name, what):
        label = f"{name}, code of the sheet" if what == "sheet" else f"{name}, question {what}"
        return self.get("typing").soup.find("input", attrs={"aria-label": label})

    def type(self, name, what, text, was=None):
        box = self.cell(name, what)
        was = box["value"] if was is None else was
        return self.post("typing", **{box["name"]: text, box["name"].replace("answer:", "was:"): was})

    def points(self):
        """With `?` where the teacher is needed."""
        return {
            student: " ".join(
                f"{mark['points']:g}{'?' * (mark['status'] == 'review')}" for mark in each["marks"].values()
            )
            for student, each in self.get().marks().items()
        }

    def agrees_with_grade(self, *answers, **options):
        def essentials(students):
            return {
                each["id"]: (
                    [each[name] for name in ("points", "sheet", "values")],
                    sorted(flag["kind"] for flag in each["flags"]),
                    {key: [mark[name] for name in COMPARED] for key, mark in each["marks"].items()},
                )
                for each in students
            }

        folder = self.term.folder
        graded = grader.grade(
            grader.load_exam(folder / "final.yaml"), *answers, roster=folder / "roster.csv", **options
        )
        assert essentials(self.get().marks().values()) == essentials(graded.as_json()["students"])
        return True


@pytest.fixture
def desk(term):
    return Desk(term.begin(final={"mode": "paper"}))


def table(desk, text, name="answers.csv"):
    (desk.term.folder / name).write_text(text, encoding="utf-8")
    return name, text


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, each in files.items():
            archive.writestr(name, each)
    return "returned.zip", content.getvalue()


def test_from_the_printed_table_to_the_total(tmp_path, database):
    with Term(tmp_path, database) as term:
        desk = Desk(term.begin({"weights": {"final": 1}, "scale": 20}, final={"mode": "paper"}))
        sheets = desk.print(spares="2")
        assert list(sheets) == ["s01", "s02", "s03", "spare4", "spare5"]
        assert sheets["s01"][1] in text_of(desk.download("key.pdf"))
        book = openpyxl.load_workbook(path := desk.download("answers.xlsx"))
        rows = {row[0].value: row for row in book.active.iter_rows(min_row=2)}
        typed = {"s01": (2, 20), "spare4": (3, 30)}  # the second is wrong, and follows through
        for owner, factors in typed.items():
            mass, code = sheets[owner]
            for cell, factor in zip(rows[code][-2:], factors, strict=True):
                cell.value = f"{factor * mass} kg"
        rows[sheets["spare4"][1]][1].value = "s02"
        book.save(path)
        page = desk.upload(("answers.xlsx", path.read_bytes()))
        assert "answers from 2 of 3 students. Nothing has come from Exemple Trois." in page.text
        assert desk.points() == {"s01": "3 1", "s02": "0 1"} and desk.agrees_with_grade(path)
        assert term.ledger() == {"Example One": ["4", "20"], "Example Two": ["1", "5"], "Exemple Trois": ["–", "–"]}
        assert sections(term.exams_of("s01")) == {"Waiting for marks": ["Final"]}
        term.act("Final", "release")
        assert term.ledger()["Exemple Trois"] == ["absent", "0"]
        assert f"{30 * sheets['spare4'][0]} kg" in term.exams_of("s02").follow("Final").text


def test_it_cannot_be_sat_online(desk):
    page = desk.term.visitor().get(f"{desk.term.links()['s01']}")
    page = page.visitor.get(desk.url.replace("/class/", "/course/exam/").rstrip("/"))
    assert page.status == 200 and "crate" not in page.html.lower() and not page.soup.select("[name^=answer]")
    assert desk.points() == {}


@pytest.mark.parametrize("rule", ["", "first", "last"])
def test_an_untidy_table_is_marked_as_grade_marks_it(desk, rule):
    sheets = desk.print(spares="1")
    mass = {name: each[0] for name, each in sheets.items()}
    sent = table(
        desk,
        "email;sheet;twice;tenfold;other\n"
        f"ONE@example.org;;{2 * mass['s01']} kg;1 kg;x\n"
        f"one@example.org;;{2 * mass['s01']} kg;{20 * mass['s01']} kg;\n"
        f"two@example.org;{sheets['s03'][1]};{2 * mass['s03']},0 kg;#NAME?;\n"
        "trois@example.org;BCD-FGG;1 kg;<b>2</b>;\n"
        f";{sheets['spare4'][1]};{2 * mass['spare4']} kg;;\n"
        "nobody@example.org;;1 kg;10 kg;\n",
    )
    page = desk.upload(sent, rule=rule)
    assert "matches no question" in page.text and "--" not in page.text
    assert desk.agrees_with_grade(desk.term.folder / sent[0], duplicates=rule or "review")
    assert desk.points()["s01"] == {"": "3 0?", "first": "3 0", "last": "3 1"}[rule]
    assert "these papers are nobody's in the course" in desk.term.page("/home/marks").text
    assert desk.term.links().keys() == {"s01", "s02", "s03"}
    desk.post("answers/use", action="withdraw:all")
    assert desk.points() == {} and len(desk.get("typing").soup.select("tbody tr")) == 3


def test_returned_pdfs_in_a_zip(desk, tmp_path_factory):
    sheets, returned = desk.print(fillable="yes"), tmp_path_factory.mktemp("returned")
    assert desk.get("sheets").soup.select_one("[name=fillable]").has_attr("checked")
    zipfile.ZipFile(desk.download("sheets.zip")).extractall(blank := tmp_path_factory.mktemp("blank"))
    folders = [returned / f"{name}_12_assignsubmission_file" for name in ("Example One", "Example Two")]
    for folder in folders:
        folder.mkdir()
    type_in(blank / "s01.pdf", folders[0] / "sheet.pdf", {"crate.twice": f"{2 * sheets['s01'][0]} kg"})
    (folders[1] / "photo.jpg").write_bytes(b"\xff\xd8")
    files = {f"all/{path.relative_to(returned)}": path.read_bytes() for path in returned.glob("*/*")}
    page = desk.upload(zipped(files | {"__MACOSX/all/._x.pdf": b"", "all/.DS_Store": b""}))
    assert len(page.soup.select(".files li")) == 2
    assert desk.points() == {"s01": "3 0", "s02": "0? 0?"} and desk.agrees_with_grade(returned)
    assert "already here" in desk.upload(zipped(files)).text


def test_moodles_responses(desk, run):
    folder = desk.term.folder
    assert (
        run("export", folder / "final.yaml", "--to", "moodle", "--variants", "3", "--out", folder / "quiz.xml").status
        == 0
    )
    texts = [
        summary(each)
        for some in categories(folder / "quiz.xml").values()
        for each in some
        if each.get("type") == "cloze"
    ]
    day = "21 December 2026  9:{:02} AM".format
    attempts = [
        ("one@example.org", day(1), day(2), (texts[0], f"part 1: {2 * mass_in(texts[0])}; part 2: 1")),
        ("one@example.org", day(3), day(4), (texts[1], "part 1: 1; part 2: 1")),
        ("two@example.org", day(1), day(2), (texts[2], f"part 1: 5; part 2: {20 * mass_in(texts[2])}")),
    ]
    report = write_report(folder / "responses.csv", attempts)
    refused = desk.upload((report.name, report.read_bytes()))
    assert "has several attempts" in refused.text and desk.points() == {}
    desk.upload((report.name, report.read_bytes()), rule="best")
    assert desk.points() == {"s01": "3 0", "s02": "0 1"} and desk.agrees_with_grade(report, attempt="best")


def test_a_corrected_table_replaces_its_namesake_and_another_groups_does_not(desk):
    mass = {name: each[0] for name, each in desk.print().items()}
    desk.upload(table(desk, "student,twice\ns01,1 kg\n"))
    assert "replace those of" in desk.upload(table(desk, f"student,twice\ns01,{2 * mass['s01']} kg\n")).text
    page = desk.upload(table(desk, f"student,twice\ns02,{2 * mass['s02']} kg\n"))
    assert desk.points() == {"s01": "3 0", "s02": "3 0"}
    first = page.soup.select_one("[value^='restore:']")["value"]
    assert desk.get(f"answers/{first.partition(':')[2]}").html == "student,twice\ns01,1 kg\n"
    desk.post("answers/use", action=first)
    assert desk.points()["s01"] == "0? 0"


@pytest.mark.parametrize(
    ("second", "in_use", "answers"),
    [
        ("s01,,\ns02,5 kg,", 2, {"s01": "1 kg|2 kg", "s2x": "3 kg|", "s02": "5 kg|"}),  # another marker's copy
        ("s01,7 kg,\ns2x,3 kg,", 2, {"s01": "1 kg | 7 kg|2 kg", "s2x": "3 kg|"}),  # a part of it
        ("s01,7 kg,2 kg\ns02,3 kg,", 1, {"s01": "7 kg|2 kg", "s02": "3 kg|"}),  # with an answer and an id mended
    ],
)
def test_no_answer_vanishes_with_a_table_that_is_replaced(desk, second, in_use, answers):
    desk.upload(("a.csv", "student,twice,tenfold\ns01,1 kg,2 kg\ns2x,3 kg,"))
    page = desk.upload(("a.csv", f"student,twice,tenfold\n{second}"))
    assert len(page.soup.select("[value^='withdraw:']")) == in_use and ("Several files named" in page.text) == (
        in_use > 1
    )
    marks = desk.get().marks()
    assert {who: "|".join(mark["answer"] for mark in each["marks"].values()) for who, each in marks.items()} == answers


@pytest.mark.parametrize(
    ("sent", "fault"),
    [
        (("marks.csv", "a,b\n1,2\n"), "No header was found"),
        (("old.xls", b"\xd0\xcf\x11\xe0"), "Save it as .xlsx"),
        (("empty.csv", "student,twice\n"), "nobody's answers"),
        (("cut.zip", b"PK\x03\x04"), "This archive is damaged"),
        (zipped({f"{number}.pdf": b"" for number in range(2001)}), "from 1 to 2000 files"),
    ],
    ids=lambda each: each if isinstance(each, str) else each[0],
)
def test_with_one_unreadable_file_none_is_kept(desk, sent, fault):
    page = desk.upload(("good.csv", "student,twice\ns01,1 kg\n"), sent)
    assert fault in page.text and "Nothing was kept" in page.text and desk.points() == {}


def test_a_name_is_never_a_path(desk):
    page = desk.upload(
        ("../../roster.csv", "student,twice\ns01,1 kg\n"), zipped({"../x.csv": "x", "/tmp/a/s02.yaml": "twice: 1"})
    )
    assert page.status == 200 and (desk.term.folder / "roster.csv").read_text() == ROSTER
    assert desk.get("sheets/..%2Ffinal.yaml").status == desk.get("sheets/key.pdf").status == 404


def test_typed_answers_are_read_and_stand_over_the_upload(tmp_path, database):
    with Term(tmp_path, database) as term:
        desk = Desk(term.begin(final={"mode": "paper"}))
        mass = {name: each[0] for name, each in desk.print().items()}
        desk.upload(table(desk, "student,twice,tenfold\ns01,1 kg,1 kg\ns01,2 kg,1 kg\n"))
        assert "The upload is not clear here" in desk.get("typing").text
        desk.type("Example One", 1, f"{2 * mass['s01']} kg")
        page = desk.type("Exemple Trois", 2, f"{mass['s03'] / 50} t".replace(".", ","))
        assert f"{mass['s03'] / 50:g} t".replace(".", ",") in " ".join(page.all(".read"))
        assert (
            "It ends where something more is expected" in desk.type("Exemple Trois", 1, "2 +").text
        )  # as the teacher reads
        desk.type("Example Two", 1, "-")
        assert desk.points() == {"s01": "3 0", "s02": "0 0", "s03": "0 1"}
        stale = desk.type("Example One", 1, "7 kg", was="2 kg")
        assert f"has meanwhile become “{2 * mass['s01']} kg”" in stale.text and 'value="7 kg"' in stale.html
        desk.type("Example Two", 1, "")
        assert desk.points() == {"s01": "3 0", "s03": "0 1"}


def test_a_typed_code_says_whose_a_sheet_is(desk):
    sheets = desk.print(spares="2")
    (first, first_code), (second, second_code) = sheets["spare4"], sheets["spare5"]
    desk.upload(table(desk, f"sheet,student,twice\n{sheets['s01'][1]},s01,\n{first_code},,{2 * first} kg\n"))
    assert desk.points() == {first_code: "3 0"}
    desk.type("Example One", "sheet", first_code.lower().replace("-", " "))
    desk.type("Example Two", 1, f"{2 * second} kg")
    assert desk.points() == {"s01": "3 0", "s02": "0 0"}
    assert desk.get().marks()["s01"]["flags"] == []
    assert "No sheet has this code" in desk.type("Example Two", "sheet", "BCD-FGH").text
    desk.type("Example Two", "sheet", second_code)
    assert desk.points() == {"s01": "3 0", "s02": "3 0"}
    assert desk.get(f"typing?find={second_code}").all("tbody th") == ["Example Two s02"]


def test_a_student_with_no_sheet_of_their_own_waits_for_its_code(desk):
    mass, code = desk.print(spares="1")["spare4"]
    desk.term.write("roster.csv", ROSTER + "s04,Example Four,,\n")
    desk.type("Example Four", 1, f"{2 * mass} kg")
    assert desk.points() == {"s04": "0? 0?"}
    desk.type("Example Four", "sheet", code)
    assert desk.points() == {"s04": "3 0"}


def test_two_damaged_papers_are_not_settled_by_one_decision(term):
    desk = Desk(term.begin(final={"mode": "paper", "randomize": False}))
    desk.upload(("s01.jpg", b"x"), ("s02.jpg", b"x"))
    assert len(desk.get("review").soup.select("[name^='whom:']")) == 4


def test_a_late_student_gets_a_file_of_their_own(desk):
    before = desk.print()
    desk.term.write("roster.csv", ROSTER + "s04,Example Four,,\n")
    desk.get("sheets").press("Make sheets for the 1 new student")
    late = text_of(desk.download("late-sheets.pdf"))
    assert "Example Four" in late and "Example One" not in late
    assert desk.print().items() > before.items()


def test_a_draft_fixes_no_values_and_the_class_follows_the_file_until_answers_come(desk):
    assert desk.post("sheets", action="draft").response.content.startswith(b"%PDF")
    assert not (desk.term.folder / "final.issued.json").exists()
    mass = desk.print()["s01"][0]
    desk.term.edit("crate.yaml", "answer: 2*m", "answer: 3*m")
    assert "edited after these sheets were made" in desk.get("sheets").text
    sent = table(desk, f"student,twice\ns01,{2 * mass} kg\n")
    desk.upload(sent)
    desk.term.edit("crate.yaml", "answer: 3*m", "answer: 2*m")
    desk.term.edit("crate.yaml", "min: 11 kg", "min: 900 kg")
    assert desk.points() == {"s01": "0 0"} and "Apply the edit first" in desk.post("sheets", action="all").text
    desk.post("edit", edition=desk.get("edit").value("[name=edition]"))
    assert desk.points() == {"s01": "3 0"} and desk.agrees_with_grade(desk.term.folder / sent[0])


def test_a_lost_record_changes_no_mark(desk):
    mass = desk.print()["s01"][0]
    desk.term.edit("crate.yaml", "min: 11 kg, max: 999 kg", "min: 2000 kg, max: 3000 kg")
    desk.term.edit("crate.yaml", "value: 20 kg", "value: 2000 kg")
    desk.upload(table(desk, f"student,twice\ns01,{2 * mass} kg\n"))
    (desk.term.folder / "final.issued.json").unlink()
    assert desk.points() == {"s01": "3 0"} and "has lost the values that were printed" in desk.get().text
    assert desk.term.ledger()["Example One"] == ["3", "–"]


def test_an_exam_that_was_printed_is_said_to_be_online_too(desk):
    desk.print()
    desk.term.edit("final.yaml", "mode: paper", "")
    assert "it can also be sat online" in desk.term.home().text and desk.get("sheets").status == 404
