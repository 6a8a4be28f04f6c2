"""What the workbench's routes share: the catalogue, the author, and the way to make a write."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qsl

from starlette.datastructures import ImmutableMultiDict
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Route

from frbrgraph.edit.cataloguing.editing import Edit, editing
from frbrgraph.errors import FrbrgraphError, NotFoundError, StorageError
from frbrgraph.store.tables import history
from frbrgraph.store.views import Reader
from frbrgraph.translation import _
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import RefusalError, Site
from frbrgraph.web.workbench.advice import word_for_a_page

Form = ImmutableMultiDict[str, str]

_LARGEST_FORM = 4_000_000
"""Bytes."""


@dataclass
class Written:
    step: int = 0
    """The step of the history that the write made, once it has ended. It stays 0 if nothing changed."""


class Bench:
    def __init__(self, site: Site, folder: Path, author: str) -> None:
        self.folder, self.author = folder, author
        self.reader = Reader(folder)
        """Sees a write that has just ended. A visit's own view stays as it was when the request came."""
        self._site = site
        self._writing = threading.Lock()

    def route_page(self, path: str, answer: Callable[["Bench", Visit], Response | str]) -> Route:
        """Route a GET of /workbench/`path`."""

        def respond(visit: Visit, asked: object) -> Response | str:
            try:
                return answer(self, visit)
            except NotFoundError as error:
                raise NotFoundError(word_for_a_page(error)) from None

        return Route(f"/workbench/{path}", self._site.endpoint(respond))

    def route_form(self, path: str, answer: Callable[["Bench", Visit, Form], Response | str]) -> Route:
        """Route a POST to /workbench/`path`."""

        async def respond(request: Request) -> Response:
            form = await _read_form(request)
            return await self._site.answer(
                request, lambda visit, asked: answer(self, visit, form), tagged=False
            )

        return Route(f"/workbench/{path}", respond, methods=["POST"])

    @contextmanager
    def writing(self) -> Iterator[Written]:
        """Put this around a write, and then redirect to a page with `done=written.step` in its query."""
        written = Written()
        with self._writing:
            with self.reader.view() as view:
                last = history.read_last_number(view.ledger)
            yield written
            with self.reader.view() as view:
                written.step = history.find_latest_by(view.ledger, self.author, after=last)

    def editing(self) -> AbstractContextManager[Edit]:
        return editing(self.folder, "", self.reader.view, author=self.author)


def read_number(text: str) -> int:
    """Return 0 for anything but a whole number that the ledger can hold."""
    return int(text) if text.isdecimal() and len(text) < 16 else 0


def redirect(address: str) -> Response:
    return RedirectResponse(address, 303)


def show_again(page: str, error: FrbrgraphError) -> Response:
    """Answer a write that failed. Render the `page` with what was typed, and `failure=error`."""
    return HTMLResponse(page, 409 if isinstance(error, StorageError) else 400)


async def _read_form(request: Request) -> Form:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LARGEST_FORM:
            raise RefusalError(413, _("The form is too large. Nothing was changed."))
    return ImmutableMultiDict(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))
