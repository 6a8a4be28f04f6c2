import pytest

from tests.export.commands import DATA, run


@pytest.fixture(scope="module", params=["sample.ttl", "sample.mrk"])
def store(request, tmp_path_factory):
    store = tmp_path_factory.mktemp("exports") / "catalog.frbr"
    run("load", DATA / request.param, "--store", store)
    return store


@pytest.mark.parametrize(
    "name, options",
    [("a.ttl", []), ("a.nt.gz", []), ("a.jsonld", []), ("a.rdf", []), ("a.ttl", ["--degressed"])],
)
def test_an_export_loads_into_a_new_catalogue_as_the_same_graph(store, tmp_path, name, options):
    run("export", "-o", tmp_path / name, *options, "--store", store)
    run("load", tmp_path / name, "--store", tmp_path / "copy")
    assert run("export", "--store", tmp_path / "copy").stdout == run("export", "--store", store).stdout


def test_the_degressed_form_says_a_shared_title_once(store):
    title = 'fg:titleProper "Pride and prejudice"'
    degressed = run("export", "--degressed", "--store", store).stdout
    assert 0 < degressed.count(title) < run("export", "--store", store).stdout.count(title)


def test_a_missing_catalogue_writes_nothing(tmp_path):
    result = run("export", "-o", tmp_path / "out.ttl", "--store", tmp_path / "none", status=2)
    assert "none" in result.stderr and list(tmp_path.iterdir()) == []
