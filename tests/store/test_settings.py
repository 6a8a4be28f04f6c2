"""Settings: what is taken, what is refused, and that they last."""

import json
from datetime import UTC, datetime

import pytest
from lxml import etree

from frbrgraph import Catalog, InputError
from frbrgraph.store import settings
from frbrgraph.store.setting_files import read_setting_file
from tests.conftest import ROOT

WORK = """@prefix fg: <https://w3id.org/frbrgraph/ontology#> . @prefix : <https://example.org/> .
:author a fg:Person ; fg:name "Tolstoy, Leo", "Tolstoi, Lew"@de .
:work a fg:Work ; fg:title "War and peace", "Krieg und Frieden"@de ; fg:principalCreator :author .
:text a fg:Expression ; fg:realizes :work .
:book a fg:Manifestation ; fg:embodies :text .
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" {}>{}<rect/></svg>'


@pytest.fixture
def loaded(catalog, tmp_path):
    (tmp_path / "work.ttl").write_text(WORK, encoding="utf-8")
    catalog.load(tmp_path / "work.ttl")
    return catalog


def read_stored(catalog):
    with catalog._view() as view:
        return settings.read_settings(view.ledger)


def test_the_command_sets_reads_lists_and_clears(loaded, run):
    assert run("settings", "title", "Town Library").output == ""
    assert run("settings", "title").output == "Town Library\n"
    assert "title        Town Library\ndescription\n" in run("settings").output
    assert json.loads(run("settings", "--json").output) == loaded.settings()
    run("settings", "title", "")
    assert loaded.settings() == dict.fromkeys(settings.KEYS, "")


def test_a_source_without_a_record_url_takes_the_general_one(loaded, run):
    run("settings", "record-url", "https://all.example/{id}")
    warned = run("settings", "record-url", "https://own.example/{id}", "--source", "own")
    assert 'Nothing has been loaded as "own"' in warned.stderr
    assert run("settings", "record-url", "--source", "own").output == "https://own.example/{id}\n"
    assert run("settings", "record-url", "--source", "other").output == "https://all.example/{id}\n"
    assert loaded.settings()["record-url:own"] == "https://own.example/{id}"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["licence"], "Did you mean license?"),
        (["base", "https://example.org/"], "There are title, description"),
        (["title", "x", "--source", "own"], "Only record-url takes --source"),
        (["title", "a\x1b[2J"], "character 2 is a control character"),
        (["contact", "a\nb"], "U+000A"),
        (["publisher", "a\udcff"], "U+DCFF"),
        *((["language", value], "is not a language") for value in ("xx", "none", "und", "Cyrl", "de fr")),
        (["record-url", "https://opac.example/"], "has no {id}"),
        (["record-url", "javascript:{id}"], "not an http or https URL"),
        (["record-url", "https://{id}/"], "not an http or https URL"),
        (["logo", "https://a.example;script-src/"], "not an http or https URL"),
        (["logo", "ftp://a.example/logo.png"], "not an http or https URL"),
        (["logo", "missing.png"], "there is no file"),
        (["logo", "work.ttl"], "not a PNG"),
        (["stylesheet", "catalog.frbr"], "there is no file"),
    ],
)
def test_a_bad_setting_is_refused(loaded, run, arguments, message):
    result = run("settings", *arguments)
    assert result.exit_code == 2 and message in result.stderr
    assert not any(loaded.settings().values())


def test_a_file_of_the_wrong_kind_or_size_is_refused(tmp_path):
    for content, message in ((b"\x89PNG\r\n", "not text in UTF-8"), (b" " * 2_000_001, "2 MB at most")):
        (tmp_path / "own.css").write_bytes(content)
        with pytest.raises(InputError, match=message):
            read_setting_file("stylesheet", str(tmp_path / "own.css"))


@pytest.mark.parametrize(
    "drawing",
    [
        SVG.format('onload="alert()"', ""),
        SVG.format("", "<g><script>alert()</script></g>"),
        SVG.format("", '<a x:href=" javascript:alert()"><set attributeName="href" to="alert()"/></a>'),
        SVG.format("", '<script xmlns="http://www.w3.org/1999/xhtml">alert()</script>'),
        '<?xml-stylesheet href="alert()"?>' + SVG.format("", ""),
        '<!DOCTYPE svg [<!ATTLIST svg onload CDATA "alert()">]>' + SVG.format("", ""),
    ],
)
def test_an_svg_logo_keeps_its_drawing_and_loses_its_scripts(tmp_path, drawing):
    (tmp_path / "logo").write_text(drawing)
    stored = read_setting_file("logo", str(tmp_path / "logo"))
    assert stored.name.endswith(".svg") and b"alert" not in stored.data
    assert etree.fromstring(stored.data).find("{*}rect") is not None


@pytest.mark.parametrize("language", ["de", "ger", "deu", "German"])
def test_the_language_is_the_default_for_headings(loaded, language):
    loaded.set_setting("language", language)
    work, german = "https://example.org/work", "Tolstoi, Lew. Krieg und Frieden"
    assert loaded.show(work).heading == loaded.search("peace")[0].heading == german
    assert loaded.browse("creators")[0].heading == "Tolstoi, Lew"
    assert loaded.bibliography("https://example.org/author").heading == "Tolstoi, Lew"
    assert "Krieg und Frieden" in loaded.cite(work)
    assert loaded.show(work, lang="und").heading == "Tolstoy, Leo. War and peace"


def test_settings_and_their_files_outlast_a_rebuild_and_a_backup(loaded, tmp_path):
    (tmp_path / "own.css").write_text("body { color: red }")
    loaded.set_setting("stylesheet", tmp_path / "own.css")
    loaded.rebuild(base_iri="https://library.example/")
    loaded.backup(tmp_path / "copy.frbr")
    with Catalog(tmp_path / "copy.frbr") as copy, copy._view() as view:
        assert copy.settings() == loaded.settings()
        assert settings.read_file(view.ledger, "stylesheet") == b"body { color: red }"


def test_only_a_write_that_changes_something_records_its_time(loaded, tmp_path, monkeypatch):
    assert (datetime.now(UTC) - read_stored(loaded).last_change).days == 0
    noted = []
    monkeypatch.setattr(settings, "note_change", noted.append)
    for write, changes in (
        (lambda: loaded.load(tmp_path / "work.ttl"), False),
        (lambda: loaded.load(ROOT / "data" / "comarc.xml"), True),
        (lambda: loaded.load(ROOT / "data" / "comarc.xml"), False),
        (loaded.rebuild, False),
        (lambda: loaded.rebuild(base_iri="https://library.example/"), True),
        (lambda: loaded.set_setting("license", "CC0-1.0"), True),
        (lambda: loaded.set_setting("license", "CC0-1.0"), False),
        (lambda: loaded.unload(file=tmp_path / "work.ttl"), True),
    ):
        noted.clear()
        write()
        assert bool(noted) == changes
