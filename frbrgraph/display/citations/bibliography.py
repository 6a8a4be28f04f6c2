"""A person's or an institution's publications and events, by typology, year, creator and title."""

from collections.abc import Callable, Iterator
from itertools import groupby

from frbrgraph.display.citations import csl, iso690
from frbrgraph.display.citations.cited import Cited
from frbrgraph.display.citations.keys import make_key
from frbrgraph.display.citations.model import Bibliography, BibliographyEntry, BibliographySection
from frbrgraph.display.citations.owners import Owner, find_owner
from frbrgraph.display.citations.reading import read_cited
from frbrgraph.errors import InputError
from frbrgraph.rdf import codes
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import FG, Term, first_value, value_of
from frbrgraph.search.filing import filing_key
from frbrgraph.translation import (
    _,
)
from frbrgraph.translation.code_names import name_code

# To have owned, been given or been honoured by a book is not to have had a part in it.
_BYSTANDERS = frozenset({"asn", "ato", "dnr", "dpt", "dte", "fmo", "hnr", "own", "rps", "dpc"})


def bibliography(
    graph: Graph,
    ref: str,
    resolve: Callable[[str], Term],
    first_year: int | None = None,
    last_year: int | None = None,
    language: str = "",
) -> Bibliography:
    """Build the bibliography of a person or an institution. A range of years leaves out what has no year."""
    if first_year is not None and last_year is not None and first_year > last_year:
        raise InputError(
            _(
                "The first year, %(first)s, is after the last, %(last)s. Swap them.",
                first=first_year,
                last=last_year,
            )
        )
    owner = find_owner(graph, ref, resolve, language)
    listed = [
        cited
        for cited in _read_credited(graph, owner, language)
        if _is_within_years(cited, first_year, last_year)
    ]
    listed.sort(key=lambda cited: _make_sort_key(cited, language))
    sections = []
    for section, members in groupby(listed, key=_choose_section):
        typology, events = section[1:]
        entries = tuple(map(_build_entry, members))
        sections.append(BibliographySection(typology, _name_section(typology, events, language), entries))
    return Bibliography(owner.heading, first_year, last_year, tuple(sections))


def _read_credited(graph: Graph, owner: Owner, language: str) -> Iterator[Cited]:
    rows = list(graph.select_each("citations/credited", "agent", owner.agents))
    if owner.institution_codes:
        rows += graph.select("citations/credited_for", code=owner.institution_codes)
    credited: dict[Term, set[Term]] = {}
    withheld: dict[Term, set[Term]] = {}
    for row in rows:
        if "listed" in row and value_of(row["listed"]) in ("false", "0"):
            withheld.setdefault(row["entity"], set()).add(row["agent"])
        elif "role" not in row or codes.code_of(codes.broader_role(row["role"])) not in _BYSTANDERS:
            credited.setdefault(row["entity"], set()).add(row["agent"])
    agents: dict[Term, set[Term]] = {}
    for row in graph.select_each("citations/citable", "entity", credited):
        if through := credited[row["entity"]] - withheld.get(row["cited"], set()):
            agents.setdefault(row["cited"], set()).update(through)
    for cited in read_cited(graph, agents, language):
        # Somebody else's performance of a work is not its creator's event.
        if not cited.is_event or any(credit.agent in agents[cited.entity] for credit in cited.credits):
            yield cited


def _is_within_years(cited: Cited, first: int | None, last: int | None) -> bool:
    """A serial counts in each year of its run."""
    years = cited.run.list_years() if cited.run else [] if cited.year is None else [cited.year]
    if not years:
        return first is None and last is None
    return (first is None or first <= years[-1]) and (last is None or years[0] <= last)


def _choose_section(cited: Cited) -> tuple[bool, str, bool]:
    """Return the key of an entry's section. What has no typology comes last: publications, then events."""
    typology = first_value(cited.facts, FG.typology)
    return not typology, typology, cited.is_event and not typology


def _make_sort_key(cited: Cited, language: str) -> tuple[object, ...]:
    reference = iso690.build_reference(cited)
    filed = [filing_key(part, language) for part in reference if part]
    return _choose_section(cited), cited.year is None, cited.year, filed, cited.entity


def _name_section(typology: str, events: bool, language: str) -> str:
    if not typology:
        return _("Events") if events else _("Publications")
    term = codes.typology(typology) or codes.typology(typology.partition(".")[0])
    return name_code(term, language) if term else _("Other")


def _build_entry(cited: Cited) -> BibliographyEntry:
    reference = iso690.build_reference(cited)
    return BibliographyEntry(
        iri=value_of(cited.entity),
        record_id=first_value(cited.facts, FG.recordId),
        kind="event" if cited.is_event else "publication",
        year=cited.year,
        creators=reference.creators,
        title=reference.title,
        details=reference.rest,
        csl=csl.build_item(cited),
        key=make_key(cited),
    )
