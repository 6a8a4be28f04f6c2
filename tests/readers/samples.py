"""A small file for each of our readers, and one way to read any of them."""

import io
import json
from pathlib import Path

import pyoxigraph as ox

from frbrgraph.edit.corrections import decision_files, gold
from frbrgraph.readers.inputs import HEAD_BYTES, Opened
from frbrgraph.readers.marc import reader
from frbrgraph.readers.marc.reading import decode
from frbrgraph.readers.marc.record import Record
from frbrgraph.readers.rdf_documents import read_document
from frbrgraph.sparql.library import query_text
from tests.readers.marc.formats.test_damage import in_aleph, in_iso_2709, in_lines, in_mrk
from tests.readers.marc.formats.test_odd_exports import in_daggers, make_catmandu
from tests.readers.marc.formats.typed import frames_in, iso2709, mrk
from tests.readers.test_cut_files import ENCLOSED, JSON, XML, make_graph

TEXTS = {
    "books.xml": XML,
    "harvest.xml": ENCLOSED["OAI-PMH"],
    "books.json": JSON,
    "catmandu.json": json.dumps({"_id": "1", "record": make_catmandu()}, indent=1).encode(),
    "books.mrk": in_mrk(1) + mrk("001 b2", "100 1# $aKèonig, Andrâe", "245 10 ${acute}etude").encode(),
    "books.seq": in_aleph(1) + in_aleph(2),
    "lines.txt": in_lines(1) + in_lines(2),
    "daggers.txt": in_daggers().encode() * 2,
    "works.ttl": make_graph(ox.RdfFormat.TURTLE),
    "works.nt": make_graph(ox.RdfFormat.N_TRIPLES),
    "works.rdf": make_graph(ox.RdfFormat.RDF_XML),
    "works.jsonld": make_graph(ox.RdfFormat.JSON_LD),
    "gold.tsv": "record\twork\nb1\tété\nb2\tété\n".encode(),
    "decisions.toml": b'[[decision]]\naction = "merge"\nlevel = "work"\ngroups = [["b1"], ["b2"]]\n',
    "query.rq": '# Summer\nASK { ?work fg:title "Été" }\n'.encode(),
}
SAMPLES = TEXTS | {
    "books.mrc": in_iso_2709(1) + in_iso_2709(2),
    "marc-8.mrc": iso2709("001 b1", "245 10 $a\xe2Et\xe2e \x1b(NLETO\x1b(B", encoding="latin-1") * 2,
}


def read_sample(name, data, folder):
    """Read the bytes as the sample of this name is read."""
    if name == "query.rq":
        return query_text(data, name).split()
    if name in ("gold.tsv", "decisions.toml"):
        Path(folder, name).write_bytes(data)
        return (gold if name == "gold.tsv" else decision_files).read(Path(folder, name))
    if name.startswith("works"):
        stream = io.BytesIO(data)
        if not (document := read_document(Opened(name, stream, data[:HEAD_BYTES], stream.tell))):
            return None
        triples = list(document.terms())
        document.lines_of(set(triples))
        return triples
    frames = frames_in(data)
    for frame in frames:
        reader.describe(frame, ())
        reader.format_as_file(frame)
    return [(one.leader, one.fields) if isinstance(one, Record) else one for one in map(decode, frames)]
