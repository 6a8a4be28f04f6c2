from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.edit.corrections import wording


@click.command()
@click.option(
    "--large",
    type=click.IntRange(min=2),
    default=20,
    show_default=True,
    metavar="N",
    help="List works with this many records or more.",
)
@click.option(
    "--limit",
    type=click.IntRange(min=0),
    default=20,
    show_default=True,
    metavar="N",
    help="How many of each kind to print; 0 for all. JSON has all.",
)
@options.as_json
@options.store
def review(large: int, limit: int, as_json: bool, store: Path) -> None:
    """List very large groups, doubtful groups and near misses."""
    with Catalog(store) as catalog:
        doubts = catalog.review(large=large)
    if as_json:
        say_json(doubts)
    else:
        say("\n".join(wording.of_doubts(doubts, limit)).rstrip() or "Nothing to review.")
