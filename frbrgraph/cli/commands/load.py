from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options, progress, tally


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@options.source
@options.dialect
@options.encoding
@options.item_fields
@click.option("--base-iri", default="", metavar="IRI", help="How the IRIs of a new catalogue begin.")
@click.option(
    "--rejects", metavar="FILE", help="Where unreadable records go. Default: the catalogue's folder."
)
@options.jobs
@options.as_json
@options.store
def load(
    files: tuple[str, ...],
    source: str,
    dialect: str,
    encoding: str,
    item_fields: tuple[str, ...],
    base_iri: str,
    rejects: str | None,
    jobs: int | None,
    as_json: bool,
    store: Path,
) -> None:
    """Add records or RDF, making the catalogue if need be.

    FILE may be a folder, or - for standard input. Its format, dialect and encoding are detected. A record
    replaces an earlier one with the same ID and source.
    """
    with progress.bar() as update:
        report = Catalog(store).load(
            files,
            source=source,
            dialect=dialect,
            encoding=encoding,
            base_iri=base_iri,
            item_fields=item_fields,
            rejects=rejects,
            jobs=jobs,
            progress=update,
        )
    tally.finish(report, as_json)
