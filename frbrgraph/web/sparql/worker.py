"""The process that answers queries. Oxigraph cannot be interrupted, so the server kills this when it must."""

import faulthandler
import os
import re
import sys
from functools import partial
from itertools import islice
from pathlib import Path
from typing import BinaryIO

import msgspec
import pyoxigraph as ox

from frbrgraph.errors import FrbrgraphError, QueryError, StorageError
from frbrgraph.export.serialising import serialise
from frbrgraph.rdf.graph import Answer
from frbrgraph.rdf.query_limits import check_query_size
from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.sparql import formats, syntax
from frbrgraph.sparql.hints import list_hints
from frbrgraph.sparql.library import Source
from frbrgraph.sparql.ontology_graph import query_with_ontology
from frbrgraph.sparql.results import QueryResult, failures_reported
from frbrgraph.store.views import Reader, View
from frbrgraph.translation import _, translating
from frbrgraph.web.negotiation import HTML, MEDIA_TYPES, RDF_OR_PAGE, NotAcceptableError, negotiate
from frbrgraph.web.sparql.addresses import list_address_hints, resolve_in
from frbrgraph.web.sparql.jobs import ROWS_ON_A_PAGE, Job, Outcome, Table

_ROW_TYPES = {
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    HTML: "text/html",
}
_ROW_OFFERS = {media_type: format for format, media_type in _ROW_TYPES.items()} | {
    "application/json": "json",
    "application/xml": "xml",
    "text/xml": "xml",
}
_GRAPH_NAMES = {"json": "jsonld", "xml": "rdfxml"}
_ESCAPE = re.compile(r"\\\\|\\(?:u|U0000)00([4-7][0-9A-Fa-f])")
_OTHER_LETTER = str.maketrans("vV", "qQ")
_GRACE_SECONDS = 5


def main(store: str) -> None:
    reader = Reader(Path(store))
    with Path(os.devnull).open("w") as nowhere:
        print("ready", flush=True)
        for line in sys.stdin.buffer:
            job = msgspec.json.decode(line, type=Job)
            # If the server itself is killed, nobody else is left to stop the query.
            faulthandler.dump_traceback_later(job.seconds + _GRACE_SECONDS, exit=True, file=nowhere)
            with Path(job.output).open("wb") as output, translating(job.language):
                outcome = answer(reader, job, output)
            faulthandler.cancel_dump_traceback_later()
            sys.stdout.buffer.write(msgspec.json.encode(outcome) + b"\n")
            sys.stdout.buffer.flush()


def answer(reader: Reader, job: Job, output: BinaryIO) -> Outcome:
    try:
        with reader.view() as view, failures_reported():
            return Outcome(200, _write(view, _run(view, Source(job.query, _("The query"))), job, output))
    except NotAcceptableError as error:
        return Outcome(406, message=str(error))
    except StorageError as error:
        print(error, file=sys.stderr)
        return Outcome(503, message=_("The catalogue cannot be read just now. The server's log says why."))
    except FrbrgraphError as error:
        return Outcome(400, message=str(error))


def _run(view: View, source: Source) -> Answer:
    if syntax.find_update(source.text):
        raise QueryError(_("This endpoint is read-only: updates are refused."))
    check_query_size(source.text, source.name, _)
    try:
        _refuse_federation(source.text, view.base)
        return query_with_ontology(view.graph.store, source.text, view.base)
    except SyntaxError as error:
        hints = list_hints(source.text, partial(resolve_in, view))
        raise QueryError("\n".join([str(syntax.syntax_error(source, error)), *hints])) from None


def _refuse_federation(query: str, base: str) -> None:
    """With the word misspelt throughout, a query still parses unless the word was the keyword."""
    spelt_out = _ESCAPE.sub(_letter, query)
    misspelt = re.sub("(?i)service", lambda match: match[0].translate(_OTHER_LETTER), spelt_out)
    if misspelt == spelt_out:
        return
    try:
        ox.Store().query(misspelt, prefixes=PREFIXES, base_iri=base)
    except SyntaxError:
        if re.search(
            r"(?i)(?<![a-z_?$:-])service(?:silent)?(?:\s+[\w:]|\s*[<?$:])", syntax.skeleton(spelt_out)
        ):
            raise QueryError(
                _("SERVICE is refused: this endpoint answers only from its own catalogue.")
            ) from None
        raise


def _letter(escape: re.Match[str]) -> str:
    letter = chr(int(escape[1], 16)) if escape[1] else ""
    return letter if letter.isalpha() else escape[0]


def _write(view: View, answer: Answer, job: Job, output: BinaryIO) -> str:
    """Returns the media type."""
    is_graph = isinstance(answer, ox.QueryTriples)
    types, offers = (MEDIA_TYPES, RDF_OR_PAGE) if is_graph else (_ROW_TYPES, _ROW_OFFERS)
    named = _GRAPH_NAMES.get(job.format, job.format) if is_graph else job.format
    format = named if named in types else negotiate(job.accept, offers)
    if format == HTML:
        output.write(msgspec.json.encode(_table(view, answer, job.query)))
    elif isinstance(answer, ox.QueryTriples):
        serialise(answer, output, format)
    else:
        QueryResult(lambda: answer).write(output, format)
    return types[format]


def _table(view: View, answer: Answer, query: str) -> Table:
    warnings = [*list_hints(query, partial(resolve_in, view)), *list_address_hints(view, query)]
    if isinstance(answer, ox.QueryBoolean):
        return Table(["answer"], [[("true" if answer else "false", False)]], False, warnings)
    variables = ["subject", "predicate", "object"]
    if isinstance(answer, ox.QuerySolutions):
        variables = [variable.value for variable in answer.variables]
    rows = [
        [(formats.plain(node), isinstance(node, ox.NamedNode)) for node in row]
        for row in islice(answer, ROWS_ON_A_PAGE + 1)
    ]
    return Table(
        variables,
        rows[:ROWS_ON_A_PAGE],
        len(rows) > ROWS_ON_A_PAGE,
        warnings,
        isinstance(answer, ox.QueryTriples),
    )


if __name__ == "__main__":
    main(sys.argv[1])
