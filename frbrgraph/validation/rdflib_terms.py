"""Convert terms to rdflib's nodes and back, without changing how a literal is spelt."""

import logging
import warnings

import rdflib
from rdflib.term import Node

from frbrgraph.rdf.terms import XSD, Term, language_of, literal, value_of

# rdflib logs a traceback for each ill-formed literal. Here such a literal is a finding.
logging.getLogger("rdflib.term").addHandler(logging.NullHandler())


def to_rdflib(term: Term) -> Node:
    """A literal keeps its spelling, which rdflib's own parsers would tidy."""
    if term[0] != '"':
        return rdflib.URIRef(term[1:-1]) if term[0] == "<" else rdflib.BNode(term[2:])
    if term[-1] != ">":
        return rdflib.Literal(value_of(term), lang=language_of(term).partition("--")[0] or None)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return rdflib.Literal(value_of(term), datatype=term[term.rindex("<") + 1 : -1], normalize=False)


def from_rdflib(node: Node) -> Term:
    if not isinstance(node, rdflib.Literal):
        return f"_:{node}" if isinstance(node, rdflib.BNode) else f"<{node}>"
    text = literal(str(node), node.language or "")
    return (
        text if node.datatype is None or f"<{node.datatype}>" == XSD.string else f"{text}^^<{node.datatype}>"
    )
