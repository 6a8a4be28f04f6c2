"""The names of agents and works. A MARC field that a node keeps gives their parts."""

import re

from msgspec.structs import replace

from frbrgraph.description import AgentKind, Name, WorkName
from frbrgraph.rdf import codes
from frbrgraph.readers.graphs.bibframe.numbers import list_linked_numbers
from frbrgraph.readers.graphs.bibframe.titles import list_titles
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import list_identifiers, parse_name, remove_creator
from frbrgraph.readers.mapping import identifiers
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import qualified, title_of, trimmed
from frbrgraph.readers.mapping.scripts import script_of
from frbrgraph.readers.marc.marc21 import headings as marc_headings
from frbrgraph.readers.marc.record import Field

_KINDS: dict[str, AgentKind] = {
    "bf:Person madsrdf:PersonalName foaf:Person": "Person",
    "bf:Family madsrdf:FamilyName": "Family",
    "bf:Meeting madsrdf:ConferenceName": "Conference",
    "bf:Organization bf:Jurisdiction madsrdf:CorporateName foaf:Organization": "CorporateBody",
}
AGENTS = " ".join(("bf:Agent", *_KINDS))
PRIMARY = "bf:PrimaryContribution bflc:PrimaryContribution"
_FIELD = re.compile(r"(\d{3})([^$]{0,4})\$(.*)")
_SUBFIELD = re.compile(r"(?:^|\$)(\w)\s*([^$]*)")


def parse_marc_key(text: str) -> Field | None:
    """Read a field as the Library of Congress writes it, or with the spaces that OCLC adds.

    >>> parse_marc_key("1001 $aVidal, Anne") == parse_marc_key("100 1  $a Vidal, Anne")
    True
    """
    if not (found := _FIELD.match(text)):
        return None
    indicators = (found[2][1:] if len(found[2]) > 2 else found[2]).ljust(2)[:2]
    subfields = tuple((code, value.strip()) for code, value in _SUBFIELD.findall(found[3]))
    return Field(found[1], indicators, subfields)


def find_marc_field(node: Node, endings: str) -> Field | None:
    """Return the node's romanised MARC field, if its tag has one of these endings."""
    texts = sorted(
        (key.text for key in node.follow("bflc:marcKey")), key=lambda text: script_of(text) != "Latn"
    )
    fields = filter(None, map(parse_marc_key, texts))
    return next((field for field in fields if field.tag[1:] in endings.split()), None)


def list_lasting_identifiers(node: Node) -> tuple[str, ...]:
    """Leave out an IRI such as `record12#Agent100-5`. A converter makes another for each record."""
    stem, is_fragment, _ = node.iri.partition("#")
    holders = [node]
    for held in holders if is_fragment else ():  # The list grows as it is read.
        linking = (holder for nodes in held.incoming.values() for holder in nodes if holder not in holders)
        for holder in linking:
            if holder.level and holder.iri.partition("#")[0] == stem:
                return tuple(number for number in list_identifiers(node) if number != node.iri)
            if not holder.level or not holder.iri:
                holders.append(holder)
    return list_identifiers(node)


def list_authority_numbers(node: Node) -> tuple[str, ...]:
    """List a heading's own IRI, those said to be the same, and its numbers in authority files."""
    numbers = set(list_lasting_identifiers(node))
    for number in node.follow("bf:identifiedBy"):
        agency = (
            "DLC" if number.is_a("bf:Lccn") else number.find_text("bf:assigner/bf:code bf:source/bf:code")
        )
        text = number.find_text("rdf:value") or next((value.iri for value in number.follow("rdf:value")), "")
        if agency or text.startswith(("http", "(")):
            numbers.add(identifiers.authority(text, agency))
    return tuple(sorted(numbers - {""}))


def read_agent(draft: Draft, node: Node, contribution: Node | None = None) -> Name | None:
    """Return None for an agent of which only the IRI is known."""
    kind = next((kind for classes, kind in _KINDS.items() if node.is_a(classes)), None)
    labels = node.labels or _join_name_parts(node) or node.list_texts("madsrdf:isIdentifiedByAuthority")
    name = parse_name(draft, labels, kind)
    field = find_marc_field(node, "00 10 11")
    if not field and contribution and len(contribution.follow("bf:agent")) == 1:
        field = find_marc_field(contribution, "00 10 11")
    if field and (parsed := marc_headings.name_in(draft, field)):
        others = tuple(text for text in name.other_scripts if text.text != parsed.name) if name else ()
        name = replace(parsed, other_scripts=others)
    if not name:
        return None
    is_jurisdiction = name.is_jurisdiction or (
        not field and node.is_a("bf:Jurisdiction") and ". " not in name.name
    )
    numbers = tuple(sorted({*name.identifiers, *list_authority_numbers(node)}))
    return replace(name, identifiers=numbers, is_jurisdiction=is_jurisdiction)


def _join_name_parts(agent: Node) -> list[str]:
    """Make the heading of a person who has a family name and no label, as in Libris."""
    parts = [agent.find_text(part) for part in ("foaf:familyName", "foaf:givenName", "kbv:lifeSpan")]
    return [", ".join(filter(None, parts))] if any(parts[:2]) else []


def find_creator(draft: Draft, work: Node) -> Name | None:
    names = (
        read_agent(draft, agent, contribution)
        for contribution in work.follow("bf:contribution")
        if contribution.is_a(PRIMARY)
        for agent in contribution.follow("bf:agent")
    )
    return min(filter(None, names), default=None)


def name_work(draft: Draft, work: Node) -> WorkName:
    """Name one work or hub by what it says itself. The title is empty if it says nothing."""
    titles = list_titles(draft, work)
    creator = find_creator(draft, work)
    field = find_marc_field(work, "00 10 11 30 40 43")
    name = marc_headings.work_in(draft, field) if field else None
    if name:
        name = replace(name, creator=creator or name.creator)
    elif titles:
        main, qualifier = qualified(titles[0].main)
        heading, of_heading = qualified(work.label) if work.is_a("bf:Hub") else ("", "")
        qualifier = qualifier or (of_heading if heading.endswith(main) else "")
        name = _add_music(WorkName(replace(titles[0], main=main), creator, qualifier), work)
    else:
        name = _parse_heading(work.find_text("bflc:aap") or work.label, creator)
    return replace(name, other_scripts=tuple(title for title in titles[1:] if title.language))


def _add_music(name: WorkName, work: Node) -> WorkName:
    """Add what tells a piece of music from others of its form. Only a hub's heading has it."""
    notes = {note.find_text("bf:noteType"): note.label for note in work.follow("bf:note")}
    numbers = work.list_texts("bf:musicSerialNumber bf:musicOpusNumber bf:musicThematicNumber")
    parts = {
        "medium": ", ".join(work.list_texts("bf:musicMedium")) or notes.get("medium of performance", ""),
        "number": ", ".join(map(trimmed, numbers)) or notes.get("numeric designation", ""),
        "key": work.find_text("bf:musicKey") or notes.get("key", ""),
    }
    return replace(name, **parts) if work.is_a("bf:Hub") else name


def _parse_heading(heading: str, creator: Name | None) -> WorkName:
    """Take off the creator's name that begins a heading, and the language that ends it.

    >>> vidal = Name("Person", "Vidal, Anne", "1901-1980")
    >>> name = _parse_heading("Vidal, Anne, 1901-1980. Tides. French", vidal)
    >>> name.title.main, name.language
    ('Tides', 'fre')
    """
    heading = remove_creator(heading, creator)
    title, _, last = trimmed(heading).rpartition(". ")
    language = codes.language_named(last) if title else ""
    main, qualifier = qualified(title if language else trimmed(heading))
    return WorkName(title_of(main), creator, qualifier, language=language)


def divide_identifiers(line: list[Node], name: WorkName) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the identifiers of the work and of the expression, from a `bf:Work` and all that it expresses.

    Each edition may have a `bf:Work` of its own, and each language a hub, so neither identifies Yee's work.
    """
    if not line:
        return (), ()
    own, top = line[0], line[-1]
    is_work = (top.is_a("bf:Hub") or top is not own) and not (name.language or name.version)
    of_work = list_lasting_identifiers(top) if is_work else ()
    return of_work, () if own.is_a("bf:Hub") else list_lasting_identifiers(own)


def name_related(draft: Draft, entity: Node) -> WorkName:
    """Name the work of a cited instance, work or hub, with every number by which it may be found."""
    line = [entity, *entity.list_ancestors()]
    works = [node for node in line if node.level != "manifestation"]
    names = [name_work(draft, node) for node in (*reversed(works), entity)]
    name = next((name for name in names if name.title.main), names[0])
    creator = name.creator or next(filter(None, (other.creator for other in names)), None)
    cited = [entity, *entity.follow("bf:hasInstance")]
    numbers = {number for node in (*line, *cited) for number in list_linked_numbers(node)}
    numbers.update(list_lasting_identifiers(entity) if entity.level == "manifestation" else ())
    of_work, of_expression = divide_identifiers(works, name)
    return replace(
        name,
        creator=creator,
        identifiers=tuple(sorted({*name.identifiers, *numbers, *of_work} - {""})),
        expression_identifiers=of_expression or name.expression_identifiers,
    )
