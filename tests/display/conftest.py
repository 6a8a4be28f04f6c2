from pathlib import Path

import pytest

from frbrgraph import Catalog

DATA = Path(__file__).resolve().parents[2] / "data"
PREFIXES = "".join(
    line for line in (DATA / "sample.ttl").read_text("utf-8").splitlines(True) if line.startswith("@prefix")
)


@pytest.fixture(scope="package")
def turtle(tmp_path_factory):
    with Catalog(tmp_path_factory.mktemp("turtle") / "catalog.frbr") as catalog:
        catalog.load(DATA / "sample.ttl")
        yield catalog


@pytest.fixture
def written(catalog, tmp_path):
    """A catalogue of a few lines of Turtle, which may use the sample's prefixes."""

    def written(text):
        (tmp_path / "written.ttl").write_text(PREFIXES + text, "utf-8")
        catalog.load(tmp_path / "written.ttl")
        return catalog

    return written
