"""Typed records and what they say."""

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, is_iri, language_of, value_of
from frbrgraph.readers.marc.describe import describe
from tests.readers.marc.formats.typed import record


def marc21(*lines, kind="am", item_fields=()):
    return describe(record(f"LDR 00000n{kind} a2200000 a 4500", *lines, dialect="marc21"), item_fields)


def unimarc(*lines, kind="am"):
    return describe(record(f"LDR 00000n{kind}0 2200000   450 ", *lines, dialect="unimarc"))


def said(facts, name):
    """The values of a property: a code for an IRI, and `text@tag` for tagged text."""
    return [_plain(value) for predicate, value in facts if predicate == FG[name]]


def _plain(value):
    if is_iri(value):
        return codes.code_of(value)
    return f"{value_of(value)}@{language_of(value)}" if language_of(value) else value_of(value)


def linked(description, name):
    return [link.target for link in description.links if link.property == FG[name]]


def linked_titles(description, name):
    return [target.title.main for target in linked(description, name)]


def roles(description):
    return [(one.agent.name, *map(codes.code_of, one.roles)) for one in description.contributions]
