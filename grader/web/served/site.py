"""What a worker holds. All of it comes from the database or the files, so any worker can answer any request."""

import hmac
import os
import secrets
import time
from base64 import b32encode
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache
from hashlib import sha256
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

from itsdangerous import BadData, URLSafeTimedSerializer
from sqlalchemy import select

from grader.errors import ExerciseError, Place, Problem, fault
from grader.exam.course_file import Course, roster_of
from grader.exam.exam import Exam
from grader.web.served.editions import Edition, kept_edition
from grader.web.served.files import ServedFile
from grader.web.served.folder import Listing, ServedFolder
from grader.web.store.database import Database, insert_into
from grader.web.store.tables import classes, editions, settings

_LONGEST_SEALED = 20_000


class Site:
    def __init__(
        self, database: Database, sources: Iterable[ServedFile], url: str, folder: ServedFolder | None = None
    ) -> None:
        """`url` is the address that people see. It serves `sources`, or else `folder`. Raises `InputError`."""
        self.database, self.url, self._folder = database, url, folder
        self._named: dict[str, ServedFile] = {}
        for source in sources:
            # A file that was broken by an edit must not keep its class from going on.
            source.exam_id = source.exam_id or self._served_before().get(source.path, "")
            if not source.exam_id:
                raise ExerciseError(*source.version().problems)
            if (other := self._named.setdefault(source.exam_id, source)).path != source.path:
                message = f"Its id is `{source.exam_id}`, like that of {other.path}. Give one an `id` of its own."
                raise fault(Place(str(source.path)), message)
        self._secret = self.setting("secret", lambda: secrets.token_hex(32))
        self._kept = lru_cache(maxsize=64)(self._load)
        self._opened = lru_cache(maxsize=2048)(self._open)  # a cookie comes with every key that is pressed

    @property
    def is_secure(self) -> bool:
        return self.url.startswith("https://")

    def listing(self, *, fresh: bool = False) -> Listing | None:
        """Of the folder, if one is served."""
        return self._folder.listing(self._served_before, fresh=fresh) if self._folder else None

    @property
    def course(self) -> Course | None:
        return listing.course if (listing := self.listing()) else None

    @property
    def sources(self) -> dict[str, ServedFile]:
        """By exam's id."""
        return listing.sources if (listing := self.listing()) else self._named

    def roster_of(self, exam: Exam) -> Path | None:
        """Raises `InputError`."""
        return listing.roster_of(exam) if (listing := self.listing()) else roster_of(exam)

    def _served_before(self) -> dict[Path, str]:
        known = select(editions.c.path, classes.c.exam_id).select_from(classes.join(editions))
        with self.database.reading() as connection:
            return {Path(row.path): row.exam_id for row in connection.execute(known.order_by(editions.c.kept_at))}

    def latest(self, exam_id: str, *, fresh: bool = False) -> Edition | None:
        """What the files hold, if they are served and have no fault."""
        return source.version(fresh=fresh).edition if (source := self.sources.get(exam_id)) else None

    def edition(self, exam_id: str, digest: str) -> Edition:
        latest = self.latest(exam_id)
        return latest if latest and latest.digest == digest else self._kept(digest)

    def _load(self, digest: str) -> Edition:
        with self.database.reading() as connection:
            return kept_edition(connection, digest)

    def setting(self, name: str, make: Callable[[], str]) -> str:
        """Made by whichever worker needs it first."""
        asking = select(settings.c.value).where(settings.c.name == name)
        with self.database.reading() as connection:
            value: str | None = connection.scalar(asking)
        if value is None:
            row = {"name": name, "value": make()}
            with self.database.writing() as connection:
                connection.execute(insert_into(connection, settings).values(row).on_conflict_do_nothing())
                value = connection.execute(asking).scalar_one()
        return str(value)

    @property
    def owner_token(self) -> str:
        """In the link of whoever runs the server."""
        return self.setting("owner_token", new_token)

    def renew_owner_token(self) -> None:
        with self.database.writing() as connection:
            connection.execute(settings.delete().where(settings.c.name == "owner_token"))

    def code_for(self, *words: str, letters: int = 26) -> str:
        """Always the same for these words, and nobody can work it out."""
        digest = hmac.digest(self._secret.encode(), ascii(words).encode(), "sha256")
        return b32encode(digest).decode()[:letters]

    def seal(self, purpose: str, content: object) -> str:
        """For a browser to carry. It can be read there, and not changed."""
        return self._sealer(purpose).dumps(content)

    def unseal(self, purpose: str, sealed: str, seconds: int) -> list[str] | None:
        content, made = self._opened(purpose, sealed) if len(sealed) < _LONGEST_SEALED else (None, 0)
        # Another machine's clock may be ahead, which the library's `max_age` refuses.
        return list(content) if content and time.time() - made <= seconds else None

    def _open(self, purpose: str, sealed: str) -> tuple[list[str] | None, float]:
        try:
            content, made = self._sealer(purpose).loads(sealed, return_timestamp=True)
        except (BadData, ValueError):
            return None, 0
        return content, made.timestamp()

    def _sealer(self, purpose: str) -> URLSafeTimedSerializer:
        return URLSafeTimedSerializer(self._secret, purpose, signer_kwargs={"digest_method": sha256})

    def shortened(self, exam_id: str, problem: Problem) -> Problem:
        """Without the server's folders."""
        source, path = self.sources.get(exam_id), Path(problem.place.file)
        folder = self._folder.path if self._folder else source.path.parent if source else path.parent
        name = path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name
        return Problem(replace(problem.place, file=name), problem.message.replace(f"`{folder}{os.sep}", "`"))


def new_token() -> str:
    return secrets.token_hex(16)


def are_equal(first: str, second: str) -> bool:
    """In a time that tells nothing of either."""
    return hmac.compare_digest(first.encode("utf-8", "replace"), second.encode("utf-8", "replace"))


def is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
