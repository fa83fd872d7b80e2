"""`grader send`"""

import os
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from getpass import getpass
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.terminal import complain, print_table, tell
from grader.errors import Place, Problem, fault, listed, shorten
from grader.files.atomic import locked_folder
from grader.intake.roster import Roster, read_roster
from grader.mail.journal import FolderOutbox
from grader.mail.letters import Letter, Wording
from grader.mail.marked_folder import MarkedFolder, marks_file_in
from grader.mail.outbox import OWED, MailState, Recipient, deliver, send_trial
from grader.mail.settings import HOST_VARIABLE, PASSWORD_VARIABLE, USUAL_PORTS, MailSettings, Security
from grader.mail.words import MailError, explained
from grader.messages import LANGUAGES

_PLACE = Place("grader send")
_ADVICE = {
    MailState.FAILED: "did not get it. `--send`, without `--again`, tries them again and writes to nobody else.",
    MailState.UNSURE: "may or may not have got it. Ask them, or add `--again unsure`.",
    MailState.CHANGED: "got a page that has changed since, or have a new address. Add `--again changed` to send it.",
    MailState.HELD: "cannot be written to. For an address, mend the roster, then grade again or give `--roster`.",
}


class Again(StrEnum):
    CHANGED = "changed"
    UNSURE = "unsure"
    SENT = "sent"


def send(
    marks: Annotated[Path, typer.Argument(metavar="MARKS_FOLDER", help="From `grader grade --out`.", readable=False)],
    for_real: Annotated[bool, typer.Option("--send", help="Send the messages. Without it, none is sent.")] = False,
    trial: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Send one message here, as a trial.")] = None,
    subject: Annotated[
        list[str] | None, typer.Option(metavar="TEXT", help="Your own subject. `fr=TEXT` is for one language.")
    ] = None,
    note: Annotated[
        list[str] | None, typer.Option(metavar="TEXT", help="A few words of yours. `fr=TEXT` is for one language.")
    ] = None,
    again: Annotated[list[Again] | None, typer.Option(help="Also write to the students in this state.")] = None,
    student: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this student. Repeat for more.")] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A class list with each id's address.", readable=False)
    ] = None,
    host: Annotated[str, typer.Option(metavar="NAME", envvar=HOST_VARIABLE, help="Your SMTP server.")] = "",
    port: Annotated[
        int | None, typer.Option(metavar="N", envvar="GRADER_SMTP_PORT", help="Default: 587, 465 or 25, by --security.")
    ] = None,
    security: Annotated[
        Security, typer.Option(envvar="GRADER_SMTP_SECURITY", help="How the connection is encrypted.")
    ] = Security.STARTTLS,
    user: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            envvar="GRADER_SMTP_USER",
            help=f"To log in. The password is asked for, unless it is in {PASSWORD_VARIABLE}.",
        ),
    ] = "",
    sender: Annotated[
        str, typer.Option("--from", metavar="ADDRESS", envvar="GRADER_SMTP_FROM", help="Or `Name <address>`.")
    ] = "",
    reply_to: Annotated[
        str, typer.Option(metavar="ADDRESS", envvar="GRADER_SMTP_REPLY_TO", help="Where replies go.")
    ] = "",
) -> None:
    """Email each student their feedback page. It only shows what it would send, until you add `--send`.

    Running it again writes only to those who did not get their page.

    \b
    Examples:
      grader send marks
      grader send marks --host smtp.example.org --user me --from me@example.org --trial me@example.org
      grader send marks --host smtp.example.org --user me --from me@example.org --send
      grader send marks --again changed --note "Question 2 was marked again."
    """
    if for_real and trial is not None:
        raise typer.BadParameter("Send the trial first, and then give `--send` alone.", param_hint="--trial")
    marks_file_in(marks)
    known = read_roster(roster) if roster else Roster()
    wanted = {*OWED, *map(MailState, again or ())}
    try:
        wordings = {each: Wording(_in_language(subject, each), _in_language(note, each)) for each in LANGUAGES}
        is_sending = for_real or trial is not None
        settings = _settings(host, port, security, user, sender, reply_to) if is_sending else None
        with locked_folder(marks):  # against another run, and against `grade`
            folder = MarkedFolder(marks, known, student or [])
            due = [each for each in folder.recipients() if each.state in wanted]
            complain(list(_warnings(folder, due)), "warning: ")
            if not settings:
                _preview(folder, due, wordings)
            elif trial is not None:
                _try_out(folder, due, wordings, settings, trial)
            else:
                _send_all(folder, due, wordings, settings)
    except MailError as error:
        raise fault(_PLACE, str(error)) from None


def _in_language(texts: list[str] | None, language: str) -> str:
    by_language = {}
    for text in texts or ():
        name, equals, rest = text.partition("=")
        name, text = (name, rest) if equals and name in LANGUAGES else ("", text)
        if name in by_language:
            raise typer.BadParameter("Give `--subject` and `--note` once for each language.")
        by_language[name] = text
    return by_language.get(language, by_language.get("", ""))


def _settings(host: str, port: int | None, security: Security, user: str, sender: str, reply_to: str) -> MailSettings:
    if not host or not sender:
        raise fault(_PLACE, "Name your mail server with `--host`, and your address with `--from`.")
    name, _, address = sender.strip().removesuffix(">").rpartition("<")
    port = USUAL_PORTS[security] if port is None else port
    settings = MailSettings(host, port, security, address, name.strip(), reply_to, user)
    if not user:
        return settings
    password = os.environ.get(PASSWORD_VARIABLE) or (getpass(f"Password at {host}: ") if sys.stdin.isatty() else "")
    if not password:
        raise fault(_PLACE, f"Type the password when it is asked for in a terminal, or put it in {PASSWORD_VARIABLE}.")
    return replace(settings, password=password)


def _warnings(folder: MarkedFolder, due: list[Recipient]) -> Iterator[Problem]:
    if waiting := {each.key: count for each in due if (count := folder.to_review(each))}:
        message = (
            f"{sum(waiting.values())} answer(s) still wait for your review, and count for nothing: those of "
            f"{listed(waiting)}. Their pages say that the mark is provisional."
        )
        yield Problem(Place(str(folder.path / "review.csv")), message)
    if due and folder.unchecked:
        message = "These marks lack the absent students' addresses. Give `--roster` to check that nobody shares one."
        yield Problem(Place(str(folder.path / "marks.json")), message)


def _preview(folder: MarkedFolder, due: list[Recipient], wordings: dict[str, Wording]) -> None:
    _print_states(folder, folder.recipients(), due)
    if due:
        _print_letter(folder.letter(due[0], wordings[due[0].language]), folder.page_of(due[0].student))
    _advise(folder, due)
    next_step = f"`--send` sends {len(due)} message(s), and `--trial ADDRESS` sends you this one."
    tell(f"Nothing was sent. {next_step if due else 'Nobody is waiting for a message.'}")


def _try_out(
    folder: MarkedFolder, due: list[Recipient], wordings: dict[str, Wording], settings: MailSettings, address: str
) -> None:
    if not (sample := next(iter(due or [each for each in folder.recipients() if each.digest]), None)):
        raise MailError("no_page")
    send_trial(folder.letter(sample, wordings[sample.language]).as_trial(address, folder.everyone), settings)
    tell(f"Sent {address} a trial of the message for `{shorten(sample.key)}`. No student was written to.")


def _send_all(folder: MarkedFolder, due: list[Recipient], wordings: dict[str, Wording], settings: MailSettings) -> None:
    if due:
        outbox = FolderOutbox(folder.journal, due, lambda each: folder.letter(each, wordings[each.language]), tell)
        deliver(outbox, settings, insists=False)
    sent = sum(folder.journal.records[each.key].state is MailState.SENT for each in due)
    if others := [each for each in folder.recipients() if each.state is not MailState.SENT]:
        tell()
        _print_states(folder, others, [])
    tell(f"Sent {sent} of {len(due)} message(s)." if due else "Nobody is waiting for a message.")
    _advise(folder, [])
    if sent < len(due):
        raise typer.Exit(1)


def _print_states(folder: MarkedFolder, recipients: list[Recipient], due: list[Recipient]) -> None:
    keys = {each.key for each in due}
    columns = {
        "student": [shorten(each.key, 40) for each in recipients],
        "name": [shorten(each.student.name, 40) for each in recipients],
        "address": [shorten(each.student.email, 80) for each in recipients],
        "state": [each.state.value for each in recipients],
        "would get": [f"feedback/{folder.page_of(each.student).name}" * (each.key in keys) for each in recipients],
        "why": [_why(each) for each in recipients],
    }
    shown = {name: cells for name, cells in columns.items() if any(cells)}
    print_table(list(shown), zip(*shown.values(), strict=True))
    tell()


def _why(recipient: Recipient) -> str:
    if recipient.obstacle:
        return explained("en", recipient.obstacle)
    last = recipient.last
    return explained("en", last.reason, last.detail) if last and last.reason else ""


def _print_letter(letter: Letter, page: Path) -> None:
    tell(f"To: {letter.address}\nSubject: {letter.subject}\nAttached: {page}, as {letter.file_name}\n\n{letter.text}")


def _advise(folder: MarkedFolder, due: list[Recipient]) -> None:
    keys = {each.key for each in due}
    counts = Counter(each.state for each in folder.recipients() if each.key not in keys)
    for state, advice in _ADVICE.items():
        if counts[state]:
            tell(f"{counts[state]} student(s) {advice}")
    if folder.absent:
        tell(f"{len(folder.absent)} student(s) handed nothing in, and get nothing: {listed(folder.absent)}.")
