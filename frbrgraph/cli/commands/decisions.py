from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, write_export
from frbrgraph.edit.corrections import wording


@click.command()
@options.export_toml
@click.option("--import", "file", metavar="FILE", help="Make the decisions in an exported file.")
@click.option("--replace", is_flag=True, help="With --import, withdraw those that the file lacks.")
@options.author
@options.as_json
@options.store
def decisions(
    output: str | None, file: str | None, replace: bool, author: str, as_json: bool, store: Path
) -> None:
    """List, export or import the merges and splits."""
    if replace and not file:
        raise click.UsageError("--replace needs --import FILE.")
    if output and (file or as_json):
        raise click.UsageError("--export goes with neither --import nor --json.")
    with Catalog(store) as catalog:
        if output:
            write_export(catalog.export_decisions(), output, store)
            return
        found = (
            catalog.import_decisions(file, replace=replace, author=author) if file else catalog.decisions()
        )
    if as_json:
        say_json(found)
    else:
        lines = (line for correction in found for line in wording.of_correction(correction))
        say("\n".join(lines) or ("No new decisions." if file else "No decisions."))
