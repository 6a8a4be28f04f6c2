"""The name of an agent."""

import re

from msgspec.structs import replace

from frbrgraph.description import AgentKind, Name
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import parse_name
from frbrgraph.readers.graphs.wemi import nomens
from frbrgraph.readers.graphs.wemi.numbers import list_authority_numbers
from frbrgraph.readers.lists.name_words import looks_personal
from frbrgraph.readers.lists.names import read_name
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import year_in

_KINDS: dict[str, AgentKind] = {
    "rdac:Person lrmer:E7 crm:E21 frbr:Person foaf:Person schema:Person": "Person",
    "rdac:Family lrmoo:F39": "Family",
    "rdac:CorporateBody rdac:CollectiveAgent lrmer:E8 lrmoo:F11 lrmoo:F55 crm:E74 frbr:CorporateBody "
    "foaf:Organization schema:Organization": "CorporateBody",
}
AGENTS = " ".join(("rdac:Agent lrmer:E6 crm:E39 frbr:ResponsibleEntity foaf:Agent", *_KINDS))


def _for_each_kind(element: str) -> str:
    kinds = ("Person", "Family", "CorporateBody", "CollectiveAgent", "Agent")
    return " ".join(f"rdaa:{element}{kind}" for kind in kinds)


_HEADINGS = (_for_each_kind("authorizedAccessPointFor"), _for_each_kind("accessPointFor"))
_NAMES = (_for_each_kind("preferredNameOf"), _for_each_kind("nameOf"))
_VARIANTS = _for_each_kind("variantNameOf")
_APPELLATIONS = "crm:P1[crm:E41] crm:P1[lrmoo:F12] ^crm:P1i"
_LIFE_DATES = re.compile(r"\d{3,4}\??-(?:\d{3,4}\??)?")


def _find_kind(agent: Node) -> AgentKind | None:
    if agent.follow("rdaa:dateOfConference rdaa:numberOfConference rdaa:placeOfConference"):
        return "Conference"
    return next((kind for classes, kind in _KINDS.items() if agent.is_a(classes)), None)


def _list_headings(agent: Node) -> list[str]:
    """Prefer a form that has the dates. A label may be one, where a name never is."""
    kinds = [*map(agent.follow, _HEADINGS), nomens.list_nomens(agent, "access point")]
    surname, forename = (
        agent.find_text(paths) for paths in ("foaf:familyName foaf:surname", "foaf:givenName")
    )
    names = [*map(agent.follow, _NAMES), nomens.list_nomens(agent), agent.follow(_APPELLATIONS)]
    name = next(filter(None, map(nomens.list_strings, names)), [f"{surname}, {forename}"] if surname else [])
    labels = nomens.list_labels(agent)
    is_label_fuller = not name or any(label.startswith(name[0]) for label in labels[:1])
    return next(filter(None, map(nomens.list_strings, kinds)), labels if is_label_fuller else name)


def _find_dates(agent: Node) -> str:
    birth, death = (year_in(agent.find_text(f"rdaa:dateOf{event}")) or "" for event in ("Birth", "Death"))
    periods = agent.list_texts("rdaa:relatedTimespanOfAgent rdaa:relatedTimespanOfPerson")
    return f"{birth}-{death}" if birth or death else next(filter(_LIFE_DATES.fullmatch, periods), "")


def read_agent(draft: Draft, agent: Node) -> Name | None:
    """Return None for an agent of which only the IRI is known."""
    kind, headings = _find_kind(agent), _list_headings(agent)
    name = parse_name(draft, headings, kind)
    if not name:
        return None
    is_heading = any(map(agent.follow, (*_HEADINGS, *_NAMES, "lrmer:R13", "skos:altLabel")))
    if "," not in name.name and kind in (None, "Person") and not name.dates and not (kind and is_heading):
        # Outside libraries a name runs in direct order, and nothing says whether it is a person's.
        direct = read_name(name.name)
        # A cataloguer would have inverted a person's name, so in RDA it takes a sign such as a forename.
        is_doubtful = not kind and any(link.startswith("rda") for link in agent.incoming)
        if direct and direct.kind == "Person" and (not is_doubtful or looks_personal(name.name)):
            name = replace(name, kind="Person", name=direct.name)
    if name.kind == "Person" and not name.dates:
        name = replace(name, dates=_find_dates(agent))
    others = nomens.list_strings([*agent.follow(_VARIANTS), *nomens.list_nomens(agent, "variant")])
    variants = tuple(filter(None, (parse_name(draft, [other], name.kind) for other in others)))
    return replace(name, identifiers=list_authority_numbers(agent), variants=variants)
