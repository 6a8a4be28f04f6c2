"""Downloads for reference managers: of an entity, of a search and of a bibliography."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from starlette.responses import Response

from frbrgraph.display.citations.citing import cite_hits, find_citable, read_citations
from frbrgraph.display.citations.formats.writing import FORMATS, find_format, format_citations
from frbrgraph.errors import NotFoundError
from frbrgraph.rdf.terms import Term, value_of
from frbrgraph.search.search import search
from frbrgraph.text import fold
from frbrgraph.translation import _
from frbrgraph.web.pages.search_limits import read_limits
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import Asked

MOST_FROM_A_SEARCH = 500
_LONGEST_NAME = 60


class Download(NamedTuple):
    label: str
    href: str
    file_name: str


def link_entity_files(visit: Visit, entity: Term, heading: str) -> list[Download]:
    """What has one edition shares that edition's files, which keeps a static site small."""
    citable = find_citable(visit.view.graph, entity)
    owner = value_of(min(citable) if len(citable) == 1 else entity)
    return [
        Download(label, visit.links.data(owner, suffix, lang=visit.links.lang), _name_file(heading, suffix))
        for label, suffix, _media_type in (FORMATS.values() if citable else ())
    ]


def link_search_files(visit: Visit) -> list[Download]:
    query = {**visit.query, "page": ""}
    return [
        Download(label, visit.links.page(f"search{suffix}", **query), _name_file(query.get("q", ""), suffix))
        for label, suffix, _media_type in FORMATS.values()
    ]


def make_static_files(visit: Visit, entity: Term) -> Iterator[tuple[str, str]]:
    """Yield the suffix and the text of each file that `link_entity_files` expects beside an entity's page."""
    citable = find_citable(visit.view.graph, entity)
    if len(citable) > 1 or entity in citable:
        citations = read_citations(visit.view.graph, citable, visit.lang)
        for name, format in FORMATS.items():
            yield format.suffix, format_citations(citations, name) + "\n"


def answer_entity(visit: Visit, entity: Term, heading: str, format: str) -> Response:
    citations = read_citations(visit.view.graph, find_citable(visit.view.graph, entity), visit.lang)
    if not citations:
        raise NotFoundError(_("This has no edition or event to cite."))
    return attach(format_citations(citations, format), heading, format)


def answer_search(visit: Visit, asked: Asked) -> Response:
    words, format = visit.query.get("q", ""), find_format(asked.raw_path)
    limits = read_limits(visit.query)
    hits = search(visit.view.index, words, **limits, limit=MOST_FROM_A_SEARCH, facets=False)
    return attach(cite_hits(visit.view.graph, hits, format, visit.lang, MOST_FROM_A_SEARCH), words, format)


def attach(text: str, heading: str, format: str) -> Response:
    disposition = f'attachment; filename="{_name_file(heading, FORMATS[format].suffix)}"'
    return Response(
        text + "\n", media_type=FORMATS[format].media_type, headers={"Content-Disposition": disposition}
    )


def _name_file(heading: str, suffix: str) -> str:
    """Keep only what is safe in a header and on any disk.

    >>> _name_file('Brontë, "Anne"/..', ".ris"), _name_file("源氏物語", ".bib")
    ('references-bronte-anne.ris', 'references.bib')
    """
    words = re.findall("[a-z0-9]+", fold(heading))
    return "-".join(["references", *words])[:_LONGEST_NAME].rstrip("-") + suffix
