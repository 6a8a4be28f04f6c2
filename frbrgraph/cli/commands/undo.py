from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.edit.corrections import wording


@click.command()
@click.argument("number", type=int, required=False)
@options.author
@options.as_json
@options.store
def undo(number: int | None, author: str, as_json: bool, store: Path) -> None:
    """Withdraw a merge or a split.

    NUMBER is as `frbrgraph decisions` lists it. Without it, the latest is withdrawn.
    """
    with Catalog(store) as catalog:
        correction = catalog.undo(number, author=author)
    if as_json:
        say_json(correction)
    else:
        say("\n".join(wording.of_correction(correction, "Withdrew decision")))
