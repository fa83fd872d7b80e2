"""The tables of the mail to students. A change here needs a migration beside it."""

from sqlalchemy import JSON, Column, Double, Integer, Table, Text

from grader.web.store.tables import metadata

# What the teacher last wrote for a mailing. Its `topic` is its kind and its class.
mail_drafts = Table(
    "mail_drafts",
    metadata,
    Column("topic", Text, primary_key=True),
    Column("wordings", JSON, nullable=False),  # by language
    Column("trial_address", Text, nullable=False),
)
# A row for each time that a message is asked for. A student's last one counts, unless it was withdrawn.
mails = Table(
    "mails",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("topic", Text, nullable=False, index=True),
    Column("recipient", Text, nullable=False),
    Column("subject", Text, nullable=False),
    Column("note", Text, nullable=False),
    Column("state", Text, nullable=False, index=True),
    Column("address", Text, nullable=False),
    Column("digest", Text, nullable=False),
    Column("reason", Text, nullable=False, default=""),
    Column("detail", Text, nullable=False, default=""),
    Column("tries", Integer, nullable=False, default=0),
    Column("changed_at", Double, nullable=False),
)
# One row: the sender that may talk to the mail server, and why it is waiting, if it is.
mail_lease = Table(
    "mail_lease",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("holder", Text, nullable=False),
    Column("ends_at", Double, nullable=False),
    Column("reason", Text, nullable=False),
    Column("detail", Text, nullable=False),
)
