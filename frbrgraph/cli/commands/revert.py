from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json


@click.command()
@click.argument("number", type=int)
@options.author
@options.as_json
@options.store
def revert(number: int, author: str, as_json: bool, store: Path) -> None:
    """Take back one step, or name the later steps that depend on it.

    NUMBER is as `frbrgraph history` lists it.
    """
    with Catalog(store) as catalog:
        step = catalog.revert(number, author=author)
    if as_json:
        say_json(step)
    else:
        say(str(step))
