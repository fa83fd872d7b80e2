"""Alembic's entry. `Database.upgrade` hands it a connection that is already in a transaction."""

from alembic import context

from grader.web.store.database import VERSION_TABLE
from grader.web.store.tables import metadata

context.configure(
    connection=context.config.attributes["connection"], target_metadata=metadata, version_table=VERSION_TABLE
)
context.run_migrations()
