"""Groups typed records as a load does, but in memory.

A record is one string, with `|` between its fields. Records are called a, b, c in the order given.
"""

from string import ascii_lowercase

from frbrgraph.description import WorkName
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.components import components
from frbrgraph.grouping.works import claims, works
from frbrgraph.grouping.works.adaptations import find_implied_links
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.marc.describe import describe
from tests.readers.marc.formats.typed import record

SERIAL = "LDR 00000nas a2200000 a 4500"
FILM = "LDR 00000ngm a2200000 a 4500"
MAP = "LDR 00000nem a2200000 a 4500"
SCORE = "LDR 00000ncm a2200000 a 4500"
MUSIC = "LDR 00000njm a2200000 a 4500"
READING = "LDR 00000nim a2200000 a 4500"
ARCHIVE = "LDR 00000npc a2200000 a 4500"
AUTHORITY = "LDR 00000nz  a2200000n  4500"
_UNIMARC = "LDR 00000nam  2200000   450 "


def published(year, language="eng"):
    return f"008 010101s{year}    xx {' ' * 17}{language} d"


def unimarc(text):
    return f"{_UNIMARC} | {text}"


def described(text):
    dialect = "unimarc" if text.startswith(_UNIMARC) else "marc21"
    return describe(record(*(line.strip() for line in text.split("|")), dialect=dialect), ())


def _connected(keys):
    return components(dict(enumerate(keys)))


def agent_ids(names):
    ids = {}
    for component in _connected(map(agents.make_keys, names)):
        local = [names[member] for member in component]
        for group in agents.group_names(local):
            ids.update((local[member], repr(group.preferred)) for member in group.members)
    return ids


def claims_of(descriptions):
    found = {}
    for label, description in descriptions.items():
        if isinstance(description.establishes, WorkName):
            found[claims.make_reference_claim(description.establishes)] = None
        elif description.kind in ("publication", "event"):
            found[claims.make_record_claim(label, description)] = None
        for link in (*description.links, *find_implied_links(description)):
            if isinstance(link.target, WorkName):
                found[claims.make_reference_claim(link.target, link.property == FG.hasPart)] = None
    return list(found)


def traces(descriptions, decisions=()):
    """The claims of each component, and how they were grouped."""
    found = claims_of(descriptions)
    established = (one.establishes for one in descriptions.values() if hasattr(one.establishes, "dates"))
    ids = agent_ids(list({*established, *(name for claim in found for name in claim.agents)}))
    credits = [[ids[name] for name in claim.agents] for claim in found]
    keys = [*map(works.make_keys, found, credits), *(decision.keys() for decision in decisions)]
    for component in _connected(keys):
        local = [member for member in component if member < len(found)]
        theirs = [found[member] for member in local]
        yield theirs, works.trace(theirs, [credits[member] for member in local], decisions)


def _lettered(texts):
    return dict(zip(ascii_lowercase, map(described, texts), strict=False))


def groups(descriptions, level="work", decisions=()):
    """The labels of the records in each work, expression or title."""
    found = []
    for theirs, trace in traces(descriptions, decisions):
        entities = trace.works
        if level != "work":
            entities = [expression for work in entities for expression in work.expressions]
        if level == "title":
            entities = [title for expression in entities for title in expression.titles]
        for entity in entities:
            found.append(
                sorted(theirs[one].label for one in entity.members if theirs[one].label in descriptions)
            )
    return sorted(filter(None, found))


def _written(found):
    return " | ".join(" ".join(group) for group in found)


def works_of(*texts, decisions=()):
    return _written(groups(_lettered(texts), "work", decisions))


def expressions_of(*texts, decisions=()):
    return _written(groups(_lettered(texts), "expression", decisions))


def titles_of(*texts):
    return _written(groups(_lettered(texts), "title"))


def all_works(*texts):
    """Every work, described or only referred to, with the labels of its claims."""
    return [
        (work, [theirs[member].label for member in work.members])
        for theirs, trace in traces(_lettered(texts))
        for work in trace.works
    ]
