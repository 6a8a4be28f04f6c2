import sys
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.export.serialising import FORMATS
from frbrgraph.export.vocabularies import VOCABULARIES


@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path),
    default="-",
    help="The file to write, compressed if it ends in .gz. Default: standard output.",
)
@click.option(
    "--format", type=click.Choice(list(FORMATS)), help="Default: what the file's suffix says, or turtle."
)
@click.option("--vocabulary", type=click.Choice(VOCABULARIES), help="Use these terms instead of our own.")
@click.option("--degressed", is_flag=True, help="Give each value once, at the highest level where it holds.")
@options.endpoint
@options.store
def export(
    output: Path,
    format: str | None,
    vocabulary: str | None,
    degressed: bool,
    endpoint: str | None,
    store: Path,
) -> None:
    """Write the whole graph as RDF."""
    catalog = Catalog(store) if endpoint is None else Catalog.at_endpoint(endpoint)
    target = sys.stdout.buffer if output == Path("-") else output
    catalog.export(target, format=format, vocabulary=vocabulary, degressed=degressed)
