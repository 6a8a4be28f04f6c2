"""Wrong check digits, and identifiers that two entities share."""

import re
from collections import Counter, defaultdict
from itertools import cycle

from frbrgraph.rdf.terms import FG, Term
from frbrgraph.validation.data import Data
from frbrgraph.validation.mistakes.query import Query, Rows, text_of

_FORMS = {FG.issn: re.compile("[0-9]{7}[0-9X]"), FG.isbn: re.compile("[0-9]{9}[0-9X]|97[89][0-9]{10}")}
_ISBN = re.compile("(97[89])?[0-9]{9}[0-9X]")


def strip_number(text: str) -> str:
    return text.replace("-", "").replace(" ", "").upper()


def compute_check_digit(kind: Term, number: str) -> str:
    """Return what an ISBN or ISSN should end in, or nothing if it is not of the right form.

    >>> compute_check_digit(FG.isbn, "9780306406150"), compute_check_digit(FG.issn, "2434561X")
    ('7', 'X')
    """
    if not _FORMS[kind].fullmatch(number):
        return ""
    digits = [int(digit) for digit in number[:-1]]
    if len(number) == 13:
        return str(-sum(weight * digit for weight, digit in zip(cycle((1, 3)), digits)) % 10)
    return "0123456789X"[-sum(weight * digit for weight, digit in enumerate(reversed(digits), 2)) % 11]


def find_invalid_numbers(query: Query) -> Rows:
    for node, kind, value in query.select(FG.isbn, FG.issn):
        number = strip_number(text_of(value))
        if value[0] == '"' and not (number and number[-1] == compute_check_digit(kind, number)):
            yield node, kind, value


def find_shared_isbns(query: Query) -> Rows:
    data = query.data
    isbns, embodies, realizes = data.values(FG.isbn), data.values(FG.embodies), data.values(FG.realizes)
    bearers: dict[str, list[tuple[Term, Term]]] = defaultdict(list)
    for node, _, value in query.select(FG.isbn):
        if _ISBN.fullmatch(strip_number(text_of(value))):
            bearers[_shorten_isbn(value)].append((node, value))
    for key, sharing in bearers.items():
        if len(sharing) < 2:
            continue
        # Manifestations that are alike in these two things are compared once.
        alike: dict[tuple[Term, bool], list[tuple[Term, Term]]] = defaultdict(list)
        for node, value in sharing:
            has_second = any(_shorten_isbn(isbn) != key for isbn in isbns[node])
            for work in (work for expression in embodies[node] for work in realizes[expression]):
                alike[work, has_second].append((node, value))
        wholes = {work: _find_wholes(data, work) for work, _ in alike}
        without_second = [work for work, has_second in alike if not has_second]
        for (work, has_second), statements in alike.items():
            rivals = without_second if has_second else wholes
            if any(wholes[work].isdisjoint(wholes[rival]) for rival in rivals):
                yield from ((node, FG.isbn, value) for node, value in statements)


def _shorten_isbn(isbn: Term) -> str:
    """Return the nine digits that the short and long forms of an ISBN share."""
    return re.sub("^(978)?([0-9]{9})[0-9X]$", r"\2", strip_number(text_of(isbn)))


def _find_wholes(data: Data, work: Term) -> set[Term]:
    """Return the work, and those of which it is a part."""
    return {work, *data.values(FG.partOf)[work], *data.values(FG.hasPart, True)[work]}


def find_shared_barcodes(query: Query) -> Rows:
    holders, bound_in = query.data.values(FG.heldBy), query.data.values(FG.reconfigurationOf, True)
    bearers: dict[tuple[Term, Term], list[Term]] = defaultdict(list)
    for copy, _, barcode in query.select(FG.itemIdentifier):
        for holder in holders[copy] or [""]:
            bearers[barcode, holder].append(copy)
    for (barcode, _), copies in bearers.items():
        for copy in copies if len(copies) > 1 else ():
            volumes = {copy, *bound_in[copy]}
            if any(volumes.isdisjoint((other, *bound_in[other])) for other in copies):
                yield copy, FG.itemIdentifier, barcode


def find_shared_authorities(query: Query) -> Rows:
    persons = set(query.data.instances[FG.Person])
    links = [row for row in query.select(FG.authorityLink) if row[0] in persons]
    bearers = Counter(link for _, _, link in links)
    return (row for row in links if bearers[row[2]] > 1)
