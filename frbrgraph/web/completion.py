"""The route that completes headings and codes for a field. static/completion.js calls it."""

from starlette.responses import JSONResponse, Response

from frbrgraph.errors import InputError
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import PREFIXES, value_of
from frbrgraph.search import completion
from frbrgraph.search.completion import Completion
from frbrgraph.translation import _, format_list
from frbrgraph.translation.code_names import name_code
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import Asked

_CODE_PREFIXES = {
    "languages": "language",
    "roles": "relator",
    "content-types": "content",
    "carriers": "carrier",
    "countries": "country",
}
_LONGEST_TEXT = 300


def answer_completion(visit: Visit, asked: Asked) -> Response:
    found = list_completions(visit, visit.query.get("kind", ""), visit.query.get("q", ""))
    return JSONResponse([heading._asdict() for heading in found])


def list_completions(visit: Visit, kind: str, typed: str) -> list[Completion]:
    typed = typed[:_LONGEST_TEXT].strip()
    if kind in completion.KINDS:
        return completion.complete(visit.view.index, visit.view.graph, kind, typed, visit.lang)
    if kind in _CODE_PREFIXES:
        return _complete_code(PREFIXES[_CODE_PREFIXES[kind]], typed, visit.lang) if typed else []
    raise InputError(
        _("Give `kind` as one of: %(kinds)s.", kinds=format_list((*completion.KINDS, *_CODE_PREFIXES)))
    )


def _complete_code(namespace: str, typed: str, lang: str) -> list[Completion]:
    """The code that was typed comes first, and then the shortest names: German before Swiss German."""
    named = ((term, name_code(term, lang)) for term in codes.list_codes(namespace))
    found = sorted(
        (codes.code_of(term) != typed.lower(), len(name), name, value_of(term))
        for term, name in named
        if completion.fits(typed, f"{name} {codes.code_of(term)}")
    )
    return [Completion(iri, name) for *_order, name, iri in found[: completion.MOST]]
