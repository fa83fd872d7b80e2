"""The mail server that the owner has named, as the database keeps it."""

import json
import os
from dataclasses import asdict, replace

from sqlalchemy import select

from grader.mail.settings import HOST_VARIABLE, PASSWORD_VARIABLE, MailSettings, Security
from grader.mail.words import MailError
from grader.web.store.database import Database, insert_into
from grader.web.store.tables import settings

_NAME = "mail_server"


def kept_settings(database: Database) -> MailSettings | None:
    """With only the password that was typed in the form."""
    with database.reading() as connection:
        value = connection.scalar(select(settings.c.value).where(settings.c.name == _NAME))
    fields = json.loads(value) if value else None
    return MailSettings(**fields | {"security": Security(fields["security"])}) if fields else None


def usable_settings(database: Database) -> MailSettings | None:
    """None if there is no server, or no password for it any longer."""
    kept = kept_settings(database)
    try:
        return _with_password(kept) if kept else None
    except MailError:
        return None


def host_of_environment() -> str:
    """The only one that the environment's password is sent to: whoever fills in the form may not know it."""
    return os.environ.get(HOST_VARIABLE, "").strip().lower() if os.environ.get(PASSWORD_VARIABLE) else ""


def _with_password(kept: MailSettings) -> MailSettings:
    if not kept.user or kept.password:
        return kept
    if kept.host.lower() != host_of_environment():
        raise MailError("no_password")
    return replace(kept, password=os.environ[PASSWORD_VARIABLE])


def keep_settings(database: Database, typed: MailSettings) -> None:
    """With no password typed, the earlier one stays, but for the same user of the same host only.

    Raises `MailError`.
    """
    earlier = kept_settings(database)
    if not typed.user:
        typed = replace(typed, password="")
    elif not typed.password and earlier and (earlier.host.lower(), earlier.user) == (typed.host.lower(), typed.user):
        typed = replace(typed, password=earlier.password)
    _with_password(typed)
    value = json.dumps(asdict(typed))
    with database.writing() as connection:
        adding = insert_into(connection, settings).values(name=_NAME, value=value)
        connection.execute(adding.on_conflict_do_update(index_elements=["name"], set_={"value": value}))


def forget_settings(database: Database) -> None:
    with database.writing() as connection:
        connection.execute(settings.delete().where(settings.c.name == _NAME))
