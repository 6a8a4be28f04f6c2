"""The copies of an instance."""

from frbrgraph.description import Item
from frbrgraph.rdf.terms import FG, Fact, first_value, literal
from frbrgraph.readers.graphs.bibframe.publication import list_addresses
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.mapping import items
from frbrgraph.readers.mapping.addresses import list_facts
from frbrgraph.readers.mapping.draft import Draft

ITEM = {
    "bf:identifiedBy[bf:Barcode]": FG.itemIdentifier,
    "bf:heldBy": FG.heldBy,
    "bf:sublocation bf:physicalLocation": FG.location,
    "bf:enumerationAndChronology": FG.holdingsStatement,
    "bf:status": FG.availability,
    "bf:usageAndAccessPolicy": FG.accessRestrictions,
    "bf:immediateAcquisition": FG.acquisitionSource,
    "bf:custodialHistory": FG.provenance,
    "bf:note": FG.note,
}


def read_item(draft: Draft, item: Node) -> None:
    facts: list[Fact] = [
        (ours, literal(text)) for paths, ours in ITEM.items() for text in item.list_texts(paths)
    ]
    for mark in item.follow("bf:shelfMark bf:classification bf:identifiedBy[bf:ShelfMark]"):
        if text := mark.label or " ".join(mark.list_texts("bf:classificationPortion bf:itemPortion")):
            facts.append((FG.callNumber, literal(text)))
    addresses = [address for node in item.follow("bf:electronicLocator") for address in list_addresses(node)]
    facts += list_facts(addresses)
    if item.label and not facts:
        # The label of an item that is only named is all that tells where it is.
        facts.append((FG.note, literal(item.label)))
    if item.iri and facts:
        key = first_value(facts, FG.itemIdentifier) or item.iri
        facts.append((FG.authorityLink, item.term))
        draft.description.items.append(Item(key, tuple(dict.fromkeys(facts)), tuple(addresses)))
    else:
        items.add(draft, facts, addresses)
