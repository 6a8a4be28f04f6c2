"""What a conversion leaves, and what a load of the same files gives."""

from dataclasses import replace

from frbrgraph import Catalog
from tests.conftest import ROOT
from tests.store.write.shelf import triples

SAMPLE = ROOT / "data" / "sample.mrk"


def lines(folder):
    return sorted(line for shard in folder.glob("*.nt") for line in shard.read_text("utf-8").splitlines())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_as_loaded(tmp_path, *files, **options):
    """The same triples, each once, and the same report. Gives the report."""
    options["jobs"] = 1
    converted = Catalog.convert(files, output=tmp_path / "shards", **options)
    with Catalog(tmp_path / "loaded.frbr") as catalog:
        loaded = catalog.load(files, **options)
        assert lines(tmp_path / "shards") == sorted(triples(catalog))
    reports = [replace(report, rejects_file=None) for report in (converted, loaded)]
    assert reports[0] == reports[1], reports
    return converted
