"""Standard numbers, which come as text that names its scheme, or as a nomen that has one."""

import re

from frbrgraph.description import Address
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG, iri_or_literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import get_code, list_identifiers
from frbrgraph.readers.graphs.wemi import nomens
from frbrgraph.readers.mapping import identifiers, numbers
from frbrgraph.readers.mapping.draft import Draft

NUMBERS = "rdam:identifierForManifestation rdaw:issn dcterms:identifier dc:identifier crm:P1[crm:E42]"
_OF_OTHERS = (
    "rdaw:identifierForWork rdae:identifierForExpression rdaa:identifierForPerson rdaa:identifierForFamily "
    "rdaa:identifierForCorporateBody rdaa:identifierForAgent crm:P1[crm:E42] skos:exactMatch"
)
_SCHEME_FIRST = re.compile(r"(?:urn:|info:)?(isbn|issn|lccn|oclc|doi)[ :/]*(.+)", re.IGNORECASE)
_SCHEME_NAMED = re.compile(r"\b(?:isbn|issn|lccn|oclc|doi)\b")
_ISBN = re.compile(r"97[89][\d-]{10,14}|(?=.{13}$)\d+-\d+-\d+-[\dX]")


def list_authority_numbers(entity: Node) -> tuple[str, ...]:
    """List the IRIs and authority numbers of a work, an expression, an agent or a concept."""
    texts = [node.label or node.iri for node in entity.follow(_OF_OTHERS)]
    texts += nomens.list_strings(nomens.list_nomens(entity, "authority number"))
    if is_catalogued(entity.iri):
        texts += (node.iri for node in entity.follow("rdfs:seeAlso"))
    stated = (identifiers.authority(text) for text in texts if text.startswith(("http://", "https://", "(")))
    return tuple(sorted({*list_identifiers(entity), *filter(None, stated)}))


def _find_scheme(nomen: Node) -> str:
    schemes = [node.label or get_code(node) for node in nomen.follow("rdan:schemeOfNomen lrmer:E9A3 crm:P2")]
    words = " ".join((*schemes, nomens.find_category(nomen), *nomen.list_texts("rdan:noteOnNomen"))).lower()
    named = _SCHEME_NAMED.search(words.replace("library of congress control number", "lccn"))
    return named[0] if named else next(iter(schemes), "")


def read_number(draft: Draft, node: Node) -> None:
    text, scheme = node.label or node.iri, _find_scheme(node)
    if found := _SCHEME_FIRST.fullmatch(text):
        scheme, text = found[1].lower(), found[2]
    elif _ISBN.fullmatch(text):
        scheme = scheme or "isbn"
    statuses = (get_code(status) or status.label for status in node.follow("rdan:statusOfIdentification"))
    if any(status.startswith(("canc", "inc", "invalid")) for status in statuses):
        draft.say("manifestation", FG.cancelledIdentifier, f"({scheme.upper()}){text}" if scheme else text)
    elif scheme == "isbn":
        numbers.add_isbn(draft, text, "")
    elif scheme == "issn":
        numbers.add_issn(draft, text, "")
    elif scheme in ("lccn", "oclc"):
        numbers.add_record_number(draft, f"({'DLC' if scheme == 'lccn' else 'OCoLC'}){text}")
    elif text.startswith(("http://", "https://")) and node.is_a("crm:E42"):
        draft.description.addresses.append(Address(iri_or_literal(text)))
    else:
        numbers.add_other(draft, text, scheme)


def read_numbered_nomen(draft: Draft, nomen: Node) -> None:
    if nomens.NUMBER_CATEGORIES.search(nomens.find_category(nomen)):
        read_number(draft, nomen)
