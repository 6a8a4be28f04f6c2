from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, warn
from frbrgraph.edit.corrections import wording


@click.command()
@click.argument("gold", metavar="GOLD.tsv")
@options.level
@click.option(
    "--limit",
    type=click.IntRange(min=0),
    default=10,
    show_default=True,
    metavar="N",
    help="How many errors of each kind to print; 0 for all. JSON has all.",
)
@options.as_json
@options.store
def evaluate(gold: str, level: str | None, limit: int, as_json: bool, store: Path) -> None:
    """Measure the grouping against your own labels.

    Each line of GOLD.tsv has a record ID, a tab, and a label that the records of one work share.
    """
    with Catalog(store) as catalog:
        evaluation = catalog.evaluate(gold, level=level or "work")
    for line in wording.left_out(evaluation):
        warn(line)
    if as_json:
        say_json(evaluation)
    else:
        say("\n".join(wording.of_evaluation(evaluation, limit)))
