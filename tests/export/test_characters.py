"""Text that XML cannot hold."""

import gzip
from xml.etree import ElementTree

import pytest

WORK = '<http://localhost:8000/work/w> a fg:Work ; fg:title "Be{}fore" .'
PREFIX = "@prefix fg: <https://w3id.org/frbrgraph/ontology#> .\n"


@pytest.mark.parametrize("code", ["0000", "0001", "000C", "FFFF"])
def test_a_load_warns_and_the_catalogue_can_still_be_published(run, tmp_path, code):
    (tmp_path / "a.ttl").write_text(PREFIX + WORK.format(f"\\u{code}"))
    loaded = run("load", "a.ttl")
    assert loaded.exit_code == 0 and f"U+{code}" in loaded.output and "line 2" in loaded.output
    assert run("publish", "site", "--jobs", 1).exit_code == 0
    dump = gzip.decompress((tmp_path / "site/dump.rdf.gz").read_bytes())
    for document in (dump, (tmp_path / "site/work/w.rdf").read_bytes()):
        assert "Be\ufffdfore" in ElementTree.fromstring(document).itertext()
    assert "Be\ufffdfore" not in (tmp_path / "site/work/w.ttl").read_text(encoding="utf-8")


def test_tabs_and_line_breaks_get_no_warning(run, tmp_path):
    (tmp_path / "a.ttl").write_text(PREFIX + WORK.format(r"\t\r\n\\u0001"))
    loaded = run("load", "a.ttl")
    assert loaded.exit_code == 0 and "U+" not in loaded.output


def test_an_edit_warns_and_the_catalogue_can_still_be_exported(catalog, tmp_path, caplog):
    with catalog.edit() as edit:
        edit.work("Be\x01fore")
    assert "fg:title: A value has the character U+0001" in caplog.text
    catalog.export(tmp_path / "all.rdf")
    assert "Be\ufffdfore" in ElementTree.parse(tmp_path / "all.rdf").getroot().itertext()
