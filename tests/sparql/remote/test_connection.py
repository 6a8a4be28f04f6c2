import base64
import threading

import pytest

from frbrgraph.errors import InputError, QueryError
from frbrgraph.sparql.remote.connection import Connection
from frbrgraph.sparql.remote.endpoint import Endpoint
from tests.sparql.remote.servers import free_port, relay

JSON = {"Content-Type": "application/sparql-results+json"}
NO = (200, JSON, b'{"head": {}, "boolean": false}')


def always(*answer):
    return relay("", lambda *_: answer)


@pytest.mark.parametrize(
    "answer, message",
    [
        ((404, {}, b"<html>Not found</html>"), "HTTP 404. Is it a SPARQL endpoint"),
        ((200, {"Content-Type": "text/html"}, b"<html></html>"), "text/html, not with SPARQL results"),
        ((400, {}, b"No such function\nat line 2"), "HTTP 400: No such function."),
        ((503, {}, b""), "Try again later"),
        ((200, JSON, b'{"head": {"vars": ["s"]}, "results": {"bindings": ['), "cut short"),
        ((200, JSON | {"Content-Length": 999}, NO[2]), "broke off"),
        ((200, JSON | {"X-SQL-State": "S1TAT"}, NO[2]), "only part of the answer"),
    ],
)
def test_a_bad_answer_is_an_error_that_names_the_server(answer, message):
    with always(*answer) as url, pytest.raises(QueryError, match=f"{url}.*{message}"):
        Endpoint(url).run("SELECT ?s { ?s ?p ?o }")


def test_a_server_that_is_not_running():
    with pytest.raises(QueryError, match="cannot be reached"):
        Connection(f"http://127.0.0.1:{free_port()}/query").query("ASK {}")


def test_a_silent_server_names_the_setting(monkeypatch):
    monkeypatch.setenv("FRBRGRAPH_TIMEOUT", "0.05")
    over = threading.Event()
    with relay("", lambda *_: over.wait() and NO) as url:
        with pytest.raises(QueryError, match="FRBRGRAPH_TIMEOUT"):
            Connection(url).query("ASK {}")
        over.set()


@pytest.mark.parametrize("url", ["", "catalog.frbr", "127.0.0.1:7878", "http://", "http://127.0.0.1:port/"])
def test_what_is_not_an_address_is_refused(url):
    with pytest.raises(InputError, match="looks like http://"):
        Endpoint(url)


def test_a_password_in_the_address_is_refused_and_not_repeated():
    with pytest.raises(InputError, match="FRBRGRAPH_PASSWORD") as refusal:
        Endpoint(f"http://ana:hush@127.0.0.1:{free_port()}/query")
    assert "hush" not in str(refusal.value)


def test_a_password_is_sent_once_it_is_asked_for_and_from_then_on(monkeypatch):
    monkeypatch.setenv("FRBRGRAPH_USER", "ana")
    monkeypatch.setenv("FRBRGRAPH_PASSWORD", "geslo")
    heard = []

    def guard(text, headers, forward):
        heard.append(headers["Authorization"])
        return NO if heard[-1] else (401, {"WWW-Authenticate": 'Basic realm="store"'}, b"")

    with relay("", guard) as url:
        connection = Connection(url)
        connection.update("CLEAR SILENT GRAPH <urn:one>")
        connection.update("CLEAR SILENT GRAPH <urn:two>")
    assert heard == [None, *["Basic " + base64.b64encode(b"ana:geslo").decode()] * 2]


def test_a_token_is_sent_and_never_shown(monkeypatch):
    monkeypatch.setenv("FRBRGRAPH_TOKEN", "hush")
    with (
        relay("", lambda _, headers, __: (403, {}, f"bad: {headers['Authorization']}".encode())) as url,
        pytest.raises(QueryError, match=r"bad: Bearer \*\*\*"),
    ):
        Connection(url).query("ASK {}")


def test_a_redirect_within_the_server_keeps_the_update():
    heard = []

    def moved(text, *_):
        heard.append(text)
        return (302, {"Location": "/elsewhere"}, b"") if len(heard) == 1 else NO

    with relay("", moved) as url:
        Connection(url).update("CLEAR SILENT GRAPH <urn:one>")
    assert heard == ["CLEAR SILENT GRAPH <urn:one>"] * 2


def test_a_redirect_to_another_server_is_not_followed():
    heard = []
    with (
        relay("", lambda text, *_: heard.append(text) or NO) as other,
        always(307, {"Location": other}, b"") as url,
        pytest.raises(QueryError, match="redirects to another server"),
    ):
        Connection(url).query("ASK {}")
    assert heard == []
