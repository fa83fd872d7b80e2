"""What became of each score in the LMS, who teaches its courses, and the earlier classes of an activity."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "2"
down_revision = "1"


def _add(table: str, name: str, kind: Any, default: Any) -> None:
    op.add_column(table, sa.Column(name, kind, nullable=False, server_default=default))


def upgrade() -> None:
    _add("classes", "shows_results", sa.Boolean(), sa.false())
    _add("classes", "set_aside_at", sa.Double(), "0")
    _add("outbox", "fate", sa.Text(), "")
    _add("students", "was_listed", sa.Boolean(), sa.false())
    op.add_column("students", sa.Column("is_student", sa.Boolean()))
    _add("students", "joined_at", sa.Double(), "0")
    _add("students", "left_at", sa.Double(), "0")
    op.create_table(
        "teachers",
        sa.Column("deployment_id", sa.Integer(), nullable=False),
        sa.Column("course", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["deployment_id"], ["deployments.id"], name=op.f("teachers_deployment_id_reference")),
        sa.PrimaryKeyConstraint("deployment_id", "course", "subject", name=op.f("teachers_key")),
    )
    op.execute("INSERT INTO teachers SELECT DISTINCT deployment_id, course, teacher FROM grants")
