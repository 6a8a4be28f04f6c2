"""Putting the workbench together, and running it until it is interrupted."""

import logging
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import uvicorn
from starlette.routing import Route

from frbrgraph.store import cache, ledger
from frbrgraph.store.steps.journal import choose_author
from frbrgraph.store.views import Reader
from frbrgraph.store.write.transaction import writing
from frbrgraph.web.application import route_site
from frbrgraph.web.serving import listening, make_server
from frbrgraph.web.site import Site
from frbrgraph.web.sparql.jobs import Limits
from frbrgraph.web.workbench import history, regrouping
from frbrgraph.web.workbench.bench import Bench
from frbrgraph.web.workbench.cataloguing import routes as cataloguing
from frbrgraph.web.workbench.frame import list_static_files, make_workbench_templates
from frbrgraph.web.workbench.guard import LOOPBACK, Guard
from frbrgraph.web.workbench.review import Review
from frbrgraph.web.workbench.review_queue import ReviewQueue
from frbrgraph.web.workbench.source_records import show_record

_QUERY_LIMITS = Limits(seconds=30, megabytes=1024, workers=2)


def run_workbench(
    folder: Path, port: int, author: str, model: str | bool, ready: Callable[[str], object]
) -> None:
    with (
        listening(LOOPBACK, port) as listener,
        open_workbench(folder, listener.getsockname()[1], author, model) as (server, entrance),
    ):
        ready(entrance)
        server.run([listener])


@contextmanager
def open_workbench(
    folder: Path, port: int, author: str, model: str | bool = False
) -> Iterator[tuple[uvicorn.Server, str]]:
    """Give a server that has yet to run, and the address that lets one browser in."""
    _prepare_catalogue(folder)
    author = choose_author(author).encode(errors="replace").decode()
    site = Site(Reader(folder), "", make_workbench_templates(author))
    bench = Bench(site, folder, author)
    queue = ReviewQueue(folder, model)
    guard = Guard(
        route_site(site, folder, _QUERY_LIMITS, _list_routes(bench, queue)), port, list_static_files()
    )
    with closing(bench.reader):
        if model:  # Now, so that its download or its failure shows in the terminal.
            with bench.reader.view() as view:
                queue.rebuild(view)
        yield make_server(guard), guard.entrance


def _list_routes(bench: Bench, queue: ReviewQueue) -> list[Route]:
    return [
        *Review(queue).list_routes(bench),
        *regrouping.list_routes(bench),
        *history.list_routes(bench),
        *cataloguing.list_routes(bench),
        bench.route_page("record", show_record),
        bench.route_page("", lambda bench, visit: visit.render("start")),
    ]


def _prepare_catalogue(folder: Path) -> None:
    """Make the catalogue, or bring it up to date, so that the first save does not have to."""
    is_new = not (folder / ledger.FILE_NAME).exists()
    if not is_new:
        with closing(Reader(folder)) as reader, reader.view() as view:
            if cache.is_current(view.ledger):
                return
    with writing(folder, create=True):
        pass
    if is_new:
        logging.getLogger("frbrgraph").warning("%s: there was no catalogue here, so this one is new.", folder)
