"""`grader lti`"""

from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.options import DEFAULT_DATABASE, DatabaseAddress
from grader.cli.terminal import print_table, tell
from grader.errors import Place, fault
from grader.extras import require

if TYPE_CHECKING:
    from grader.web.store.database import Database

app = typer.Typer(help="Register an LMS by hand with `grader serve`.", no_args_is_help=True, rich_markup_mode=None)
Issuer = Annotated[
    str, typer.Argument(metavar="ISSUER", help="The LMS's platform ID, such as https://moodle.example.org.")
]
ClientId = Annotated[str, typer.Option(metavar="ID", help="The one that the LMS gave this tool.")]
_MOODLE = {"login_url": "auth.php", "token_url": "token.php", "keys_url": "certs.php"}


def _opened(address: str | None) -> "Database":
    require("web", Place("grader lti"), "The web app")
    from grader.web.store.database import Database

    database = Database(address or DEFAULT_DATABASE)
    if database.file and not database.file.exists():
        raise fault(Place(database.name), "There is no such database. Give the one that `grader serve` names.")
    database.upgrade()
    return database


@app.command()
def add(
    issuer: Issuer,
    client_id: ClientId,
    deployments: Annotated[list[str], typer.Option("--deployment", metavar="ID", help="May be repeated.")],
    moodle: Annotated[bool, typer.Option("--moodle", help="Take the three addresses from the issuer.")] = False,
    login_url: Annotated[str, typer.Option(metavar="URL", help="The LMS's authentication request URL.")] = "",
    token_url: Annotated[str, typer.Option(metavar="URL", help="Its access token URL.")] = "",
    keys_url: Annotated[str, typer.Option(metavar="URL", help="Its public key set URL.")] = "",
    audience: Annotated[str, typer.Option(metavar="TEXT", help="Of token requests, if not the token URL.")] = "",
    database: DatabaseAddress = None,
) -> None:
    """Register an LMS, or change its registration. A running server sees it at once.

    \b
    Example:
      grader lti add https://moodle.example.org --moodle --client-id Ab3xK --deployment 4
    """
    store = _opened(database)
    from grader.web.lti import platforms

    issuer = issuer.strip().rstrip("/") if moodle else issuer.strip()
    addresses = {"login_url": login_url, "token_url": token_url, "keys_url": keys_url}
    for name, address in addresses.items():
        addresses[name] = address.strip() or (f"{issuer}/mod/lti/{_MOODLE[name]}" if moodle else "")
        if not platforms.is_safe_address(addresses[name], allows_loopback=True):
            raise fault(Place("--" + name.replace("_", "-")), "An address that starts with https:// is needed.")
    names = [each.strip() for each in deployments]
    if not all(each and each.isprintable() and len(each) <= 255 for each in (issuer, client_id.strip(), *names)):
        raise fault(
            Place("grader lti add"), "The issuer, the client id and a deployment each have 1 to 255 characters."
        )
    with store.starting(), store.writing() as connection:
        platforms.register(connection, names, issuer, client_id.strip(), audience=audience, **addresses)
    tell(f"Registered {issuer} in {store.name}")


@app.command("list")
def show(database: DatabaseAddress = None) -> None:
    """List the registered LMSs."""
    store = _opened(database)
    from grader.web.lti import platforms

    with store.starting():
        registered = list(platforms.listed(store))
    rows = (
        (each.issuer, each.client_id, ", ".join(one.name + " (not accepted)" * (not one.is_accepted) for one in found))
        for each, found in registered
    )
    print_table(("issuer", "client", "deployments"), rows)


@app.command()
def remove(issuer: Issuer, client_id: ClientId, database: DatabaseAddress = None) -> None:
    """Refuse an LMS's launches from now on. Its classes and their marks stay."""
    store = _opened(database)
    from grader.web.lti import platforms

    with store.starting():
        was_there = platforms.withdraw(store, issuer, client_id)
    if not was_there:
        raise fault(Place(store.name), "No LMS has this issuer and client id. `grader lti list` shows them.")
    tell(f"Removed {issuer}")
