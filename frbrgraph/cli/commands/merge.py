from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.edit.corrections import wording


@click.command()
@click.argument("first", metavar="A")
@click.argument("others", metavar="B...", nargs=-1, required=True)
@options.level
@options.note
@options.author
@options.as_json
@options.store
def merge(
    first: str, others: tuple[str, ...], level: str | None, note: str, author: str, as_json: bool, store: Path
) -> None:
    """Make works, expressions or agents one, for good.

    A and B are IRIs, headings or record IDs. A record stands for its work, or with --level its expression.
    """
    with Catalog(store) as catalog:
        correction = catalog.merge(first, *others, level=level or "", note=note, author=author)
    if as_json:
        say_json(correction)
    else:
        say("\n".join(wording.of_correction(correction)))
