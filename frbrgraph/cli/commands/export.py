import sys
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.display.citations.formats.writing import FORMATS as CITATION_FORMATS
from frbrgraph.export.serialising import FORMATS
from frbrgraph.export.vocabularies import VOCABULARIES


@click.command()
@click.argument("refs", metavar="[REF]...", nargs=-1)
@click.option("--work", "works", metavar="REF", multiple=True, help="Only this work; the same as a REF.")
@click.option("--source", metavar="NAME", default="", help="Only what was loaded under this name.")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path),
    default="-",
    help="The file to write, compressed if it ends in .gz. Default: standard output.",
)
@click.option(
    "--format",
    type=click.Choice([*FORMATS, *CITATION_FORMATS]),
    help="Default: what the file's suffix says, or turtle.",
)
@click.option("--vocabulary", type=click.Choice(VOCABULARIES), help="Use these terms instead of our own.")
@click.option("--degressed", is_flag=True, help="Give each value once, at the highest level where it holds.")
@options.endpoint
@options.store
def export(
    refs: tuple[str, ...],
    works: tuple[str, ...],
    source: str,
    output: Path,
    format: str | None,
    vocabulary: str | None,
    degressed: bool,
    endpoint: str | None,
    store: Path,
) -> None:
    """Write the whole graph as RDF or for a reference manager, or only some works or one source.

    A REF is the IRI or heading of a work, or the ID of one of its records.
    """
    catalog = Catalog(store) if endpoint is None else Catalog.at_endpoint(endpoint)
    target = sys.stdout.buffer if output == Path("-") else output
    catalog.export(
        target, format=format, vocabulary=vocabulary, degressed=degressed, work=refs + works, source=source
    )
