"""Comparing the facts that a cataloguer states with those that a candidate holds."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import urlsplit

from frbrgraph.graph.levels import Values
from frbrgraph.grouping.agents.name_parts import parse_life_years
from frbrgraph.rdf.terms import FG, Term, is_iri, value_of
from frbrgraph.readers.mapping import identifiers
from frbrgraph.text import fold

DESCRIPTIVE = frozenset(
    FG[name]
    for names in (
        "note historyNote summary contents award variantName variantTitle occupation associatedPlace",
        "subject genre broaderSubject classification udc udcAccess dewey lcc placeCovered periodCovered",
        "relatedAgent relatedWork relatedAddress hasPart inSeries",
    )
    for name in names.split()
)
"""One more value of these says more about the same thing, where other dates or qualifiers mean another."""
_SIGNS = re.compile(r"(?<=\w)[+#♯♭]+")


class Comparison(NamedTuple):
    """The stated properties, by what the candidate says of them."""

    agreed: set[Term]
    unsaid: set[Term]
    differing: set[Term]


def compare(held: Values, stated: Values) -> Comparison:
    """A property that is stated with no values must have none."""
    result = Comparison(set(), set(), set())
    for name, terms in stated.items():
        if not held.get(name):
            (result.unsaid if terms else result.agreed).add(name)
        elif terms and not list_missing(name, terms, held[name]):
            result.agreed.add(name)
        elif terms and _can_both_hold(name, terms, held[name]):
            result.unsaid.add(name)
        else:
            result.differing.add(name)
    return result


def has_all(held: Values, stated: Values) -> bool:
    return len(compare(held, stated).agreed) == len(stated)


def list_missing(name: Term, terms: Iterable[Term], held: Iterable[Term]) -> list[Term]:
    """List the values that say something which those held do not."""
    if name == FG.lifeDates:
        return [term for term in terms if not any(_are_dates_within(term, other) for other in held)]
    keys = {_make_key(name, term) for term in held}
    return [term for term in terms if _make_key(name, term) not in keys]


def _make_key(name: Term, term: Term) -> str:
    """Text matches whatever its case and punctuation, but C++ is not C. An ISBN matches in either length."""
    if is_iri(term):
        return term
    text = value_of(term)
    if name == FG.isbn and (number := identifiers.isbn(text)):
        return identifiers.isbn_key(number)
    if name == FG.issn and (number := identifiers.issn(text)):
        return number
    return (fold(text) or term) + "".join(_SIGNS.findall(text))


def _are_dates_within(dates: Term, fuller: Term) -> bool:
    """`1900-` is within `1900-1980`, and `-1900` is not."""
    years, fuller_years = parse_life_years(value_of(dates)), parse_life_years(value_of(fuller))
    if years != fuller_years:
        return any(years) and all(
            year in ("", other) for year, other in zip(years, fuller_years, strict=True)
        )
    return fold(value_of(dates)) == fold(value_of(fuller))


def _can_both_hold(name: Term, terms: list[Term], held: list[Term]) -> bool:
    """Dates may be completed, and an entity may have a link to each of several authority files."""
    if name == FG.lifeDates:
        return _are_dates_within(held[0], terms[0])
    if name == FG.authorityLink:
        files = {urlsplit(value_of(link)).netloc for link in held}
        return all(urlsplit(value_of(link)).netloc not in files for link in list_missing(name, terms, held))
    return False
