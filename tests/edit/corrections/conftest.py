import shutil

import pytest
from click.testing import CliRunner

from frbrgraph import Catalog
from frbrgraph.cli import main
from tests.readers.marc.formats.typed import mrk

SAM = "100 1 $aSample, Sam,$d1950-"
RECORDS = {
    "light": (SAM, "041 0 $aeng", "245 14 $aThe harbour light"),
    "reprint": ("100 1 $aSample, Sam", "245 10 $aHarbour light"),
    "phare": (
        SAM,
        "041 1 $afre",
        "240 10 $aHarbour light.$lFrench",
        "245 13 $aLe phare",
        "700 1 $aRoux, Anne$4trl",
    ),
    "poche": (SAM, "041 1 $afre", "245 13 $aLe phare"),
    "death": (SAM, "245 10 $aDeath at the lighthouse"),
    "slip": (SAM, "245 10 $aDeath at the lighthuose"),
    "lisbon": (SAM, "245 10 $aCity walks :$bLisbon"),
    "vienna": (SAM, "245 10 $aCity walks :$bVienna"),
    "tales": (SAM, "245 10 $aHarbour light", "505 0 $aHarbour light -- The dune -- Winter"),
    "alias": ("100 1 $aAlias, Al", "245 10 $aHarbour light", "650  0 $aLighthouses"),
    "namesake": ("100 1 $aAlias, Al,$d1801-1860", "245 10 $aPoems"),
}


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corrections")
    (folder / "books.mrk").write_text(
        "".join(mrk(f"001 {name}", *fields) for name, fields in RECORDS.items())
    )
    Catalog(folder / "catalog.frbr").load(folder / "books.mrk", jobs=1)
    return folder


@pytest.fixture
def catalog(original, tmp_path, monkeypatch):
    """A catalogue of `RECORDS` in the current folder, beside their file, books.mrk."""
    monkeypatch.chdir(shutil.copytree(original, tmp_path / "copy"))
    monkeypatch.delenv("FRBRGRAPH_STORE", raising=False)
    with Catalog() as opened:
        yield opened


@pytest.fixture
def run(catalog):
    return lambda *arguments: CliRunner().invoke(main, arguments, catch_exceptions=False)
