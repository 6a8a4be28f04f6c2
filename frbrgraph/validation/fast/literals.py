"""Tests of a single value that need nothing but the value."""

import re
from decimal import Decimal

from frbrgraph.rdf.terms import RDF, RDFS, XSD, Term, language_of, value_of
from frbrgraph.validation.shapes import Unsupported

_PLAINLY_VALID = {
    XSD.integer: re.compile("[+-]?[0-9]{1,99}"),
    XSD.decimal: re.compile(r"[+-]?[0-9]+(\.[0-9]+)?"),
    XSD.boolean: re.compile("true|false"),
}


def datatype_of(term: Term) -> Term | None:
    if term[0] != '"':
        return None
    if term[-1] == ">":
        return term[term.rindex("<") :]
    return XSD.string if term[-1] == '"' else RDF.langString


def is_typed(term: Term) -> bool:
    return term[0] == '"' and term[-1] == ">"


def not_of_datatype(terms: set[Term], datatype: Term) -> set[Term]:
    if datatype == XSD.string:
        return {term for term in terms if term[-1] != '"'}
    if datatype in (RDFS.Literal, RDFS.Datatype):
        raise Unsupported
    return {term for term in terms if datatype_of(term) != datatype or not _well_formed(term, datatype)}


def _well_formed(term: Term, datatype: Term) -> bool:
    if datatype == RDF.langString or _plainly_valid(term):
        return True
    import rdflib  # pyshacl leaves this question to rdflib too

    from frbrgraph.validation.rdflib_terms import to_rdflib

    literal = to_rdflib(term)
    return isinstance(literal, rdflib.Literal) and not literal.ill_typed


def _plainly_valid(term: Term) -> bool:
    form = _PLAINLY_VALID.get(datatype_of(term) or "")
    return bool(form and form.fullmatch(value_of(term)))


def number(term: Term) -> Decimal:
    """Only integers and decimals are put in order here."""
    if datatype_of(term) == XSD.boolean or not _plainly_valid(term):
        raise Unsupported
    return Decimal(value_of(term))


def count(term: Term) -> int:
    if datatype_of(term) != XSD.integer or number(term) < 0:
        raise Unsupported
    return int(number(term))


def string(term: Term) -> str:
    if datatype_of(term) != XSD.string:
        raise Unsupported
    return value_of(term)


def language(term: Term) -> str:
    return language_of(term) if term[0] == '"' else ""
