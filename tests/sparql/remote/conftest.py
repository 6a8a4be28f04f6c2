import pytest

from frbrgraph.sparql.remote import connection
from tests.sparql.remote import servers


@pytest.fixture(scope="session")
def oxigraph(tmp_path_factory):
    with servers.oxigraph(tmp_path_factory.mktemp("oxigraph")) as url:
        yield url


@pytest.fixture(scope="session")
def virtuoso(tmp_path_factory):
    with servers.virtuoso(tmp_path_factory.mktemp("virtuoso")) as url:
        yield url


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    """No credentials of the developer's, and no waiting between attempts."""
    for name in ("USER", "PASSWORD", "TOKEN", "TIMEOUT"):
        monkeypatch.delenv(f"FRBRGRAPH_{name}", raising=False)
    monkeypatch.setattr(connection, "_WAITS", (0, 0))


@pytest.fixture
def writable_virtuoso(virtuoso, monkeypatch, plain_environment):
    monkeypatch.setenv("FRBRGRAPH_USER", "dba")
    monkeypatch.setenv("FRBRGRAPH_PASSWORD", "dba")
    return virtuoso


@pytest.fixture(params=["oxigraph", "writable_virtuoso"], ids=["oxigraph", "virtuoso"])
def server(request):
    return request.getfixturevalue(request.param)
