"""A file of each format is cut at every byte, and must not pass for a whole one."""

import gzip
import io
import json
import zipfile
from pathlib import Path

import pyoxigraph as ox
import pytest

from frbrgraph.errors import InputError
from frbrgraph.readers.inputs import Input, Opened
from frbrgraph.readers.marc.record import Record
from frbrgraph.readers.protocol import MAY_BE_CUT, Rejected
from frbrgraph.readers.rdf_documents import read_document
from tests.readers.marc.formats.test_damage import in_aleph, in_iso_2709, in_json, in_lines, in_mrk, in_xml
from tests.readers.marc.formats.typed import frames_in, mrk, read

XML = b'<?xml version="1.0"?>\n<collection>\n%b<!-- next -->%b</collection>' % (in_xml(1), in_xml(2))
JSON = b"[%b,%b]" % (in_json(1), in_json(2))
HARVESTED = b"<record><header><identifier>a:1</identifier></header><metadata>%b</metadata></record>"
DELETION = b'<record><header status="deleted"><identifier>a:3</identifier></header></record>'
ENCLOSED = {
    "MARCXML": XML,
    "OAI-PMH": b"<OAI-PMH><ListRecords>%b%b</ListRecords></OAI-PMH>" % (HARVESTED % in_xml(1), DELETION),
    "any envelope": b"<export><exported>%b</exported>%b<count>2</count></export >" % (in_xml(1), in_xml(2)),
    "one record": in_xml(1).strip(),
    "JSON array": JSON,
    "JSON object": b'{"note": "]}", "records": %b, "count": 2}' % JSON,
    "UTF-16": XML.decode().encode("utf-16"),
}


def read_cut(data):
    """Return the records, and whether the cut was reported as an error or a reject."""
    try:
        results = read(data)
    except InputError:
        return [], True
    return [one for one in results if isinstance(one, Record)], any(isinstance(r, Rejected) for r in results)


@pytest.mark.parametrize("name", ENCLOSED)
def test_enclosed_records_show_every_cut(name):
    data = ENCLOSED[name]
    whole, reported = read_cut(data)
    assert whole
    assert not reported
    for size in range(len(data)):
        found, reported = read_cut(data[:size])
        assert reported, data[:size]
        assert found == whole[: len(found)]
    assert found == whole or name == "one record"


@pytest.mark.parametrize("write", [in_iso_2709, in_xml, in_json])
def test_records_end_to_end_show_every_cut_within_a_record(write):
    data = write(1) + write(2).strip(b"\n")
    whole = [one.fields for one in read(data)]
    for size in range(len(write(1)) + 1, len(data)):
        found, reported = read_cut(data[:size])
        assert [one.fields for one in found] == whole[: len(found)]
        assert reported or MAY_BE_CUT in [notice.kind for notice in found[1].notices]


@pytest.mark.parametrize("data", [XML + b"\n" + XML, JSON + JSON, XML + b"\n<!-- end -->\n\x1a"])
def test_joined_files_and_what_follows_the_end_are_no_cut(data):
    assert not read_cut(data)[1]


@pytest.mark.parametrize("write", [in_mrk, in_aleph, in_lines])
def test_a_record_cut_in_a_line_format_is_marked_as_open(write):
    data = write(1) + write(2).rstrip()
    for size in range(len(write(1)) + 1, len(data)):
        assert frames_in(data[:size])[-1].open_end


def zipped(data):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        files.writestr("books.mrk", data)
    return archive.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, zipped])
def test_a_cut_archive_is_refused(pack, tmp_path):
    data, path = pack(in_mrk(1) + in_mrk(2)), tmp_path / "books"
    for size in range(len(data)):
        path.write_bytes(data[:size])
        with pytest.raises(InputError), Input("books", path).open() as opened:
            frames_in(opened.stream.read())


def make_graph(syntax, works=2):
    turtle = "@prefix fg: <https://w3id.org/frbrgraph/ontology#> .\n" + "".join(
        f'<https://example.org/w{number}> a fg:Work ; fg:title "Été {number}" .\n' for number in range(works)
    )
    return ox.serialize(ox.parse(turtle, ox.RdfFormat.TURTLE), format=syntax).strip()


def read_triples(data):
    stream = io.BytesIO(data)
    try:
        document = read_document(Opened("typed", stream, data, stream.tell))
        return list(document.terms()) if document else []
    except InputError:
        return []


NESTED = (
    b'<rdf:Description xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="a:" rdf:about="a:1">'
    b'<p><rdf:Description rdf:about="a:2"><q>x</q></rdf:Description></p><!-- </rdf:Description> -->'
    b"</rdf:Description>"
)


@pytest.mark.parametrize(
    "data",
    [make_graph(ox.RdfFormat.RDF_XML), NESTED, make_graph(ox.RdfFormat.JSON_LD)],
    ids=["RDF/XML", "nested RDF/XML", "JSON-LD"],
)
def test_enclosed_rdf_is_refused_at_every_cut(data):
    assert read_triples(data)
    assert [size for size in range(len(data)) if read_triples(data[:size])] == []


@pytest.mark.parametrize("syntax", [ox.RdfFormat.TURTLE, ox.RdfFormat.N_TRIPLES, ox.RdfFormat.N_QUADS])
def test_other_rdf_is_refused_unless_it_is_cut_between_statements(syntax):
    data = make_graph(syntax)
    passed = [data[:size] for size in range(len(data)) if read_triples(data[:size])]
    assert passed
    assert all(start.rstrip().endswith(b" .") for start in passed)


@pytest.mark.parametrize("data", [XML.removesuffix(b"</collection>"), JSON[:-1]], ids=["XML", "JSON"])
@pytest.mark.parametrize("command", [("load", "--json"), ("convert", "-o", "out", "--json"), ("validate",)])
def test_each_command_reports_a_cut_between_records(command, data, run):
    Path("books").write_bytes(data)
    result = run(*command, "books", *(["--jobs", "1"] if "--json" in command else []))
    assert result.exit_code == 1
    assert "cut short" in " ".join(result.output.split())
    if "--json" in command:
        report = json.loads(result.stdout)
        assert (report["added"], report["damaged_files"]) == (2, ["books"])


def test_cut_rdf_xml_changes_nothing(run):
    data = make_graph(ox.RdfFormat.RDF_XML)
    Path("works.rdf").write_bytes(data)
    run("load", "works.rdf")
    before = run("export").stdout
    Path("works.rdf").write_bytes(data[: data.rindex(b"<", 0, data.rindex(b"rdf:about"))])
    for command in ("load", "validate"):
        result = run(command, "works.rdf")
        assert (result.exit_code, "cut short" in " ".join(result.output.split())) == (2, True)
    assert run("export").stdout == before


def reload(run, name, first, second):
    Path(name).write_bytes(first)
    assert run("load", name, "--jobs", "1").exit_code == 0
    Path(name).write_bytes(second)
    return json.loads(run("load", name, "--jobs", "1", "--json").stdout)


@pytest.mark.parametrize(("kept", "damaged"), [(2, ["works.nt"]), (19, [])])
def test_rdf_that_drops_much_of_its_earlier_version_gets_a_warning(kept, damaged, run):
    report = reload(run, "works.nt", *(make_graph(ox.RdfFormat.N_TRIPLES, size) for size in (20, kept)))
    assert (report["deleted"], report["damaged_files"]) == (20 - kept, damaged)
    assert [warning["kind"] for warning in report["warnings"]] == [MAY_BE_CUT] * len(damaged)


FULL = mrk("001 b1", "245 00 $aSalt roads", "500 $aWith a map", "650 #0 $aSalt").encode()


@pytest.mark.parametrize(
    ("data", "outcome", "damaged"),
    [
        (FULL[: FULL.index(b" a map")], "rejected", ["b.mrk"]),
        (FULL[: FULL.index(b"=245") - 1], "rejected", ["b.mrk"]),
        (FULL[: FULL.index(b"=650")], "replaced", ["b.mrk"]),
        (FULL[: FULL.index(b"=650")] + b"\n", "replaced", []),
        (FULL.replace(b"map", b"plan").rstrip(), "replaced", []),
        (FULL.rstrip(), "unchanged", []),
    ],
)
def test_a_cut_line_record_does_not_silently_replace_a_fuller_one(data, outcome, damaged, run):
    report = reload(run, "b.mrk", FULL, data)
    assert (report[outcome], report["damaged_files"]) == (1, damaged)
