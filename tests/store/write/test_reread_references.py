"""New rules may find that an entry names the record's own work. The IRIs that it had must lead there."""

from frbrgraph import Catalog
from frbrgraph.description import Link, Title, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.store.ledger import connect_to_read
from frbrgraph.store.tables.redirects import find_redirect
from frbrgraph.store.write import prepare

RECORD = "=LDR  00000nam a2200000 a 4500\n=001  a\n=100  1\\$aRay, Ann\n=245  10$aHarbour light\n"


def list_entities(catalog):
    rows = catalog.graph.query(
        "PREFIX fg: <https://w3id.org/frbrgraph/ontology#> "
        "SELECT ?work ?expression { ?expression fg:realizes ?work }"
    )
    return {tuple(str(iri).removeprefix(catalog.base_iri) for iri in row) for row in rows}


def test_a_part_that_is_no_longer_read_as_one_redirects_to_the_records_work(tmp_path, monkeypatch):
    (file := tmp_path / "records.mrk").write_text(RECORD)
    with Catalog(tmp_path / "catalog") as catalog:
        with monkeypatch.context() as old_rules:
            part = Link(FG.hasPart, WorkName(Title("Le phare")))
            old_rules.setattr(prepare, "find_implied_links", lambda description: [part])
            catalog.load(file, jobs=1)
        before = list_entities(catalog)
        catalog.rebuild(jobs=1)
        (own,) = list_entities(catalog)
    (gone,) = before - {own}
    ledger = connect_to_read(tmp_path / "catalog")
    redirects = tuple(find_redirect(ledger, entity) for entity in gone)
    ledger.close()
    assert redirects == own
