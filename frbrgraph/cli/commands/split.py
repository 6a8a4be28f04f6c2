from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.edit.corrections import wording


@click.command()
@click.argument("refs", metavar="REF...", nargs=-1, required=True)
@options.level
@click.option(
    "--name", "names", multiple=True, metavar="HEADING", help="The form of an agent's name to take out."
)
@click.option("--field", default="", metavar="TAG", help="Take out an agent only where this field names it.")
@options.note
@options.author
@options.as_json
@options.store
def split(
    refs: tuple[str, ...],
    level: str | None,
    names: tuple[str, ...],
    field: str,
    note: str,
    author: str,
    as_json: bool,
    store: Path,
) -> None:
    """Take records out of their work, or break up a group, for good.

    Records given by ID get one work of their own, or with --level an expression. A work or an expression is
    broken up into one for each record, and an agent into one for each form of the name. An agent followed by
    records takes out a namesake: the one whom those records name.
    """
    with Catalog(store) as catalog:
        correction = catalog.split(
            *refs, level=level or "", names=names, field=field, note=note, author=author
        )
    if as_json:
        say_json(correction)
    else:
        say("\n".join(wording.of_correction(correction)))
