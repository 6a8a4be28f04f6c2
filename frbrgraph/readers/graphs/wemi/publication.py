"""The hard cases of a manifestation: its titles, its imprint, its addresses and its copies."""

from msgspec.structs import replace

from frbrgraph.description import Address, Issuance, Item
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Fact, iri_or_literal, literal
from frbrgraph.readers.graphs import values
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import tag_scripts
from frbrgraph.readers.graphs.wemi import nomens, notes
from frbrgraph.readers.graphs.wemi.agents import read_agent
from frbrgraph.readers.graphs.wemi.statements import is_imprint
from frbrgraph.readers.graphs.wemi.works import list_tagged_titles
from frbrgraph.readers.mapping import relationships
from frbrgraph.readers.mapping.draft import Draft, Function
from frbrgraph.readers.mapping.punctuation import element, in_full

_EVENTS = ("lrmoo:R24i", "^lrmoo:R24")


def _through_event(*paths: str) -> str:
    return " ".join(f"{event}/{path}" for event in _EVENTS for path in paths)


# The paths to the places, the names, the dates and the whole statement.
IMPRINTS: dict[Function, tuple[str, str, str, str]] = {
    "publication": (
        "rdam:placeOfPublication " + _through_event("crm:P7"),
        "rdam:nameOfPublisher " + _through_event("crm:P14", "^crm:P14i"),
        "rdam:dateOfPublication dcterms:issued " + _through_event("crm:P82", "crm:P4/crm:P82", "crm:P4"),
        "rdam:publicationStatement rdam:manifestationPublicationStatement",
    ),
    "production": (
        "rdam:placeOfProduction",
        "rdam:nameOfProducer",
        "rdam:dateOfProduction",
        "rdam:productionStatement",
    ),
    "distribution": (
        "rdam:placeOfDistribution",
        "rdam:nameOfDistributor",
        "rdam:dateOfDistribution",
        "rdam:distributionStatement",
    ),
    "manufacture": (
        "rdam:placeOfManufacture",
        "rdam:nameOfManufacturer",
        "rdam:dateOfManufacture",
        "rdam:manufactureStatement",
    ),
}
ITEM = {
    "rdai:identifierForItem dcterms:identifier crm:P1[crm:E42]": FG.callNumber,
    "rdai:currentOwnerAgent rdai:currentOwnerCorporateBody lrmer:R10 frbr:owner crm:P50 crm:P52": FG.heldBy,
    "rdai:locationOfItem lrmer:E5A1 crm:P55": FG.location,
    "rdai:custodialHistoryOfItem dcterms:provenance": FG.provenance,
    "rdai:immediateSourceOfAcquisitionOfItem": FG.acquisitionSource,
    "rdai:restrictionOnAccessToItem lrmer:E5A2 dcterms:accessRights": FG.accessRestrictions,
}
# By the words, or by the number in RDA's list of modes of issuance.
_ISSUANCES: dict[str, Issuance] = {
    **dict.fromkeys(("serial", "1003", "serl"), "serial"),
    **dict.fromkeys(("integrating", "integrating resource", "1004", "intg"), "integrating"),
    "part": "part",
    "collection": "collection",
    "monograph": "monograph",
}


def find_issuance(entities: list[Node]) -> Issuance:
    modes = [
        values.get_code(mode) or mode.label
        for node in entities
        for mode in node.follow("rdam:modeOfIssuance")
    ]
    modes += (text for node in entities for text in notes.list_captioned(node, FG.modeOfIssuance))
    is_serial = any(node.is_a("lrmoo:F18") or node.follow("rdaw:frequency rdaw:issn") for node in entities)
    return next(filter(None, map(_ISSUANCES.get, modes)), "serial" if is_serial else "monograph")


def read_titles(draft: Draft, manifestation: Node, content: list[Node]) -> None:
    """Where a manifestation has no title, take its expression's or its work's, or else its label."""
    candidates = [*map(nomens.list_titles, (manifestation, *content)), nomens.list_labels(manifestation)]
    subtitles = manifestation.list_texts("rdam:otherTitleInformation")
    subtitles += notes.list_captioned(manifestation, FG.otherTitleInformation)
    tagged = list(tag_scripts(draft, subtitles))
    for position, title in enumerate(list_tagged_titles(draft, next(filter(None, candidates), []))):
        own = [element(text) for text, tag in tagged if bool(tag) == bool(title.language)]
        if position and not title.language:
            draft.say("manifestation", FG.variantTitle, in_full(title))
        else:
            subtitle = " : ".join(own) or title.subtitle
            values.add_title_proper(draft, replace(title, subtitle=subtitle), title.language)
    parallel = [
        *manifestation.follow("rdam:parallelTitleProper"),
        *nomens.list_nomens(manifestation, "parallel"),
    ]
    for title in list_tagged_titles(draft, nomens.list_strings(parallel)):
        relationships.add_parallel(draft, title)
    for text, tag in tag_scripts(draft, nomens.list_variant_titles(manifestation)):
        draft.state("manifestation", FG.variantTitle, literal(text, tag))


def _list_names(draft: Draft, agents: list[Node]) -> list[str]:
    names = (agent.label or getattr(read_agent(draft, agent), "name", "") for agent in agents)
    return list(filter(None, names))


def read_imprints(draft: Draft, manifestation: Node) -> None:
    """Prefer the parts of an imprint. The whole statement gives those that are missing."""
    for function, (*paths, whole) in IMPRINTS.items():
        places, names, dates = (manifestation.list_texts(path) for path in paths)
        statements = nomens.list_strings(manifestation.follow(whole))
        if function == "publication":
            publishers = manifestation.follow("rdam:publisherAgent rdam:publisherCorporateBody")
            # Beside a publisher's name, Dublin Core's publisher may be the whole imprint.
            from_dublin_core = manifestation.list_texts("dcterms:publisher dc:publisher")
            names = names or from_dublin_core or _list_names(draft, publishers)
            places = places or notes.list_captioned(manifestation, FG.placeOfPublication)
            statements += filter(is_imprint, manifestation.list_texts("lrmer:E4A4"))
        parsed = [found for text in statements if (found := values.IMPRINT.fullmatch(text.rstrip(".")))]
        places, names, dates = (
            given or [found[part] for found in parsed if found[part]]
            for given, part in ((places, "place"), (names, "name"), (dates, "date"))
        )
        if function == "publication" and not dates:
            years = manifestation.list_texts("rdam:dateOfManifestation dcterms:date dc:date")
            dates = [
                year.removesuffix("/..") for year in years or notes.list_captioned(manifestation, FG.year)
            ]
        values.add_imprint(draft, function, places, names, dates[:1] if len(set(dates)) < 2 else dates)


def read_country(draft: Draft, place: Node) -> None:
    if "/countries/" in place.iri:
        draft.state("manifestation", FG.country, codes.country(values.get_code(place)))


def read_address(draft: Draft, node: Node) -> None:
    """LRM's access conditions may be an address or words."""
    text = node.iri or node.label
    if "://" in text.partition(" ")[0]:
        draft.description.addresses.append(Address(iri_or_literal(text)))
    else:
        draft.say("manifestation", FG.modeOfAccess, text)


def read_item(draft: Draft, item: Node) -> None:
    facts: list[Fact] = [
        (ours, literal(text))
        for paths, ours in ITEM.items()
        for text in _list_names(draft, item.follow(paths))
        if text not in item.iri  # A converter repeats the end of the IRI as an identifier.
    ]
    barcodes = nomens.list_strings(nomens.list_nomens(item, "identifier"))
    facts += [*((FG.itemIdentifier, literal(text)) for text in barcodes), *notes.list_facts(item)]
    item.follow("rdfs:label rdai:authorizedAccessPointForItem")  # Its heading is made again.
    facts += [(FG.authorityLink, item.term)] if item.iri else []
    draft.description.items.append(Item(item.iri or item.term, tuple(dict.fromkeys(facts))))


def read_granting_institution(draft: Draft, node: Node) -> None:
    """An institution that is an entity is credited instead."""
    draft.say("work", FG.grantingInstitution, node.label if node.is_literal else "")


def read_representative_attribute(draft: Draft, node: Node) -> None:
    """Of the attributes that LRM puts here, only the original language can be told from the rest."""
    if node.iri and values.find_language(node):
        values.read_language(draft, node, original=True)
    else:
        draft.say("work", FG.note, node.label)
