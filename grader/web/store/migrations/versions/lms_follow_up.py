"""What became of each score in the LMS."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "2"
down_revision = "1"


def _add(table: str, name: str, kind: Any, default: Any) -> None:
    op.add_column(table, sa.Column(name, kind, nullable=False, server_default=default))


def upgrade() -> None:
    _add("classes", "shows_results", sa.Boolean(), sa.false())
    _add("outbox", "fate", sa.Text(), "")
