"""Where a publication is online, and on what terms. The dialects differ only in their subfields."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from frbrgraph.description import Address
from frbrgraph.rdf.terms import FG, Fact, Term, iri_or_literal, is_iri, literal, value_of
from frbrgraph.readers.mapping import access, numbers, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import sentence
from frbrgraph.readers.mapping.rules import Reading
from frbrgraph.readers.marc.record import Field
from frbrgraph.text import fold

_UNSAFE = re.compile(r'[ "<>\[\]^`{|}]|%(?![0-9A-Fa-f]{2})')
_RESOLVER = re.compile(r"https?://(dx\.)?doi\.org/")
_LOCATOR = re.compile(r"/locat(e|or)(\.\w+)?\?")
"""A form that finds the libraries which hold a publication, such as `/locate.jsp?item=12`."""
_GONE = re.compile(
    r"(?:(?:url|link|address|resource) )?(?:no longer (?:available|active|valid)|broken link|dead link)", re.I
)
"""How a note begins that says an address has stopped working."""
_ILLUSTRATIVE = re.compile(r"/(?:toc|covers?|thumbnails?)/", re.I)
"""A folder of tables of contents or covers, for an address of which the record says nothing."""
_STATUSES = {"0": "open", "1": "restricted"}


class AddressLayout(NamedTuple):
    """The subfields of an address field, and the second indicators that mark a related resource."""

    related: str
    label: str
    coverage: str = ""
    terms: str = ""
    status: str = ""


MARC21 = AddressLayout(related="2", label="y", coverage="3", terms="ln", status="7")
UNIMARC = AddressLayout(related="12", label="2")


def make_rule(layout: AddressLayout) -> Reading:
    def read(draft: Draft, field: Field) -> None:
        draft.description.addresses += read_addresses(draft, field, layout)

    read.__doc__ = (
        f"Related if the second indicator is {' or '.join(layout.related)}, "
        "or if the words beside it name a cover, an excerpt or the like."
    )
    given = {
        FG.accessAddress: "u",
        FG.relatedAddress: "u",
        FG.linkText: layout.label,
        FG.coverage: layout.coverage,
        FG.addressNote: f"z{layout.terms}",
        FG.accessStatus: f"z{layout.status}",
        FG.accessRestrictions: f"z{layout.terms}{layout.status}",
    }
    return Reading(
        read, tuple((name, codes) for name, codes in given.items() if codes), in_every_script=False
    )


def read_addresses(draft: Draft, field: Field, layout: AddressLayout) -> Iterator[Address]:
    if field.first("t").strip() == "1":  # FOLIO's mark on the address of a suppressed holding.
        return
    label, coverage = _join(field, layout.label), _join(field, layout.coverage)
    note = _join(field, f"z{layout.terms}")
    status = _STATUSES.get(field.first(layout.status).strip(), "") or _read_status(note)
    related = field.indicators[1] in layout.related or _names_related(draft, (coverage, label, note))
    related = related or bool(_GONE.match(note))
    is_unexplained = field.indicators[1] not in "01" and not (label or coverage or note)
    for text in field.all("u"):
        # A bar after a space starts a subfield that was typed as text.
        if text := text.partition(" |")[0].strip():
            is_locator = bool(_LOCATOR.search(text))
            is_related = related or is_locator or (is_unexplained and bool(_ILLUSTRATIVE.search(text)))
            own_label = label or ("Find in a library" if is_locator else "")
            yield Address(_make_term(text), is_related, own_label, coverage, note, status)


def state_addresses(draft: Draft) -> None:
    """State what the record's addresses say of its manifestation."""
    addresses = draft.description.addresses
    addresses[:] = dict.fromkeys(addresses)
    draft.facts["manifestation"] += list_facts(addresses)
    for address in addresses:
        if not address.related and _RESOLVER.match(text := value_of(address.address)):
            numbers.add_other(draft, text, "doi")


def list_facts(addresses: Sequence[Address]) -> list[Fact]:
    """List the bare addresses, and the terms of access unless one address is open and another is not."""
    facts = [(FG.relatedAddress if entry.related else FG.accessAddress, entry.address) for entry in addresses]
    own = [address for address in addresses if not address.related]
    statuses = {address.status for address in own}
    if "open" in statuses and "restricted" not in statuses:
        facts.append((FG.accessRestrictions, literal("Open access")))
    elif "open" not in statuses:
        facts += (
            (FG.accessRestrictions, literal(sentence(address.note) or "Restricted access"))
            for address in own
            # A limit on one of several parts is no limit on the whole.
            if address.status == "restricted" and (not address.coverage or len(statuses) == 1)
        )
    return facts


def _join(field: Field, codes: str) -> str:
    texts = field.all(codes)
    return " ".join(" ".join(texts).split()).rstrip(" :;,") if texts else ""


def _read_status(note: str) -> str:
    """Only a limit is taken from words: a note that says "free" may go on to say for whom."""
    return wording.meaning_in("restrictions", note) if note and not access.denies_restrictions(note) else ""


def _names_related(draft: Draft, captions: Iterable[str]) -> bool:
    """Tell whether the words beside an address name something other than the publication itself."""
    meanings = {meaning for caption in captions if caption for meaning in _list_meanings(caption)}
    is_picture = draft.description.material in ("still image", "map", "object", "mixed")
    return "whole" not in meanings and ("related" in meanings or ("picture" in meanings and not is_picture))


@lru_cache(maxsize=1024)
def _list_meanings(caption: str) -> tuple[str, ...]:
    folded = fold(caption)
    if alone := wording.meanings("address-labels").get(folded):
        return (alone,)
    return tuple(
        wording.meanings("addresses")[found] for found in wording.phrases("addresses").findall(folded)
    )


def _make_term(address: str) -> Term:
    """Make an IRI, escaping what a browser would. What is no address at all stays text."""
    term = iri_or_literal(address)
    if is_iri(term) or "://" not in address.partition(" ")[0]:
        return term
    mended = iri_or_literal(_UNSAFE.sub(lambda found: f"%{ord(found[0]):02X}", address))
    return mended if is_iri(mended) else term
