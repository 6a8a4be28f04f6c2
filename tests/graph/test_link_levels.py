"""What belongs to one edition stays with it, and is still found."""

import pytest

from frbrgraph import Catalog
from frbrgraph.description import Concept
from frbrgraph.graph.link_levels import find_concept_level

_AUTHOR = "=100  1\\$aRay, Ann,$d1950-"
_FRENCH = ("fre", "=240  10$aHarbour light.$lFrench", "=245  13$aLe phare", "=260  \\\\$bMarée")
_ENGLISH = ("eng", "=245  10$aHarbour light", "=260  \\\\$bGull Books")
_REPRINT = ("eng", "=245  10$aHarbour light", "=260  \\\\$bTern Books")


@pytest.fixture
def load(tmp_path):
    """Load records by one author, which are called a, b, c. Each is its language and then its fields."""
    with Catalog(tmp_path / "catalog") as catalog:

        def load_records(*records, author=_AUTHOR):
            texts = [
                f"=LDR  00000nam a2200000 a 4500\n=001  {name}\n=008  010101s1990{' ' * 24}{language} d\n"
                + "\n".join([author, *fields])
                for name, (language, *fields) in zip("abcd", records, strict=False)
            ]
            (file := tmp_path / "records.mrk").write_text("\n\n".join(texts), "utf-8")
            catalog.load(file, jobs=1)
            return catalog

        yield load_records


def select(catalog, pattern):
    query = f"PREFIX fg: <https://w3id.org/frbrgraph/ontology#> SELECT ?found {{ {pattern} }}"
    return sorted(str(row[0]) for row in catalog.graph.query(query))


def holders(catalog, link):
    """The record ID of each manifestation that has the link, and the class of anything else."""
    pattern = (
        f"?holder fg:{link} ?target ; a ?class OPTIONAL {{ ?holder fg:recordId ?id }} "
        'BIND (COALESCE(?id, STRAFTER(STR(?class), "#")) AS ?found)'
    )
    return " ".join(select(catalog, pattern))


def test_a_publishers_series_stays_with_its_edition(load):
    assert holders(load((*_ENGLISH, "=490  0\\$aGull classics ;$v7"), _FRENCH), "inSeries") == "a"


def test_a_publishers_series_stays_with_an_only_edition_too(load):
    assert holders(load((*_ENGLISH, "=490  0\\$aGull classics")), "inSeries") == "a"


def test_one_house_does_not_make_its_series_the_works_by_translating(load):
    series = "=490  0\\$aGull classics"
    assert holders(load((*_ENGLISH, series), (*_FRENCH[:3], _ENGLISH[2], series)), "inSeries") == "a b"


def test_an_authors_own_series_is_the_works(load):
    catalog = load((*_ENGLISH, "=800  1\\$aRay, Ann,$d1950-$tCoast mysteries ;$v2"), _FRENCH)
    assert holders(catalog, "inSeries") == "Work"


@pytest.mark.parametrize("title", ["Works", "Ann Ray library"])
def test_a_collected_edition_is_no_authors_series(load, title):
    catalog = load((*_ENGLISH, f"=800  1\\$aRay, Ann,$d1950-$t{title} ;$v2"), _FRENCH)
    assert holders(catalog, "inSeries") == "a"


@pytest.mark.parametrize("other", [_FRENCH, _REPRINT])
def test_a_series_that_follows_the_work_to_another_house_is_the_works(load, other):
    series = "=830  \\0$aCoast mysteries"
    assert holders(load((*_ENGLISH, series), (*other, series)), "inSeries") == "Work"


def test_a_trilogy_is_the_works(load):
    assert holders(load((*_ENGLISH, "=490  0\\$aThe coast trilogy"), _FRENCH), "inSeries") == "Work"


@pytest.mark.parametrize(("dates", "holder"), [("1950-", "Work"), ("1820-1890", "a")])
def test_a_numbered_study_is_in_its_series_unless_it_is_a_reprint(load, dates, holder):
    catalog = load((*_ENGLISH, "=490  0\\$aTide studies ;$v4"), author=f"=100  1\\$aRay, Ann,$d{dates}")
    assert holders(catalog, "inSeries") == holder


def test_a_subject_of_one_librarys_copy_stays_with_its_edition(load):
    assert holders(load((*_ENGLISH, "=650  \\0$aShip's libraries$5XxGu"), _FRENCH), "subject") == "a"


def test_a_report_is_in_its_bodys_series(load):
    catalog = load((*_ENGLISH, "=490  0\\$aTide papers"), author="=110  2\\$aTide Office.")
    assert holders(catalog, "inSeries") == "Work"


@pytest.mark.parametrize(
    ("kind", "heading", "scheme", "level"),
    [
        ("Subject", "Large type books", "lcsh", "manifestation"),
        ("Subject", "Caslon (Typeface) -- Specimens", "", "manifestation"),
        ("Subject", "Caslon (Typeface) -- History", "", "work"),
        ("Subject", "Watermarks", "lcsh", "work"),
        ("Genre", "Watermarks", "aat", "manifestation"),
        ("Genre", "Sprinkled edges", "rbbin", "manifestation"),
        ("Genre", "Calf (Binding)", "local", "manifestation"),
        ("Genre", "Novels", "rbgenr", "work"),
        ("Genre", "Novels -- England -- 1885", "rbgenr", "manifestation"),
        ("Genre", "Livres en gros caractères", "rvm", "manifestation"),
        ("Genre", "Audiobooks", "lcgft", "expression"),
        ("Subject", "Welsh poetry -- Translations into French", "lcsh", "expression"),
        ("Subject", "Welsh poetry -- Translations into French -- History and criticism", "lcsh", "work"),
        ("Subject", "Audiobooks -- Catalogs", "lcsh", "work"),
        ("Genre", "Sea stories", "lcgft", "work"),
    ],
)
def test_the_level_that_a_heading_describes(kind, heading, scheme, level):
    assert find_concept_level(Concept(kind, tuple(heading.split(" -- ")), scheme)) == level


def test_each_heading_stands_on_its_level(load):
    headings = ("=650  \\0$aLighthouses", "=650  \\0$aLarge type books")
    catalog = load((*_ENGLISH, *headings), (*_FRENCH, "=655  \\7$aTranslations$2lcgft"))
    assert (holders(catalog, "subject"), holders(catalog, "genre")) == ("Work a", "Expression")
    assert not [finding for finding in catalog.validate().findings if finding.check.startswith("core:on-")]


def test_a_part_that_one_edition_adds_stays_with_it(load):
    catalog = load((*_ENGLISH, "=700  12$aHolm, Karl.$tOn reading Ray."), _REPRINT, _FRENCH)
    assert len(select(catalog, "?m fg:recordId [] ; fg:embodies/fg:realizes ?found")) == 3
    assert (holders(catalog, "hasPart"), holders(catalog, "includes")) == ("", "a")


def test_the_parts_of_a_collection_are_the_works(load):
    parts = [f"=700  12$aRay, Ann,$d1950-$t{title}." for title in ("Ebb", "Flood")]
    assert holders(load(("eng", "=245  10$aTwo tides", *parts)), "hasPart") == "Work Work"


def test_a_series_lists_the_works_of_its_editions_in_number_order(load):
    catalog = load(
        (*_ENGLISH, "=490  0\\$aGull classics ;$v10"),
        _FRENCH,
        ("eng", "=245  10$aWrack", "=490  0\\$aGull classics ;$v9"),
    )
    (series,) = set(select(catalog, "?holder fg:inSeries ?found"))
    (listing,) = catalog.show(series).listings
    assert [link.heading for link in listing.links] == [
        "Ray, Ann, 1950- Wrack",
        "Ray, Ann, 1950- Harbour light",
    ]
    assert sorted(str(row["recordId"]) for row in catalog.query("find_by_series", series=series)) == [
        "a",
        "c",
    ]
    assert not catalog.show(listing.links[1].iri).listings


@pytest.mark.parametrize("term", ["Large type books", "Audiobooks"])
@pytest.mark.parametrize(
    ("tag", "link", "query"), [(650, "subject", "works_on_subject"), (655, "genre", "works_in_genre")]
)
def test_a_heading_of_one_edition_still_finds_its_work(load, term, tag, link, query):
    catalog = load((*_ENGLISH, f"={tag}  \\0$a{term}"), _FRENCH)
    (concept,) = select(catalog, f"?holder fg:{link} ?found")
    (work,) = select(catalog, "?found a fg:Work")
    assert [link.iri for listing in catalog.show(concept).listings for link in listing.links] == [work]
    assert len(list(catalog.query(query, **{link: concept}))) == 1
    assert work in [hit.iri for hit in catalog.search(term).hits]
    if link == "subject":
        assert [str(row["recordId"]) for row in catalog.query("find_by_subject", subject=concept)] == ["a"]
