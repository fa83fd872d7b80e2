"""`grader serve`"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from grader.audit.misleading import misleading
from grader.cli.options import DEFAULT_DATABASE, DatabaseAddress
from grader.cli.terminal import complain, tell
from grader.errors import Place, Problem
from grader.exercise.paths import BANK
from grader.extras import require


def serve(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="DIR | FILE...", help="A course's folder, or exams or exercises.", readable=False),
    ],
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any that is free.")] = 8000,
    database: DatabaseAddress = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 lets other computers in.")
    ] = "127.0.0.1",
    url: Annotated[
        str | None, typer.Option("--url", metavar="URL", help="The address that people see, behind a proxy.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=64, help="Processes, on Linux. Default: two a core, up to 4.")
    ] = None,
    new_link: Annotated[bool, typer.Option("--new-link", help="Replace the teacher's link, if it got out.")] = False,
) -> None:
    """Serve a course, or some exams, to browsers and to an LMS, and print the teacher's link.

    \b
    Examples:
      grader serve my-course
      grader serve exam.yaml
      grader serve exam.yaml practice.yaml --url https://grader.example.org
    """
    require("web", Place("grader serve"), "The web app")
    from grader.audit.texts import unfair_texts
    from grader.web import server
    from grader.web.app import open_site
    from grader.web.rosters.opening import open_classes
    from grader.web.served.site import is_loopback

    folder = Path() if str(files[0]).startswith(BANK) else files[0] if files[0].is_dir() else files[0].parent
    with server.listen(host, port) as listener:
        site = open_site(files, database or str(folder / DEFAULT_DATABASE), url or server.address_of(listener))
        with site.database.starting():
            if new_link:
                site.renew_owner_token()
            notes, token = open_classes(site), site.owner_token
        for exam_id, source in site.sources.items():
            if edition := site.latest(exam_id):
                complain(misleading(edition.exam), "warning: ")
                notes += unfair_texts(edition.exam.exercises.values())
                tell(f"Serving {source.path.name} in {edition.exam.sitting.mode} mode.")
        if not site.sources:
            notes.append(Problem(Place(str(folder)), "This folder has no exam yet. Any that you save in it is served."))
        if not site.is_secure and not is_loopback(site.url):
            notes.append(Problem(Place(site.url), "Without https, others on this network can read links and answers."))
        complain(notes, "note: ")
        tell(f"Answers are kept in {site.database.name}")
        if is_loopback(site.url):
            tell("Only this computer can connect. `--host 0.0.0.0` lets in others.")
        tell(f"\nThe teacher's link, to keep from students:\n  {site.url}/t/{token}\n\nCtrl+C stops it.")
        sys.stdout.flush()
        server.run(site, listener, workers or server.usual_workers())
