"""Real records against the profiles of the BIBFRAME Interoperability Group."""

import io
from itertools import islice

import pyshacl
import pytest
import rdflib
from rdflib.namespace import RDF, SH

from frbrgraph import Catalog

BF = rdflib.Namespace("http://id.loc.gov/ontologies/bibframe/")
GPO = "marc21/gpo-monthly/"
FILES = {
    "Monograph": ["marc21/traject/test_data.utf8.mrc", "marc21/gpo-nist/UTF8/nbs_monograph_utf8.mrc"],
    "Serial": [
        f"{GPO}Discontinuation_of_Microfiche_Distribution_to_FDLP_Libraries/"
        "Microfiche_Discontinuation_Serial_Records_354_utf8.mrc",
        "unimarc/sciencespo/periouni.mrc",
    ],
}


def read_profile(shared, other):
    """The mandatory elements only: under `sh:node`, a missing optional one would count as a violation."""
    shapes = rdflib.Graph().parse(shared / "specs/big/v0.2.0-all.ttl")
    for shape in list(shapes.subjects(SH.targetClass, None)):
        if f"big:{other}:" in shape:
            shapes.remove((shape, SH.targetClass, None))
    for optional in list(shapes.subjects(SH.severity, SH.Warning)):
        shapes.remove((None, SH.property, optional))
    return shapes


@pytest.mark.parametrize("profile, other", [("Monograph", "Serial"), ("Serial", "Monograph")])
def test_records_that_name_their_agency_and_date_have_no_violation(shared, tmp_path, profile, other):
    records = []
    for name in FILES[profile]:
        found = (shared / "records" / name).read_bytes().split(b"\x1d")
        tag = b"801" if "unimarc" in name else b"040"
        with_agency = (record for record in found if tag in list_tags(record))
        records += [record + b"\x1d" for record in islice(with_agency, 6)]
    (tmp_path / "records.mrc").write_bytes(b"".join(records))
    output = io.BytesIO()
    with Catalog(tmp_path / "store") as catalog:
        catalog.load(tmp_path / "records.mrc", jobs=1)
        catalog.export(output, vocabulary="bibframe")
    graph = rdflib.Graph().parse(data=output.getvalue(), format="turtle")
    reached = {node for kind in (BF.Print, BF.Electronic) for node in graph.subjects(RDF.type, kind)}
    assert len(reached) >= 6 and (None, RDF.type, BF.Text) in graph
    conforms, _, report = pyshacl.validate(graph, shacl_graph=read_profile(shared, other))
    assert conforms, report


def list_tags(record):
    directory = record[24:].partition(b"\x1e")[0]
    return [directory[start : start + 3] for start in range(0, len(directory), 12)]
