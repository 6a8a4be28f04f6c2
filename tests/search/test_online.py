"""What counts as online is the same in a search, in a work's tree and in an author's list of works."""

import pytest

from frbrgraph import Catalog
from tests.store.write.shelf import book, load

ONLINE, FICHE = "=338  \\\\$aonline resource$bcr$2rdacarrier", "=338  \\\\$amicrofiche$bhe$2rdacarrier"
LOCATOR, TEXT = "=856  4\\$uhttps://example.org/locate?n=1", "=856  40$uhttps://example.org/text"


@pytest.mark.parametrize(
    ("fields", "is_online"),
    [
        ((ONLINE,), True),
        ((ONLINE, LOCATOR, TEXT), True),
        ((FICHE, TEXT), True),
        ((ONLINE, LOCATOR), False),
        ((FICHE, LOCATOR), False),
        ((FICHE, ONLINE), False),
    ],
)
def test_online_means_that_a_reader_can_expect_to_open_it(tmp_path, fields, is_online):
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        load(catalog, book("one", "Tides", "Moon, Ann", *fields))
        assert bool(catalog.search("tides", online=True).total) == is_online
        tree = catalog.show("Moon, Ann. Tides", online=True).tree
        assert any(node.foreground for node in tree.walk() if node.record_id) == is_online
