"""The command line as a real process, whose streams are closed, cut off or set to a code page."""

import json
import os
import subprocess
import sys
from functools import partial

import pytest

from tests.conftest import ROOT

PRIDE = "Austen, Jane, 1775-1817. Pride and prejudice"
posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot start a process so")


@pytest.fixture
def start(sample_store, tmp_path):
    (tmp_path / "cut.mrc").write_bytes((ROOT / "data" / "sample.mrc").read_bytes()[:2000])
    (tmp_path / "bad.ttl").write_text("<urn:x:copy> a <https://w3id.org/frbrgraph/ontology#Item> .")
    settings = {"FRBRGRAPH_STORE": str(sample_store), "PYTHONIOENCODING": "cp1252", "PYTHONPATH": str(ROOT)}

    def start(*arguments, **streams):
        return subprocess.run(
            [sys.executable, "-m", "frbrgraph", *arguments],
            cwd=tmp_path,
            env=os.environ | settings,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
        )

    return start


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["validate", "bad.ttl"], 1),
        (["load", "cut.mrc", "--store", "new"], 1),
        (["show", "nothing-of-the-kind"], 2),
        (["show"], 2),
        (["--help"], 0),
        (["show", PRIDE], 0),
        (["export"], 0),
        (["query", "SELECT * { ?s ?p ?o }", "--format", "csv"], 0),
    ],
)
def test_a_closed_pipe_keeps_the_status(start, arguments, status):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        assert start(*arguments, stdout=pipe, stderr=pipe).returncode == status


@posix
@pytest.mark.parametrize(("descriptor", "name"), [(0, b"Standard input"), (1, b"Standard output")])
def test_a_closed_stream_is_named(start, descriptor, name, tmp_path):
    ended = start("load", "-", "--store", "new", preexec_fn=partial(os.close, descriptor))
    assert (ended.returncode, name + b" is closed" in ended.stderr) == (2, True)
    assert not (tmp_path / "new").exists()


@posix
def test_a_load_needs_no_standard_error(start):
    ended = start("load", "cut.mrc", "--store", "new", preexec_fn=partial(os.close, 2))
    assert (ended.returncode, b"1 rejected" in ended.stdout) == (1, True)


def test_a_pipe_gets_utf_8_whatever_the_code_page(start):
    assert "├─ French — Orgueil et prévention" in start("show", PRIDE).stdout.decode()
    assert "prévention" in str(json.loads(start("show", PRIDE, "--json").stdout.decode()))
    assert "Чай" in start("show", "Чай nowhere").stderr.decode()
