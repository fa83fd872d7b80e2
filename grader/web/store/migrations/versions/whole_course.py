"""One link for each student of a course, timers, practice by exercise, and the answers of exams on paper."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "3"
down_revision = "2"

_NEW_COLUMNS: dict[str, dict[str, tuple[Any, Any]]] = {
    "classes": {"is_hidden": (sa.Boolean(), sa.false())},
    "students": {
        "person": (sa.Text(), ""),
        "extra_time": (sa.Text(), ""),
        "began_at": (sa.Double(), "0"),
        "finished_at": (sa.Double(), "0"),
        "is_excused": (sa.Boolean(), sa.false()),
        "sheet": (sa.Text(), ""),
    },
    "papers": {"revealed": (sa.JSON(), "[]"), "carried": (sa.JSON(), "[]"), "handed_in": (sa.JSON(), "{}")},
}


def upgrade() -> None:
    for table, columns in _NEW_COLUMNS.items():
        for name, (kind, default) in columns.items():
            op.add_column(table, sa.Column(name, kind, nullable=False, server_default=default))
    op.execute(
        "UPDATE students SET began_at = COALESCE("
        "(SELECT opened_at FROM papers WHERE papers.student_id = students.id AND papers.round = 0), 0)"
    )
    op.create_table(
        "people",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("token", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("people_key")),
        sa.UniqueConstraint("token", name=op.f("people_token_unique")),
    )
    op.create_table(
        "uploads",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("student_column", sa.Text(), nullable=False),
        sa.Column("uploaded_at", sa.Double(), nullable=False),
        sa.Column("is_used", sa.Boolean(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["class_id"], ["classes.id"], name=op.f("uploads_class_id_reference")),
        sa.PrimaryKeyConstraint("id", name=op.f("uploads_key")),
    )
    op.create_table(
        "intakes",
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("rule", sa.Text(), nullable=False),
        sa.Column("stamp", sa.Text(), nullable=False),
        sa.Column("notices", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(["class_id"], ["classes.id"], name=op.f("intakes_class_id_reference")),
        sa.PrimaryKeyConstraint("class_id", name=op.f("intakes_key")),
    )
