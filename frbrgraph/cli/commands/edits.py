from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, write_export


@click.command()
@click.argument("ref", metavar="[ENTITY]", default="")
@options.export_toml
@click.option("--import", "file", metavar="FILE", help="Make the edits in an exported file.")
@click.option("--skip-missing", is_flag=True, help="Import without the entities that the catalogue lacks.")
@options.author
@options.as_json
@options.store
def edits(
    ref: str,
    output: str | None,
    file: str | None,
    skip_missing: bool,
    author: str,
    as_json: bool,
    store: Path,
) -> None:
    """List an entity's edits beside what its records say, or export or import all edits."""
    if sum(map(bool, (ref, output, file))) != 1:
        raise click.UsageError("Give one of ENTITY, --export FILE and --import FILE.")
    if skip_missing and not file:
        raise click.UsageError("--skip-missing goes with --import.")
    if output and as_json:
        raise click.UsageError("--export does not go with --json.")
    with Catalog(store) as catalog:
        if output:
            write_export(catalog.export_edits(), output, store)
            return
        step = catalog.import_edits(file, skip_missing=skip_missing, author=author) if file else None
        edited = catalog.edits(ref) if ref else []
    if as_json:
        say_json(step if file else edited)
    elif file:
        say(str(step or "No new edits."))
    else:
        say("\n".join(map(str, edited)) or "No edits lie over a record.")
