from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json


@click.command()
@click.argument("ref", metavar="ENTITY")
@click.argument("keywords", metavar="[PROPERTY]...", nargs=-1)
@options.author
@options.as_json
@options.store
def withdraw(ref: str, keywords: tuple[str, ...], author: str, as_json: bool, store: Path) -> None:
    """Withdraw edits, so that the record's values show again.

    PROPERTY is as `frbrgraph edits ENTITY` lists it. Without one, all the entity's edits are withdrawn.
    """
    with Catalog(store) as catalog:
        step = catalog.withdraw_edits(ref, *keywords, author=author)
    if as_json:
        say_json(step)
    else:
        say(str(step))
