from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json


@click.command()
@click.option(
    "--dismiss", "dismissed", type=int, multiple=True, metavar="NUMBER", help="Take this one off the list."
)
@options.as_json
@options.store
def conflicts(dismissed: tuple[int, ...], as_json: bool, store: Path) -> None:
    """List the decisions and edits that the records have moved away from."""
    with Catalog(store) as catalog:
        if dismissed:
            catalog.dismiss_conflicts(*dismissed)
        found = catalog.conflicts()
    if as_json:
        say_json(found)
    else:
        say(
            "\n".join(f"Conflict {conflict.number}: {conflict.message}" for conflict in found)
            or "No conflicts."
        )
