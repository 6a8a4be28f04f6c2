"""JSON-LD contexts for files that give only a context's address.

Blue Core publishes no licence text with theirs, so this is our own, which gives the same triples.
"""

import json

from frbrgraph.rdf.terms import PREFIXES

_BIBFRAME = "http://id.loc.gov/ontologies/bibframe/"
_HOLD_IRIS = "descriptionLevel electronicLocator generationProcess hasInstance hasItem instanceOf itemOf"
_CONTEXTS = {
    b'"https://bibframe-json.org/v0.1/context/bibframe.jsonld"': {
        "@vocab": _BIBFRAME,
        "bf": _BIBFRAME,
        "bflc": "http://id.loc.gov/ontologies/bflc/",
        "mads": "http://www.loc.gov/mads/rdf/v1#",
        "rdf": PREFIXES["rdf"],
        "rdfs": PREFIXES["rdfs"],
        **{name: {"@type": "@id"} for name in _HOLD_IRIS.split()},
    }
}


def insert_contexts(data: bytes) -> bytes:
    """Put each context in place of its address, on one line, so that the file's lines keep their numbers."""
    for address, context in _CONTEXTS.items():
        data = data.replace(address, json.dumps(context).encode())
    return data
