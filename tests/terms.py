"""A folder served as a course, whose exercise has answers that anyone can work out."""

import re
import textwrap
from urllib.parse import urljoin

import yaml
from schools import School, hosted, words
from sqlalchemy import select

from grader.web.store.tables import students

ROSTER = """student,name,email,language
s01,Example One,one@example.org,
s02,Example Two,two@example.org,
s03,Exemple Trois,trois@example.org,fr
"""
CRATE = """
    title: {en: A crate, fr: Une caisse}
    parameters:
      m: {value: 20 kg, min: 11 kg, max: 999 kg, step: 1 kg}
    statement: {en: "A crate has a mass of {{ m }}.", fr: "Une caisse a une masse de {{ m }}."}
    questions:
      - {id: twice, prompt: {en: "Mass of two?", fr: "Masse de deux ?"}, answer: 2*m, unit: kg, points: 3}
      - {id: tenfold, prompt: {en: "Mass of twenty?", fr: "Masse de vingt ?"}, answer: 10*twice, unit: kg}
"""


def mass_in(text):
    return int(re.search(r"(?:mass of|masse de) (\d+)\skg", text)[1])


class Term(School):
    def write(self, name, content):
        text = content if isinstance(content, str) else yaml.safe_dump(content, sort_keys=False)
        (self.folder / name).write_text(textwrap.dedent(text), encoding="utf-8")

    def set_exam(self, name, **keys):
        self.write(
            f"{name}.yaml", {"title": name.title(), "seed": f"{name}-5f68e1c07d92", "exercises": ["crate.yaml"]} | keys
        )

    def begin(self, course=None, **exams):
        for name, content in {"crate.yaml": CRATE, "roster.csv": ROSTER, "course.yaml": course}.items():
            if content and not (self.folder / name).exists():
                self.write(name, content)
        for name, keys in exams.items():
            self.set_exam(name, **keys)
        self.server = self.enter_context(hosted())
        self.url = self.server.url
        return self.restart(".")

    def page(self, path):
        return self.home().visitor.get(urljoin(self.url, path))

    def desk(self, title):
        return self.home().follow(title)

    def act(self, title, action):
        desk = self.desk(title)
        return desk.visitor.post(desk.url, {"form_code": desk.value("[name=form_code]"), "action": action})

    def links(self):
        return {row["student"]: row["link"] for row in self.page("/home/marks").table("links.csv")}

    def link_of_class(self, title, student):
        """The one that a student had when the exam was served alone."""
        with self.site.database.reading() as connection:
            rows = connection.execute(select(students).where(students.c.subject == student))
            return next(f"{self.url}/s/{row.token}" for row in rows if row.class_id in self.desk(title).url)

    def exams_of(self, student):
        return self.visitor().get(self.links()[student])

    def sit(self, student, title, right):
        """Gives the right answer to those questions, and none to the others."""
        paper = self.exams_of(student).follow(title)
        mass = mass_in(paper.text)
        answers = {"twice": f"{2 * mass} kg", "tenfold": f"{20 * mass} kg"}
        assert paper.send("*", {name: answers[name] for name in right.split()}, "crate").ok
        return paper.reload()

    def ledger(self):
        """As the page shows it, by name."""
        rows = self.page("/home/marks").soup.select("tbody tr")
        for hidden in (each for row in rows for each in row.select(".unseen, small")):
            hidden.extract()
        return {words(row.th): [words(cell).replace(" *", "*") for cell in row.select("td")] for row in rows}


def sections(page):
    """Of a student's list."""
    return {words(each.h2): [words(title) for title in each.select("h3")] for each in page.soup.select("section")}
