"""HTTP to one SPARQL server: credentials, redirects, retries, and errors in words."""

import os
import shutil
import time
import urllib.request
from collections.abc import Sequence
from dataclasses import dataclass
from email.message import Message
from http.client import HTTPException, IncompleteRead
from tempfile import SpooledTemporaryFile
from typing import IO
from urllib.error import HTTPError
from urllib.parse import urljoin, urlsplit

from SPARQLWrapper import JSON, POST, SPARQLWrapper

from frbrgraph.errors import InputError, QueryError

_WAITS = (0.25, 1, 3, 8)
"""Seconds before each further attempt, unless the server asks for longer."""
_LONGEST_WAIT = 60
_PASSING = (408, 429, 502, 503, 504)
_REDIRECTS = (301, 302, 307, 308)
_CREDENTIALS = "FRBRGRAPH_USER and FRBRGRAPH_PASSWORD, or FRBRGRAPH_TOKEN"
TOO_LARGE = "SR325"
"""Virtuoso's code for a transaction that its log will not take, however often it is tried."""


class UnansweredError(QueryError):
    """No usable answer came, so the server may or may not have acted."""

    wait = 0


@dataclass(frozen=True)
class Reply:
    headers: Message
    body: IO[bytes]


class _Request(SPARQLWrapper):
    """SPARQLWrapper spells the request. We send it, as its own opener hands credentials to any redirect."""

    def __init__(self, url: str, text: str, form: str, graphs: Sequence[str]) -> None:
        super().__init__(url, returnFormat=JSON, agent="frbrgraph")
        self.setMethod(POST)
        self.setOnlyConneg(True)
        self.queryString, self.queryType = text, form
        for graph in graphs:
            self.addParameter("default-graph-uri", graph)

    def spelt(self) -> urllib.request.Request:
        return self._createRequest()


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """The standard handler would turn a POST into a GET, and so drop an update without a word."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


class Connection:
    """`patient` is for long transfers: it also waits for a server that has faltered or is restarting."""

    def __init__(self, url: str, *, patient: bool = False) -> None:
        self.url = checked(url)
        self._patient = patient
        self._has_answered = False
        self._timeout = _timeout()
        self._token = os.environ.get("FRBRGRAPH_TOKEN", "").strip()
        self._user, self._password = (
            os.environ.get("FRBRGRAPH_USER", ""),
            os.environ.get("FRBRGRAPH_PASSWORD", ""),
        )
        if not (self._token.isascii() and self._token.isprintable()):
            raise InputError("FRBRGRAPH_TOKEN has characters that no token has. Set it again.")
        self._passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
        self._basic = ""
        """The header that the server has asked for, so that no batch has to be sent twice."""
        self._go_to(url)

    def query(self, text: str, graphs: Sequence[str] = ()) -> Reply:
        return self._send(text, "SELECT", graphs)

    def update(self, text: str) -> None:
        """`text` may be sent more than once, so it must be safe to repeat."""
        self._send(text, "INSERT", ())

    def _go_to(self, url: str) -> None:
        self._address = url
        if self._user:
            self._passwords.add_password(None, url, self._user, self._password)

    def _send(self, text: str, form: str, graphs: Sequence[str]) -> Reply:
        for wait in _WAITS:
            try:
                return self._attempt(text, form, graphs)
            except UnansweredError as failure:
                time.sleep(min(max(wait, failure.wait), _LONGEST_WAIT))
        return self._attempt(text, form, graphs)

    def _attempt(self, text: str, form: str, graphs: Sequence[str], hops: int = 5) -> Reply:
        try:
            return self._exchange(_Request(self._address, text, form, graphs).spelt())
        except HTTPError as error:
            self._has_answered = True
            if error.code not in _REDIRECTS or not hops:
                raise self._refusal(error) from None
            self._follow(urljoin(self._address, error.headers.get("Location", "")))
            return self._attempt(text, form, graphs, hops - 1)
        except (OSError, HTTPException, ValueError) as error:
            raise self._failure(getattr(error, "reason", error)) from None

    def _exchange(self, request: urllib.request.Request) -> Reply:
        handlers: list[urllib.request.BaseHandler] = [_NoRedirects()]
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        elif self._basic:
            request.add_unredirected_header("Authorization", self._basic)
        elif self._user:
            # A password is sent only once the server has asked for it, and in the way that it asked.
            handlers.append(urllib.request.HTTPDigestAuthHandler(self._passwords))
            handlers.append(urllib.request.HTTPBasicAuthHandler(self._passwords))
        with urllib.request.build_opener(*handlers).open(request, timeout=self._timeout) as response:
            self._has_answered = True
            if (sent := request.get_header("Authorization", "")).startswith("Basic "):
                self._basic = sent
            body = SpooledTemporaryFile(max_size=2**24)  # noqa: SIM115 (it lives as long as the reply)
            shutil.copyfileobj(response, body)
            if response.length:
                raise IncompleteRead(b"")
            return Reply(response.headers, body)

    def _follow(self, location: str) -> None:
        old, new = urlsplit(self._address), urlsplit(location)
        upgraded = new.scheme == "https" and new.netloc == old.netloc
        if new[:2] != old[:2] and not upgraded:
            raise QueryError(
                f"{self.url} redirects to another server, {location}. Nothing was sent there; "
                "if you trust it, give that address."
            )
        self._go_to(location)

    def _refusal(self, error: HTTPError) -> QueryError:
        said = self._words_of(error)
        opening = f"{self.url} answered HTTP {error.code}" + (f": {said}" if said else "")
        # Virtuoso reports a missing permission as an internal error.
        if error.code in (401, 403) or ":SECURITY:" in said:
            advice = "Check" if has_credentials() else "If it needs credentials, set"
            return QueryError(f"{opening}. {advice} {_CREDENTIALS}.")
        if error.code in _PASSING or (error.code == 500 and self._patient and TOO_LARGE not in said):
            failure = UnansweredError(f"{opening}. Try again later.")
            asked = error.headers.get("Retry-After", "")
            failure.wait = int(asked) if asked.isdecimal() else 0
            return failure
        if error.code in (404, 405, 415, 501):
            return QueryError(f"{opening}. Is it a SPARQL endpoint? Most end in /sparql or /query.")
        return QueryError(f"{opening}.")

    def _words_of(self, error: HTTPError) -> str:
        """The first line of the server's own explanation, less any secret that it echoes."""
        try:
            text = error.read(4096).decode(errors="replace").strip()
        except (OSError, HTTPException):
            return ""
        if text.startswith("<") or (error.code == 401 and self._user):
            return ""
        for secret in filter(None, (self._token, self._password)):
            text = text.replace(secret, "***")
        return text.partition("\n")[0][:300].rstrip(". \r")

    def _failure(self, reason: object) -> QueryError:
        if isinstance(reason, TimeoutError):
            kind = UnansweredError if self._patient and self._has_answered else QueryError
            return kind(
                f"{self.url} was silent for {self._timeout:g} s. FRBRGRAPH_TIMEOUT sets how long to wait."
            )
        if isinstance(reason, IncompleteRead | ConnectionResetError | BrokenPipeError):
            return UnansweredError(f"{self.url} broke off its answer. It may have a time limit.")
        if isinstance(reason, HTTPException):
            return QueryError(f"{self.url} does not answer in HTTP. Check the address and its port.")
        kind = UnansweredError if self._patient and self._has_answered else QueryError
        words = getattr(reason, "strerror", None) or reason
        return kind(
            f"{self.url} cannot be reached: {words}. Check the address, and that the server is running."
        )


def has_credentials() -> bool:
    return bool(os.environ.get("FRBRGRAPH_USER") or os.environ.get("FRBRGRAPH_TOKEN"))


def checked(url: str) -> str:
    """`url`, if it can be a server's. One with a password in it is refused without being repeated."""
    if "@" in url.partition("?")[0].split("://")[-1].partition("/")[0]:
        raise InputError(f"The address has credentials in it, where others can see them. Set {_CREDENTIALS}.")
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable or not url.isascii() or " " in url:
        raise InputError(
            "The address of a SPARQL server looks like http://localhost:7878/query. This one does not."
        )
    return url


def _timeout() -> float:
    seconds = os.environ.get("FRBRGRAPH_TIMEOUT") or "300"
    if not seconds.replace(".", "", 1).isdecimal() or not 0 < float(seconds) < 1e6:
        raise InputError(f'FRBRGRAPH_TIMEOUT is "{seconds}", which is not a number of seconds.')
    return float(seconds)
