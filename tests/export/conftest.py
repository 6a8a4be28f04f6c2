import pytest

from frbrgraph.catalog import Catalog
from tests.export.commands import DATA
from tests.export.graphs import graph_of


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(DATA / "sample.ttl")
        catalog.export(folder / "sample.nt")
    return graph_of((folder / "sample.nt").read_text(encoding="utf-8"))
