"""The outbox of the mail to students."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "4"
down_revision = "3"


def _columns(kind: Any, names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names.split()]


def upgrade() -> None:
    op.create_table(
        "mail_drafts",
        *_columns(sa.Text(), "topic trial_address"),
        *_columns(sa.JSON(), "wordings"),
        sa.PrimaryKeyConstraint("topic", name=op.f("mail_drafts_key")),
    )
    op.create_table(
        "mails",
        *_columns(sa.Integer(), "id tries"),
        *_columns(sa.Text(), "topic recipient subject note state address digest reason detail"),
        *_columns(sa.Double(), "changed_at"),
        sa.PrimaryKeyConstraint("id", name=op.f("mails_key")),
    )
    op.create_index(op.f("mails_topic_index"), "mails", ["topic"])
    op.create_index(op.f("mails_state_index"), "mails", ["state"])
    op.create_table(
        "mail_lease",
        *_columns(sa.Integer(), "id"),
        *_columns(sa.Text(), "holder reason detail"),
        *_columns(sa.Double(), "ends_at"),
        sa.PrimaryKeyConstraint("id", name=op.f("mail_lease_key")),
    )
    op.execute("INSERT INTO mail_lease (id, holder, reason, detail, ends_at) VALUES (1, '', '', '', 0)")
