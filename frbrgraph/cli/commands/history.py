from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json


@click.command()
@click.argument("ref", metavar="[ENTITY]", default="")
@options.as_json
@options.store
def history(ref: str, as_json: bool, store: Path) -> None:
    """List every edit and decision, with who made it and when.

    With ENTITY, an IRI, a record ID or a heading, only the steps about it and what is below it.
    """
    with Catalog(store) as catalog:
        steps = catalog.history(ref)
    if as_json:
        say_json(steps)
    else:
        say("\n".join(map(str, steps)) or "No edits or decisions.")
