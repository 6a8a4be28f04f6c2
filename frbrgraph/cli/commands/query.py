"""`frbrgraph query`: SPARQL, from the argument, a file, standard input or the shipped queries."""

import shutil
import sys
import textwrap
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, warn
from frbrgraph.display.hierarchy import draw_rows
from frbrgraph.display.terminal import print_outline
from frbrgraph.rdf.queries import is_internal
from frbrgraph.sparql.library import ShippedQuery, query_text, shipped_queries, source_of
from frbrgraph.sparql.results import FORMATS

_TREE_COLUMNS = ("depth", "entity", "line")


@click.command()
@click.argument("text", required=False, metavar="TEXT|FILE.rq|NAME")
@click.option(
    "--param",
    "pairs",
    multiple=True,
    metavar="K=V",
    help="Give the variable ?K a value: a heading, record ID, IRI, number or text. May be repeated.",
)
@click.option(
    "--format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="Default: a table; Turtle for CONSTRUCT and DESCRIBE; a tree for displays/hierarchy.",
)
@click.option(
    "--list", "listing", is_flag=True, help="Name the shipped queries, or print the one called NAME."
)
@options.store
@options.endpoint
def query(
    text: str | None,
    pairs: tuple[str, ...],
    format: str | None,
    listing: bool,
    store: Path,
    endpoint: str | None,
) -> None:
    """Ask the catalogue a question in SPARQL.

    Give the query itself, a file, the name of a shipped query, or - for standard input. The prefixes
    fg:, skos:, rdf:, rdfs:, owl:, xsd:, relator:, language:, content:, carrier: and country: are declared.
    """
    if listing:
        if text:
            say(source_of(text).text.rstrip())
        else:
            _list_queries(format)
        return
    if text is None:
        raise click.UsageError("Give SPARQL, a file, or a name from `frbrgraph query --list`.")
    parameters = _parameters(pairs)
    if text == "-":
        text = query_text(sys.stdin.buffer.read(), "Standard input")
    catalog = Catalog(store) if endpoint is None else Catalog.at_endpoint(endpoint)
    result = catalog.query(text, **parameters)
    for warning in result.warnings:
        warn(warning)
    if not format and result.variables == _TREE_COLUMNS and source_of(text).is_shipped:
        print_outline(draw_rows(result), sys.stdout)
        return
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else None
    result.write(sys.stdout.buffer, format or "", width)


def _parameters(pairs: tuple[str, ...]) -> dict[str, list[str]]:
    parameters: dict[str, list[str]] = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not name or not equals:
            raise click.UsageError(f'--param takes a name and a value, as in work=Emma, not "{pair}".')
        parameters.setdefault(name.strip().lstrip("?$"), []).append(value)
    return parameters


def _list_queries(format: str | None) -> None:
    if format == "json":
        say_json(shipped_queries(everything=True))
        return
    width = min(shutil.get_terminal_size().columns, 100)
    everything = shipped_queries(everything=True)
    for shipped in everything:
        if not is_internal(shipped.name):
            say(_format_usage(shipped))
            say(textwrap.fill(shipped.summary, width, initial_indent="    ", subsequent_indent="    "))
    say("\nUsed by frbrgraph itself:")
    for shipped in everything:
        if is_internal(shipped.name):
            say(_format_usage(shipped))


def _format_usage(shipped: ShippedQuery) -> str:
    return " ".join([shipped.name, *(f"[{name}=]" for name in shipped.parameters)])
