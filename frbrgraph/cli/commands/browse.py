"""`frbrgraph browse`: headings in filing order."""

from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, warn
from frbrgraph.search.index import KINDS


@click.command()
@click.argument("kind", type=click.Choice(KINDS, case_sensitive=False))
@click.argument("start", nargs=-1, metavar="[FROM]")
@click.option(
    "--limit", type=click.IntRange(0), default=50, metavar="N", help="List N lines. Default: 50; 0 for all."
)
@click.option(
    "--offset", type=int, default=0, metavar="N", help="Begin N lines after FROM, or before it if negative."
)
@options.lang
@options.as_json
@options.store
def browse(
    kind: str, start: tuple[str, ...], limit: int, offset: int, lang: str, as_json: bool, store: Path
) -> None:
    """List headings in filing order, with see-references from their variants.

    The list opens at FROM: the first letters or words of a heading. --lang also chooses the alphabet.
    """
    results = Catalog(store).browse(kind, " ".join(start), lang=lang, limit=limit or None, offset=offset)
    if as_json:
        say_json(results.entries)
    else:
        for entry in results:
            say(f"{entry.heading}\n    see {entry.see}" if entry.see else entry.heading)
    if results.has_next:
        warn(f"For more: --offset {offset + limit}.")
    elif not results and not as_json and offset:
        warn(f"No {kind} file that far from there. Try a smaller --offset.")
    elif not results and not as_json:
        warn(f"No {kind} file there or later." if results.has_previous else f"The catalogue has no {kind}.")
