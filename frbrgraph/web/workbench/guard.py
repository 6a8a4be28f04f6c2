"""Who gets in: the one browser that opened the printed address, from the workbench's own pages."""

import secrets
from collections.abc import Mapping
from pathlib import Path

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from frbrgraph.translation import N_, _, translating
from frbrgraph.web.languages import choose_interface

LOOPBACK = "127.0.0.1"

_READING = ("GET", "HEAD")
_HEADERS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # With `no-referrer`, a browser would send `Origin: null` with our own forms.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}
_POLICY = "frame-ancestors 'none'; form-action 'self'; base-uri 'none'"
_NO_COOKIE = N_(
    "Open the address that `frbrgraph workbench` printed. It works once. "
    "If it has been used, stop the workbench and start it again for a new one."
)
_OTHER_HOST = N_("The workbench answers only at the address that it printed.")
_OTHER_ORIGIN = N_("The workbench takes changes only from its own pages.")


class Guard:
    """Stands before every route. It serves `static_files`, by their paths, to anyone."""

    def __init__(self, inner: ASGIApp, port: int, static_files: Mapping[str, Path]) -> None:
        self._inner, self._static_files = inner, static_files
        self._token, self._session = secrets.token_urlsafe(32), secrets.token_urlsafe(32)
        # A browser keeps cookies by host, so two workbenches on one host need two names.
        self._cookie = f"frbrgraph-workbench-{port}"
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}
        self.entrance = f"http://{LOOPBACK}:{port}/?token={self._token}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._inner(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                _restrict(MutableHeaders(scope=message))
            await send(message)

        await self._choose_responder(Request(scope))(scope, receive, send_with_headers)

    def _choose_responder(self, request: Request) -> ASGIApp:
        host = request.headers.get("host", "")
        # Another name that leads here is another site's, which has pointed it at loopback.
        if host not in self._hosts:
            return _refuse(request, _OTHER_HOST)
        if request.method in _READING and (file := self._static_files.get(request.scope["path"])):
            return FileResponse(file)
        token = request.query_params.get("token", "") if request.method == "GET" else ""
        if _is_secret(token, self._token):
            self._token = ""
            return self._admit()
        if not _is_secret(request.cookies.get(self._cookie, ""), self._session):
            return _refuse(request, _NO_COOKIE)
        if token:
            return self._admit()
        # SameSite does not tell one port from another, and this does.
        if request.method not in _READING and request.headers.get("origin") != f"http://{host}":
            return _refuse(request, _OTHER_ORIGIN)
        return self._inner

    def _admit(self) -> Response:
        response = RedirectResponse("/workbench/", 303)
        response.set_cookie(self._cookie, self._session, httponly=True, samesite="strict")
        return response


def _is_secret(given: str, secret: str) -> bool:
    return bool(secret) and secrets.compare_digest(given.encode(errors="replace"), secret.encode())


def _refuse(request: Request, message: str) -> Response:
    with translating(choose_interface("", request.headers.get("accept-language", ""))):
        return PlainTextResponse(_(message) + "\n", 403)


def _restrict(headers: MutableHeaders) -> None:
    """Take back what the public site allows to other sites and to caches."""
    for name in [name for name in headers if name.startswith("access-control-") or name == "etag"]:
        del headers[name]
    headers.update(_HEADERS)
    public_policy = headers.get("content-security-policy", "default-src 'self'")
    headers["Content-Security-Policy"] = f"{public_policy}; {_POLICY}"
