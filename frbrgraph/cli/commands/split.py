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
@click.option("--to", default="", metavar="REF", help="The work, expression or agent to move them to.")
@click.option("--keep-apart", is_flag=True, help="Break up nothing, but never let the rules join these.")
@options.note
@options.author
@options.as_json
@options.store
def split(
    refs: tuple[str, ...],
    level: str | None,
    names: tuple[str, ...],
    field: str,
    to: str,
    keep_apart: bool,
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
    if keep_apart and (len(refs) != 2 or names or field or to):
        raise click.UsageError(
            "--keep-apart takes two works, expressions or agents, and no --name, --field or --to."
        )
    with Catalog(store) as catalog:
        if keep_apart:
            correction = catalog.keep_apart(*refs, level=level or "", note=note, author=author)
        else:
            correction = catalog.split(
                *refs, level=level or "", names=names, field=field, to=to, note=note, author=author
            )
    if as_json:
        say_json(correction)
    else:
        say("\n".join(wording.of_correction(correction)))
