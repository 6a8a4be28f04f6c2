import re
import signal
import socket
import subprocess
import sys
import tarfile

import pytest

from frbrgraph import Catalog
from frbrgraph.store.ledger import FILE_NAME
from tests.conftest import ROOT
from tests.web.workbench.benches import entered, make_client, running


@pytest.fixture(scope="module")
def inside(sample_store):
    with entered(sample_store) as client:
        yield client


@pytest.fixture(scope="module")
def outside(inside):
    with make_client(str(inside.base_url)) as client:
        yield client


def test_the_token_becomes_a_cookie_once_and_leaves_the_address(sample_store, caplog, capfd):
    with running(sample_store) as entrance, make_client(entrance) as first, make_client(entrance) as second:
        token = entrance.partition("=")[2]
        assert second.head(entrance).status_code == second.get(entrance[:-1]).status_code == 403
        response = first.get(entrance)
        assert (response.status_code, response.url.path, response.url.query) == (200, "/workbench/", b"")
        cookie = response.history[0].headers["set-cookie"]
        assert cookie.startswith(f"frbrgraph-workbench-{first.base_url.port}=") and token not in cookie
        assert "HttpOnly" in cookie and "SameSite=strict" in cookie
        refusal = second.get(entrance)
        assert refusal.status_code == 403 and "start it again" in refusal.text
        assert second.get("/?token=").status_code == second.get("/?token=ž").status_code == 403
        assert first.get(entrance).url.query == b""
    logged = [record.getMessage() for record in caplog.records if not record.name.startswith("http")]
    assert token not in repr((logged, capfd.readouterr()))


@pytest.mark.parametrize("method", ["GET", "HEAD", "POST", "OPTIONS"])
def test_without_the_cookie_only_static_files_are_served(outside, pride, method):
    paths = ["/", "/workbench/", "/sparql", "/nothing", "/dump.nt.gz", "/robots.txt", pride, f"{pride}.ttl"]
    paths += ["/static/", "/static/nothing.css", "/static/library/logo.png", "/static/%2e%2e/sparql"]
    assert {outside.request(method, path).status_code for path in paths} == {403}
    static = {
        outside.request(method, f"/static/{name}").status_code
        for name in ("site.css", "workbench/workbench.css")
    }
    assert static == {200 if method in ("GET", "HEAD") else 403}


def test_a_post_needs_our_origin_and_every_request_our_host(inside):
    def ask(**headers):
        request = inside.build_request("POST", "/sparql", data={"query": ""})
        del request.headers["Origin"]
        request.headers.update(headers)
        return inside.send(request).status_code

    port = inside.base_url.port
    assert ask(Origin=f"http://127.0.0.1:{port}") != 403
    assert ask(Origin=f"http://localhost:{port}", Host=f"localhost:{port}") != 403
    assert ask() == ask(Origin="null") == ask(Origin=f"http://127.0.0.1:{port + 1}") == 403
    assert ask(Origin=f"http://other.example:{port}", Host=f"other.example:{port}") == 403
    assert inside.get("/", headers={"Host": "other.example"}).status_code == 403


def test_other_sites_and_caches_get_nothing(inside, pride):
    for response in (inside.get(pride), inside.get("/nothing"), inside.options("/sparql")):
        headers = response.headers
        assert [name for name in headers if name.startswith("access-control")] == []
        assert (headers["cache-control"], headers["x-frame-options"]) == ("no-store", "DENY")
        assert "frame-ancestors 'none'" in headers["content-security-policy"]


def test_the_public_site_holds_no_part_of_it(site, inside, pride):
    assert "workbench" in inside.get(pride).text and "workbench" not in site.get(pride).text.lower()
    for path in ("/workbench/", "/workbench/review", "/static/workbench/workbench.css"):
        assert site.get(path, follow_redirects=True).status_code == 404


def test_it_starts_with_no_catalogue(tmp_path):
    with entered(tmp_path / "new.frbr") as client:
        assert {client.get(path).status_code for path in ("/", "/search?q=a", "/browse/works")} == {200}
    assert Catalog(tmp_path / "new.frbr").history() == []


def test_the_command_opens_a_catalogue_of_format_1_and_prints_its_token_once(tmp_path):
    with tarfile.open(ROOT / "tests" / "store" / "faults" / "formats" / "version-1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    (ledger,) = tmp_path.rglob(FILE_NAME)
    command = [
        sys.executable,
        "-m",
        "frbrgraph",
        "workbench",
        "--port=0",
        "--author=Ann",
        f"--store={ledger.parent}",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            entrance, token = re.search(
                r"(http://127.0.0.1:\d+/\?token=(\S+))", server.stdout.readline()
            ).groups()
            with make_client(entrance) as client:
                assert "<bdi>Ann</bdi>" in client.get(entrance).text
                assert "Author unknown" in client.get("/workbench/history").text
                assert client.get("/workbench/review").status_code == 200
            server.send_signal(signal.SIGINT)
            printed = "".join(server.communicate())
            assert server.returncode == 0 and "format 1 to format 2" in printed and token not in printed
        finally:
            server.kill()


def test_a_port_in_use_is_explained_and_no_catalogue_is_made(run, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("workbench", "--store", tmp_path / "new.frbr", "--port", taken.getsockname()[1])
    assert result.exit_code == 2 and "Choose another --port." in result.stderr
    assert not (tmp_path / "new.frbr").exists()
