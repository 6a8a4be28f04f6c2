"""`frbrgraph show`: an entity's hierarchical display, or its citation."""

import sys
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.display.citations.formats.writing import FORMATS
from frbrgraph.display.outline import build_outline
from frbrgraph.display.terminal import print_outline


@click.command()
@click.argument("ref", nargs=-1, required=True, metavar="REF")
@click.option(
    "--style",
    "--format",
    "style",
    type=click.Choice(["tree", "isbd", "iso690", *FORMATS], case_sensitive=False),
    default="tree",
    help="A tree (the default), an ISBD description, an ISO 690 citation, or a reference manager's file.",
)
@click.option("--online", is_flag=True, help="Put the online manifestations in front.")
@click.option("--carrier", default="", metavar="NAME", help='Put one carrier in front, such as "audio disc".')
@click.option("--language", default="", metavar="NAME", help="Put the expressions in one language in front.")
@click.option("--all", "everything", is_flag=True, help="Cut no list short, and give every detail.")
@options.lang
@options.as_json
@options.store
@options.endpoint
def show(
    ref: tuple[str, ...],
    style: str,
    online: bool,
    carrier: str,
    language: str,
    everything: bool,
    lang: str,
    as_json: bool,
    store: Path,
    endpoint: str | None,
) -> None:
    """Show a work, publication, creator or subject in its context.

    REF is an IRI, a record ID or a heading. A work comes with its expressions, their manifestations and
    their copies, and then with its related works and the works about it.
    """
    if style != "tree" and (online or carrier or language):
        raise click.UsageError("--online, --carrier and --language arrange a tree, not a citation.")
    catalog = Catalog(store) if endpoint is None else Catalog.at_endpoint(endpoint)
    if style != "tree":
        citation = catalog.cite(" ".join(ref), style=style, lang=lang)
        if as_json:
            say_json({"style": style, "text": citation})
        else:
            say(citation)
        return
    display = catalog.show(
        " ".join(ref), lang=lang, online=online, carrier=carrier, language=language, everything=everything
    )
    if as_json:
        say_json(display)
    else:
        print_outline(build_outline(display, everything), sys.stdout)
