"""Mending the RDF/XML of converters from MARC, which copy a field's address into an IRI as it was typed."""

import re

_CONVERTED = re.compile(rb"id\.loc\.gov/ontologies/bibframe/|rdaregistry\.info/Elements/")
_OURS = b"w3id.org/frbrgraph/ontology#"
_ADDRESS = re.compile(rb'(\srdf:(?:about|resource)=")([^"]*+)')
_UNSAFE = re.compile(rb"[ \\^`{|}]|%(?![0-9A-Fa-f]{2})|(?<!//)\[|\](?![:/])")


def escape_addresses(xml: bytes) -> bytes:
    """Escape what an IRI may not hold, so that one address does not cost the whole file. Ours stay strict."""
    if _OURS in xml or not _CONVERTED.search(xml):
        return xml
    return _ADDRESS.sub(lambda found: found[1] + _UNSAFE.sub(_escape, found[2].strip()), xml)


def _escape(unsafe: re.Match[bytes]) -> bytes:
    return b"%%%02X" % unsafe[0][0]
