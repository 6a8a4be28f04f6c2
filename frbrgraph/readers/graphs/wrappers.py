"""RDF/XML inside other XML, as a library system's API or an OAI-PMH repository gives it."""

import re

from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import PREFIXES

_RDF = "{" + PREFIXES["rdf"] + "}"
_WRAPPED = re.compile(rb"<[A-Za-z_][^<>]*+>\s*+<(?:[\w.-]+:)?RDF[\s>]")
_MARC_FIELD = re.compile(rb"<(?:[\w.-]+:)?(?:datafield|controlfield)\s")
_FIRST_TAG = re.compile(rb"(?:\xef\xbb\xbf)?\s*+<(?![^<>\s]*://)")
_PAGE = re.compile(rb"<(?:svg|html|x:xmpmeta)[\s>]")
"""A drawing or a page may carry RDF about itself."""


def wraps_rdf(head: bytes) -> bool:
    """Tell whether a file that starts so is XML with an `rdf:RDF` element below its root."""
    is_wrapper = b"RDF" in head and _FIRST_TAG.match(head) and _WRAPPED.search(head)
    return bool(is_wrapper) and not (_MARC_FIELD.search(head) or _PAGE.search(head))


def unwrap(name: str, data: bytes) -> bytes:
    """Return one RDF/XML file that holds what all the `rdf:RDF` elements do."""
    from lxml import etree

    try:
        wrapper = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"{name}, line {error.lineno}: {error.msg}. Correct the XML and try again."
        ) from None
    together = etree.Element(f"{_RDF}RDF", nsmap={"rdf": PREFIXES["rdf"]})
    for number, graph in enumerate(list(wrapper.iter(f"{_RDF}RDF"))):
        for element in graph.iterfind(f".//*[@{_RDF}nodeID]"):
            # Each graph names its blank nodes for itself.
            element.set(f"{_RDF}nodeID", f"g{number}-{element.get(f'{_RDF}nodeID')}")
        for description in graph.iterchildren("*"):
            for attribute, value in graph.attrib.items():
                description.set(attribute, description.get(attribute, value))
        together.extend(list(graph.iterchildren("*")))
    return etree.tostring(together, encoding="utf-8")
