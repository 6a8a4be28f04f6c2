import re
import textwrap
from collections.abc import Mapping
from pathlib import Path

import click

from frbrgraph.catalog import Catalog
from frbrgraph.cli import options
from frbrgraph.cli.printing import say, say_json
from frbrgraph.text import counted


@click.command()
@options.as_json
@options.store
def stats(as_json: bool, store: Path) -> None:
    """Count entities, records, and the fields and subfields that were not read."""
    found = Catalog(store).stats()
    if as_json:
        say_json(found)
        return
    say(f"{counted(found.triples, 'triple')}, with IRIs under {found.base_iri}")
    _section(
        "Entities", {re.sub(r"\B[A-Z]", r" \g<0>", kind).lower(): n for kind, n in found.entities.items()}
    )
    _section("Records", found.records)
    if found.suppressed:
        say(f"{found.suppressed:>10,}  of these suppressed, and so not in the graph")
    _section("Records and RDF files, by source", found.sources)
    for dialect, tags in found.unmapped.items():
        _list_unread(f"Fields not mapped in {dialect}", tags)
    for dialect, subfields in found.unread_subfields.items():
        _list_unread(f"Subfields not read in {dialect}", subfields)


def _list_unread(title: str, counts: Mapping[str, int]) -> None:
    say(f"\n{title}, and how many records have them")
    # A line does not break inside an entry.
    listed = ", ".join(f"{place} ({number:,})".replace(" ", "\0") for place, number in counts.items())
    say(textwrap.fill(listed, 100, initial_indent="  ", subsequent_indent="  ").replace("\0", " "))


def _section(title: str, counts: Mapping[str, int]) -> None:
    if any(counts.values()):
        say(f"\n{title}")
        for name, number in counts.items():
            if number:
                say(f"{number:>10,}  {name}")
