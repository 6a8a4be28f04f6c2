"""Find the entity behind an address that was copied from a browser's address bar."""

import re
from collections.abc import Iterator
from itertools import islice
from urllib.parse import parse_qs, unquote

from frbrgraph.rdf.terms import PREFIXES, Term, iri_or_literal, is_iri, node_of
from frbrgraph.search.references import resolve
from frbrgraph.sparql.hints import list_iris
from frbrgraph.store.views import View
from frbrgraph.translation import _
from frbrgraph.web.negotiation import split_suffix

_ADDRESS = re.compile(r"https?://[^/?#]*/([^?#]*)\??([^#]*)")
_INDEX_PAGE = re.compile(r"/(?:index(?:\.[\w-]+)?\.html)?$")
_MOST_CHECKED = 50
_MOST_STEPS = 12


def find_entity_at(view: View, address: str) -> Term:
    """Return the entity that has this IRI, or this page under any host. Empty if there is none."""
    candidates = (iri_or_literal(view.redirected(iri)) for iri in _list_readings(view.base, address))
    return next((term for term in candidates if is_iri(term) and _is_in_graph(view, term)), "")


def resolve_in(view: View, ref: str) -> Term:
    """Find the entity for a heading, record ID or IRI, or for the address of its page."""
    return find_entity_at(view, ref) or resolve(view.graph, view.index, ref)


def list_address_hints(view: View, query: str) -> Iterator[str]:
    addresses = (iri for iri in list_iris(query) if not iri.startswith(tuple(PREFIXES.values())))
    for address in islice(addresses, _MOST_CHECKED):
        entity, written = find_entity_at(view, address), f"<{address}>"
        if entity not in ("", written, f"<{view.base}{address}>"):
            yield _(
                "The catalogue does not use %(address)s as an IRI. Write %(iri)s instead.",
                address=written,
                iri=entity,
            )
        elif not entity and (address.startswith(view.base) or ":" not in address):
            yield _("Nothing in the catalogue has the IRI %(iri)s.", iri=written)


def _list_readings(base: str, address: str) -> Iterator[str]:
    """Yield the IRIs that an address may stand for.

    >>> list(_list_readings("urn:x:", "http://localhost:8000/work/1/index.html?lang=de"))[1:]
    ['urn:x:work/1', 'urn:x:1']
    """
    yield address if ":" in address else base + address
    if parts := _ADDRESS.match(address):
        yield from parse_qs(parts[2]).get("iri", [])[:1]
        page = split_suffix(_INDEX_PAGE.sub("", parts[1]))[0]
        for path in dict.fromkeys((page, unquote(page))):
            # The site may be mounted under any folder.
            steps = path.split("/")[-_MOST_STEPS:]
            yield from (base + "/".join(steps[first:]) for first in range(len(steps)))


def _is_in_graph(view: View, term: Term) -> bool:
    node, find = node_of(term), view.graph.store.quads_for_pattern
    patterns = ((node, None, None), (None, None, node), (None, node, None))
    return any(next(find(*pattern), None) is not None for pattern in patterns)
