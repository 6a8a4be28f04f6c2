import socket
import time
from contextlib import ExitStack, suppress

import pytest

from frbrgraph.web import connections
from tests.web.servers import ENDLESS, served

HALF_A_BODY = (
    b"POST /sparql HTTP/1.1\r\nHost: a\r\nContent-Type: application/sparql-query\r\n"
    b"Content-Length: 99\r\n\r\nASK"
)


def connect(client):
    return socket.create_connection(("127.0.0.1", client.base_url.port), timeout=10)


def read_to_the_end(connection):
    """Raises TimeoutError if the server keeps the connection."""
    received = b""
    with suppress(ConnectionError):
        while piece := connection.recv(65536):
            received += piece
    return received


@pytest.fixture
def impatient(sample_store, monkeypatch):
    monkeypatch.setattr(connections, "REQUEST_SECONDS", 0.5)
    with served(sample_store, seconds=1, workers=1) as client:
        yield client


@pytest.mark.parametrize(
    ("sent", "answers"),
    [
        (b"", 0),
        (b"GET / HTTP/1.1\r\nHo", 0),
        (HALF_A_BODY, 0),
        (b"GET /robots.txt HTTP/1.1\r\nHost: a\r\n\r\n" + HALF_A_BODY, 1),
    ],
    ids=["silent", "half a head", "half a body", "after a whole request"],
)
def test_an_unfinished_request_is_dropped_quietly(impatient, capfd, sent, answers):
    with connect(impatient) as connection:
        connection.sendall(sent)
        assert read_to_the_end(connection).count(b"HTTP/1.1 ") == answers
    assert impatient.get("/robots.txt").status_code == 200
    assert not capfd.readouterr().err


def test_a_trickle_does_not_put_off_the_deadline(impatient):
    with connect(impatient) as connection, pytest.raises(ConnectionError):
        connection.sendall(b"GET /")
        for _ in range(200):
            connection.sendall(b"a")
            time.sleep(0.05)


def test_an_answer_may_take_longer_than_a_request(impatient):
    assert "1 second" in impatient.get("/sparql", params={"query": ENDLESS}).text


def test_a_client_that_reads_nothing_is_dropped(sample_store, monkeypatch):
    monkeypatch.setattr(connections, "STALLED_SECONDS", 0.2)
    query = b"SELECT * { ?a ?b ?c . ?d ?e ?f } LIMIT 40000"
    with served(sample_store, workers=1) as client, connect(client) as connection:
        connection.sendall(HALF_A_BODY.replace(b"99", b"%d" % len(query)).replace(b"ASK", query))
        connection.settimeout(60)
        assert connection.recv(12) == b"HTTP/1.1 200"
        time.sleep(2)
        assert not read_to_the_end(connection).endswith(b"]}}\n")


def test_idle_connections_make_way_for_a_reader(sample_store, monkeypatch):
    monkeypatch.setattr(connections, "MAX_CONNECTIONS", 10)
    with served(sample_store) as client, ExitStack() as stack:
        idle = [stack.enter_context(connect(client)) for _ in range(40)]
        assert client.get("/robots.txt").status_code == 200
        assert all(read_to_the_end(connection) == b"" for connection in idle[:30])
