"""`frbrgraph bibliography`: an agent's publications and events."""

from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, warn
from frbrgraph.display.citations.formats.writing import FORMATS


@click.command()
@click.argument("ref", nargs=-1, required=True, metavar="REF")
@click.option("--from", "first_year", type=int, metavar="YEAR", help="Leave out what is earlier.")
@click.option("--to", "last_year", type=int, metavar="YEAR", help="Leave out what is later.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "html", "csv", *FORMATS]),
    default="text",
    show_default=True,
    help="The last three are for reference managers, such as Zotero.",
)
@options.lang
@options.store
@options.endpoint
def bibliography(
    ref: tuple[str, ...],
    first_year: int | None,
    last_year: int | None,
    output_format: str,
    lang: str,
    store: Path,
    endpoint: str | None,
) -> None:
    """List a person's or an institution's publications and events.

    REF is a name, an IRI, a researcher code or an institution code.
    """
    with Catalog(store) if endpoint is None else Catalog.at_endpoint(endpoint) as catalog:
        found = catalog.bibliography(" ".join(ref), first_year=first_year, last_year=last_year, lang=lang)
    forms = {
        "text": found.__str__,
        "html": found.as_html,
        "csv": found.as_csv,
        "csl-json": found.as_csl_json,
        "ris": found.as_ris,
        "bibtex": found.as_bibtex,
    }
    say(forms[output_format]())
    if not found:
        years = "" if first_year is None and last_year is None else " in those years"
        warn(f"{found.heading} has no publication or event to list{years}.")
