"""Makes the stored catalogue of the current format: `python -m tests.store.faults.make_fixture`.

Run it when a format version is released, and never again for that version.
"""

import io
import lzma
import os
import shutil
import tarfile
import tempfile
from contextlib import chdir
from pathlib import Path

from frbrgraph import Catalog
from frbrgraph.store import ledger
from tests.store.faults.states import DATA
from tests.store.write.shelf import triples

FORMATS = Path(__file__).with_name("formats")


def fill(catalog):
    catalog.load("sample.mrk", source="marc")
    catalog.load("comarc.xml", source="comarc")
    catalog.load("sample.ttl", source="turtle")
    catalog.unload("origin-1872", source="marc")
    catalog.merge(*(manifestation(catalog, one) for one in ("grimm-1812", "sagen-1816")), note="A decision")
    with catalog.edit() as edit:
        kim = edit.work("Kim", edit.agent("Kipling, Rudyard", life_dates="1865-1936"))
        kim.expression(language="eng").manifestation(title_proper="Kim", year=1901)
        edit.get(manifestation(catalog, "craft-1921")).set(publisher="An edited publisher")
        edit.get(manifestation(catalog, "nights-fre-1704")).remove()


def manifestation(catalog, record_id):
    [row] = catalog.query(f'SELECT ?x {{ ?x fg:recordId "{record_id}" ; fg:source "marc" }}')
    return row["x"]


def forget_paths(folder):
    connection = ledger.connect(folder)
    connection.execute("UPDATE documents SET path = name")
    connection.execute("VACUUM")
    connection.close()


def anonymous(member):
    return member.replace(mtime=0, uid=0, gid=0, uname="", gname="", deep=False)


def make(archive):
    os.environ["FRBRGRAPH_AUTHOR"] = "A cataloguer"  # Or else the history would hold a login name.
    with tempfile.TemporaryDirectory() as scratch, chdir(shutil.copytree(DATA, Path(scratch, "data"))):
        with Catalog() as catalog:
            fill(catalog)
            Path("graph.nt").write_text("\n".join(sorted(triples(catalog))) + "\n", encoding="utf-8")
        forget_paths(Path("catalog.frbr"))
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w") as tar:
            for name in ("catalog.frbr", "graph.nt"):
                tar.add(name, filter=anonymous)
        assert scratch.encode() not in packed.getvalue()
    archive.write_bytes(lzma.compress(packed.getvalue()))


if __name__ == "__main__":
    FORMATS.mkdir(exist_ok=True)
    make(FORMATS / f"version-{ledger.FORMAT_VERSION}.tar.xz")
