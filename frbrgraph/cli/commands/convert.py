from typing import Any

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options, progress, tally


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("-o", "--output", required=True, metavar="DIR", help="A new folder, or an earlier run's.")
@click.option(
    "--scheduler", default="", metavar="ADDRESS", help="Run on this Dask cluster, whose workers must see DIR."
)
@options.reading
@click.option("--base-iri", default="", metavar="IRI", help="How the IRIs begin.")
@click.option("--rejects", metavar="FILE", help="Where unreadable records go. Default: DIR/rejects.txt.")
@options.jobs
@options.as_json
@click.option("--store", expose_value=False, metavar="DIR", help="Taken, as by every command, but not used.")
def convert(files: tuple[str, ...], as_json: bool, **settings: Any) -> None:
    """Turn records into N-Triples shards, with no catalogue.

    The groups and headings are those that `load` would give. FILE may be a folder, or - for standard input.
    """
    # Each of the other options is named after the parameter that it sets.
    with progress.bar() as update:
        report = Catalog.convert(files, progress=update, **settings)
    tally.finish(report, as_json)
