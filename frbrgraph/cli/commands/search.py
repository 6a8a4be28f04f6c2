"""`frbrgraph search`: the works that match some words."""

from contextlib import closing
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json, warn
from frbrgraph.display.citations.formats.writing import FORMATS
from frbrgraph.search.highlighting import split_at_keywords
from frbrgraph.search.keywords import parse_keywords
from frbrgraph.search.model import Hit, MatchedText
from frbrgraph.search.names import find_names
from frbrgraph.search.suggestions import suggest_search
from frbrgraph.store.views import Reader
from frbrgraph.text import counted

_NO_MATCH = "No work matches. Try fewer words or limits."


@click.command()
@click.argument("words", nargs=-1)
@click.option("--language", default="", metavar="NAME", help="Only works held in a language, such as ger.")
@click.option("--carrier", default="", metavar="NAME", help='Only on one carrier, such as "audio disc".')
@click.option(
    "--content-type", default="", metavar="NAME", help='Only one content type, such as "spoken word".'
)
@click.option(
    "--from", "first_year", type=int, metavar="YEAR", help="Only if published in or after this year."
)
@click.option("--to", "last_year", type=int, metavar="YEAR", help="Only if published in or before this year.")
@click.option("--online", is_flag=True, help="Only works that are online.")
@click.option(
    "--limit", type=click.IntRange(0), default=20, metavar="N", help="List N works. Default: 20; 0 for all."
)
@click.option("--offset", type=click.IntRange(0), default=0, metavar="N", help="Skip the first N works.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", *FORMATS], case_sensitive=False),
    default="text",
    help="A list of works (the default), or the editions that match, for a reference manager.",
)
@options.lang
@options.as_json
@options.store
def search(
    words: tuple[str, ...],
    language: str,
    carrier: str,
    content_type: str,
    first_year: int | None,
    last_year: int | None,
    online: bool,
    limit: int,
    offset: int,
    output_format: str,
    lang: str,
    as_json: bool,
    store: Path,
) -> None:
    """Find works by any words of their creators, titles and descriptions, or by a number such as an ISBN.

    Case and diacritics do not matter. Words in double quotation marks are a phrase, and a closing * truncates
    a word. With limits and no WORDS, every work that meets the limits is found.
    """
    if not (words or language or carrier or content_type or online) and first_year is last_year is None:
        raise click.UsageError("Give some words to search for, or a limit such as --online.")
    if as_json and output_format != "text":
        raise click.UsageError("--json lists works, and --format cites editions. Give one of the two.")
    typed, catalog = " ".join(words), Catalog(store)
    results = catalog.search(
        typed,
        language=language,
        carrier=carrier,
        content_type=content_type,
        first_year=first_year,
        last_year=last_year,
        online=online,
        lang=lang,
        limit=limit or None,
        offset=offset,
        facets=False,
        explain=output_format == "text",
    )
    if as_json:
        say_json(results.hits)
    elif output_format != "text":
        say(catalog.cite(results, style=output_format, lang=lang))
    else:
        for hit in results:
            say(f"{hit.heading}\n    {_summary(hit)}")
            for reason in hit.reasons:
                say(f"    {_format_reason(reason, typed)}")
    end = offset + len(results)
    if results.total > end:
        warn(f"{offset + 1:,}-{end:,} of {counted(results.total, 'work')}. For more: --offset {end}.")
    elif not results and not as_json:
        is_limited = language or carrier or content_type or online or (first_year, last_year) != (None, None)
        if results.total:
            warn(f"Only {counted(results.total, 'work')} found.")
        else:
            warn(_NO_MATCH if is_limited else _advise(store, typed, lang))


def _advise(store: Path, typed: str, lang: str) -> str:
    """For words that find no work, name the creators and subjects that they find, or a likelier spelling."""
    with closing(Reader(store)) as reader, reader.view() as view:
        if names := find_names(view.index, typed, lang):
            return "\n".join(
                f"Found among the {kind}: {entry.see or entry.heading}  {entry.iri}"
                for kind, entries in names.items()
                for entry in entries
            )
        suggestion = suggest_search(view.index, typed)
    return f'No work matches. Did you mean "{suggestion}"?' if suggestion else _NO_MATCH


def _format_reason(reason: MatchedText, typed: str) -> str:
    runs = split_at_keywords(reason.text, parse_keywords(typed))
    return f"{reason.label}: " + "".join(f"*{text}*" if matched else text for text, matched in runs)


def _summary(hit: Hit) -> str:
    counts = ((hit.manifestations, "manifestation"), (hit.events, "event"))
    held = " and ".join(counted(number, noun) for number, noun in counts if number)
    held = held or "no manifestation of its own"
    if hit.matched_manifestations:
        held = f"{len(hit.matched_manifestations):,} of {held}"
    years = "-".join(str(year) for year in dict.fromkeys((hit.first_year, hit.last_year)) if year is not None)
    if hit.is_current:
        years = f"{hit.first_year}-" if hit.first_year != hit.last_year else "current"
    return ", ".join(filter(None, [held, years, "online" if hit.online else ""])) + f"  {hit.iri}"
