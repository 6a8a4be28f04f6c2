"""The query operation of the SPARQL 1.1 Protocol, and the page on which people write queries."""

import os
from collections.abc import Iterator
from functools import cache, partial
from typing import BinaryIO
from urllib.parse import parse_qs

import msgspec
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response, StreamingResponse

from frbrgraph.rdf import ontology, queries
from frbrgraph.rdf.terms import PREFIXES, value_of
from frbrgraph.sparql.library import shipped_queries
from frbrgraph.translation import (
    N_,
    _,
)
from frbrgraph.web import linked_data
from frbrgraph.web.negotiation import HTML, RDF_OR_PAGE, negotiate
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import Asked, RefusalError, Site, data_response
from frbrgraph.web.sparql.jobs import Table
from frbrgraph.web.sparql.pool import Pool

_LONGEST_REQUEST = 2**20
_FORM, _DIRECT = "application/x-www-form-urlencoded", "application/sparql-query"
_READ_ONLY = N_("This endpoint is read-only: updates are refused.")
_FIRST_EXAMPLE = "research/most_published_works"


class Endpoint:
    def __init__(self, site: Site, pool: Pool) -> None:
        self._site, self._pool = site, pool

    async def respond(self, request: Request) -> Response:
        parameters = await _parameters(request)
        if request.method != "POST" and not parameters.keys() & {"query", "update"}:
            return await self._site.answer(request, self._about, tagged=False)
        query, accept = _query_in(parameters), request.headers.get("accept", "")
        format = parameters.get("format", [""])[0].lower()
        try:
            media_type, result = await self._pool.answer(query, accept, format, request.is_disconnected)
        except RefusalError as refusal:
            if "text/html" not in accept:
                raise
            return await self._site.answer(request, partial(self._page, query, refusal), tagged=False)
        if media_type == "text/html":
            with result:
                table = msgspec.json.decode(result.read(), type=Table)
            return await self._site.answer(request, partial(self._page, query, table), tagged=False)
        headers = {"Content-Length": str(os.fstat(result.fileno()).st_size)}
        return StreamingResponse(_chunks(result), headers=headers, media_type=media_type)

    def _about(self, visit: Visit, asked: Asked) -> Response:
        format = negotiate(asked.accept, RDF_OR_PAGE)
        if format != HTML:
            return data_response(linked_data.service(visit, format), format)
        example = queries.text_of(visit.query.get("example", _FIRST_EXAMPLE))
        return self._page(example, None, visit, asked)

    def _page(self, query: str, outcome: Table | RefusalError | None, visit: Visit, asked: Asked) -> Response:
        refusal = outcome if isinstance(outcome, RefusalError) else None
        page = visit.render(
            "sparql",
            query=query,
            table=None if refusal else outcome,
            problem=str(refusal or ""),
            limits=self._pool.limits,
            examples=_examples(),
            settings={
                "base": visit.view.base,
                "prefixes": PREFIXES,
                "terms": _terms(),
                "messages": {"sharedQuery": _("Shared query")},
            },
        )
        return HTMLResponse(page, refusal.status, refusal.headers) if refusal else HTMLResponse(page)


async def _parameters(request: Request) -> dict[str, list[str]]:
    kind = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    try:
        parameters = parse_qs(request.scope["query_string"].decode(), keep_blank_values=True, errors="strict")
        if request.method != "POST":
            return parameters
        if kind == "application/sparql-update":
            raise RefusalError(403, _(_READ_ONLY))
        if kind not in (_FORM, _DIRECT):
            raise RefusalError(415, f"Send the query as {_DIRECT}, or as the field `query` of {_FORM}.")
        body = (await _body(request)).decode("utf-8-sig")
        posted = {"query": [body]} if kind == _DIRECT else parse_qs(body, errors="strict")
    except UnicodeDecodeError:
        raise RefusalError(400, "The request is not UTF-8.") from None
    return {name: parameters.get(name, []) + posted.get(name, []) for name in (*parameters, *posted)}


async def _body(request: Request) -> bytes:
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > _LONGEST_REQUEST:
                raise RefusalError(413, _("A query may be 1 MB long at most. Send it in parts."))
    except ClientDisconnect:
        raise RefusalError(408, "The client went away.") from None
    return bytes(body)


def _query_in(parameters: dict[str, list[str]]) -> str:
    if "update" in parameters:
        raise RefusalError(403, _(_READ_ONLY))
    for name in ("default-graph-uri", "named-graph-uri"):
        if any(parameters.get(name, ())):
            raise RefusalError(
                400,
                f"The whole catalogue is the default graph. Leave out {name}. "
                f"For the ontology, write GRAPH <{ontology.IRI}> {{ ... }} in the query.",
            )
    texts = parameters.get("query", [])
    if len(texts) != 1 or not texts[0].strip():
        raise RefusalError(400, _("Give one query, in the parameter `query`."))
    return texts[0]


def _chunks(file: BinaryIO) -> Iterator[bytes]:
    with file:
        yield from iter(partial(file.read, 2**17), b"")


@cache
def _examples() -> dict[str, list[dict[str, str]]]:
    titles = {"research": N_("Research"), "tasks": N_("The user tasks of FRBR")}
    return {
        title: [
            {"name": query.name, "summary": query.summary, "text": queries.text_of(query.name)}
            for query in shipped_queries()
            if query.name.startswith(folder)
        ]
        for folder, title in titles.items()
    }


@cache
def _terms() -> list[str]:
    ours = (value_of(term) for term in ontology.statements() if term.startswith(f"<{PREFIXES['fg']}"))
    return sorted([*ours, PREFIXES["skos"] + "prefLabel", PREFIXES["skos"] + "altLabel"])
