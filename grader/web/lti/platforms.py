"""The LMSs that are registered, and their deployments."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import urlsplit

from sqlalchemy import ColumnElement, Connection, select

from grader.web.served.site import Site, is_loopback
from grader.web.store.database import Database, insert_into
from grader.web.store.tables import deployments, platforms, spent


@dataclass(frozen=True, slots=True)
class Platform:
    id: int
    issuer: str
    client_id: str
    login_url: str
    token_url: str
    keys_url: str
    audience: str  # of requests for a token, if it is not `token_url`
    is_active: bool


@dataclass(frozen=True, slots=True)
class Deployment:
    id: int
    platform_id: int
    name: str
    is_accepted: bool


def is_safe_address(url: object, *, allows_loopback: bool) -> bool:
    """Tokens and marks travel over TLS, except in a trial on one machine."""
    if not isinstance(url, str) or not url.isprintable() or len(url) > 2000 or "\\" in url:
        return False
    try:
        parts = urlsplit(url)
        if not parts.hostname or parts.username or parts.port == 0:
            return False
    except ValueError:
        return False
    return allows_loopback and parts.scheme in ("http", "https") if is_loopback(url) else parts.scheme == "https"


def register(connection: Connection, names: Iterable[str], issuer: str, client_id: str, **addresses: str) -> None:
    """Or brings a registration up to date. `names` are deployments to accept."""
    columns = {"is_active": True, **addresses}
    adding = insert_into(connection, platforms).values(issuer=issuer, client_id=client_id, **columns)
    merging = adding.on_conflict_do_update(index_elements=["issuer", "client_id"], set_=columns)
    number = connection.execute(merging.returning(platforms.c.id)).scalar_one()
    for name in names:
        row = insert_into(connection, deployments).values(platform_id=number, name=name, is_accepted=True)
        connection.execute(
            row.on_conflict_do_update(index_elements=["platform_id", "name"], set_={"is_accepted": True})
        )


def withdraw(database: Database, issuer: str, client_id: str) -> bool:
    """Its classes and their marks stay."""
    with database.writing() as connection:
        which = platforms.update().where(platforms.c.issuer == issuer, platforms.c.client_id == client_id)
        return bool(connection.execute(which.values(is_active=False)).rowcount)


def active(database: Database, *conditions: ColumnElement[bool]) -> list[Platform]:
    asking = select(platforms).where(platforms.c.is_active, *conditions).order_by(platforms.c.id)
    with database.reading() as connection:
        return [Platform(*row) for row in connection.execute(asking)]


def platform_of(site: Site, deployment_id: int | None) -> Platform | None:
    owner = select(deployments.c.platform_id).where(deployments.c.id == deployment_id).scalar_subquery()
    return next(iter(active(site.database, platforms.c.id == owner)), None)


def is_in_service(site: Site, deployment_id: int | None) -> bool:
    return platform_of(site, deployment_id) is not None


def listed(database: Database) -> list[tuple[Platform, list[Deployment]]]:
    with database.reading() as connection:
        found = [Deployment(*row) for row in connection.execute(select(deployments).order_by(deployments.c.id))]
    return [(each, [one for one in found if one.platform_id == each.id]) for each in active(database)]


def deployment_named(database: Database, platform: Platform, name: str) -> Deployment:
    """One that is new is noted, for the owner to accept: Canvas names none when it registers."""
    asking = select(deployments).where(deployments.c.platform_id == platform.id, deployments.c.name == name)
    with database.reading() as connection:
        row = connection.execute(asking).first()
    if row is None:
        with database.writing() as connection:
            new = insert_into(connection, deployments).values(platform_id=platform.id, name=name, is_accepted=False)
            connection.execute(new.on_conflict_do_nothing())
            row = connection.execute(asking).one()
    return Deployment(*row)


def accept(database: Database, deployment_id: int) -> None:
    with database.writing() as connection:
        connection.execute(deployments.update().where(deployments.c.id == deployment_id).values(is_accepted=True))


def spend(connection: Connection, token: str, seconds: float) -> bool:
    """False if it was spent before. It is remembered for longer than it could be valid."""
    now = time.time()
    adding = insert_into(connection, spent).values(token=token, expires_at=now + 2 * seconds).on_conflict_do_nothing()
    return connection.scalar(adding.returning(spent.c.token)) is not None


def is_spent(database: Database, token: str) -> bool:
    with database.reading() as connection:
        return connection.scalar(select(spent.c.token).where(spent.c.token == token)) is not None


def forget_expired(database: Database) -> None:
    with database.writing() as connection:
        connection.execute(spent.delete().where(spent.c.expires_at < time.time()))
