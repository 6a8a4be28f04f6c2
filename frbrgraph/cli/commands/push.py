from pathlib import Path

import click
from rich.console import Console

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, warn
from frbrgraph.sparql.remote.pushing import BATCH_SIZE, in_words
from frbrgraph.text import counted


@click.command()
@click.argument("url")
@click.option(
    "--graph", default="", metavar="IRI", help="The named graph to replace. Default: the default graph."
)
@click.option("--update-url", default="", metavar="URL", help="Where updates go, if that is not beside URL.")
@click.option(
    "--replace", is_flag=True, help="Go on even if that graph holds data that is not a catalogue's."
)
@click.option(
    "--batch-size",
    type=click.IntRange(min=1),
    default=BATCH_SIZE,
    show_default=True,
    metavar="N",
    help="Triples per request.",
)
@options.as_json
@options.store
def push(
    url: str, graph: str, update_url: str, replace: bool, batch_size: int, as_json: bool, store: Path
) -> None:
    """Send the catalogue to the SPARQL server at URL.

    It replaces the catalogue that was pushed there before. Credentials come from FRBRGRAPH_USER and
    FRBRGRAPH_PASSWORD, or from FRBRGRAPH_TOKEN.
    """
    with Console(stderr=True).status("Connecting") as status:
        report = Catalog(store).push(
            url,
            graph_iri=graph,
            update_url=update_url,
            replace=replace,
            batch_size=batch_size,
            progress=lambda sent: status.update(f"Sent {counted(sent, 'triple')}"),
        )
    for warning in report.warnings:
        warn(warning)
    if as_json:
        say_json(report)
        return
    before = f", in place of {report.replaced:,}" if report.replaced else ""
    say(f"Pushed {counted(report.triples, 'triple')} to {in_words(report.graph)}{before}.")
    say(f"Read it with --endpoint '{report.endpoint}'")
