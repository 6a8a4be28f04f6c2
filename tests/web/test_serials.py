"""The pages of serials: which address or copy holds a year, and the diagram of their titles."""

from itertools import combinations

import pytest

from frbrgraph import Catalog
from tests.display.test_runs import serial
from tests.store.write.shelf import book, load
from tests.web.servers import page, served, texts

LONG = "Annual report of the Commissioners of Harbours and Lighthouses to the Assembly, with tables of "
FORMER = [
    LONG + "tides",
    LONG * 2 + "wrecks",
    LONG.upper(),
    "港湾灯台委員会年次報告書" * 4,
    "تقرير الموانئ " * 6,
]


@pytest.fixture(scope="module")
def serials(tmp_path_factory):
    """Gives a client, and the path of each record's work."""
    store = tmp_path_factory.mktemp("serials") / "catalog.frbr"
    yearly = [f"=856  40$3{year}$uhttps://example.org/{year}" for year in range(1999, 1979, -1)]
    scans = [f"=856  40$3Scans$uhttps://example.org/scan{number}" for number in range(5)]
    former = [f"=247  10$a{title}$f{1950 + at}" for at, title in enumerate(FORMER)]
    links = ["=780  04$tEbb", "=780  05$tFlow", "=780  07$tSurge", "=780  05$tSwell", "=785  06$tFoam"]
    subjects = ["Boys", "Boys$vFiction", "Boys$zOhio", "Rafts$vFiction", "Rafts$zOhio$vFiction"]
    with Catalog(store) as catalog:
        load(
            catalog,
            serial(
                "held",
                "Tides",
                "c19509999",
                "1950-",
                *yearly,
                *scans,
                "=852  \\\\$aMain",
                "=866  40$av.1-9 (1950-1961)",
            ),
            serial("changed", "Harbours", "c19509999", "1950-", *former, *links),
            book("pooled", "Afloat", "", *(f"=650  \\0$a{subject}" for subject in subjects)),
        )
        works = {record: catalog.show(record).tree.iri for record in ("held", "changed", "pooled")}
        paths = {record: "/" + work.removeprefix(catalog.base_iri) for record, work in works.items()}
    with served(store, workers=1) as client:
        yield client, paths


def test_addresses_and_copies_are_listed_by_year_and_folded_by_decade(serials):
    client, paths = serials
    [section] = page(client, paths["held"]).xpath("//section[@id='holdings']")
    assert texts(section, "ul/li") == ["1950-1961 v.1-9 (1950-1961) Main"]
    assert [summary.split()[0] for summary in texts(section, "details/summary")] == [
        "1980s",
        "1990s",
        "Scans",
    ]
    assert section.xpath("details/ul//a/@href") == [
        f"https://example.org/{year}" for year in range(1980, 2000)
    ]
    assert len(section.xpath("details[3]//a")) == 5


def test_a_page_gives_one_subject_for_each_topic_and_keeps_the_rest_behind_a_click(serials):
    client, paths = serials
    work = page(client, paths["pooled"])
    assert texts(work, "//div/dl/div[dt='Subject']/dd") == ["Boys", "Rafts -- Fiction"]
    assert len(work.xpath("//details/dl/div[dt='Subject']/dd")) == 5


@pytest.mark.parametrize(("lang", "width"), [("en", 1200), ("de", 340), ("ar", 340)])
def test_nothing_in_the_diagram_overprints(visit, serials, lang, width):
    client, paths = serials
    tab = visit(
        client.base_url.join(f"{paths['changed']}?lang={lang}"), viewport={"width": width, "height": 700}
    )

    def measure(selector):
        return tab.eval_on_selector_all(selector, "all => all.map(one => one.getBoundingClientRect())")

    labels, boxes, titles = (measure(f".relations {part}") for part in ("text", "foreignObject", "bdi"))
    assert (len(labels), len(boxes)) == (10, 11)
    for one, other in combinations(labels + boxes, 2):
        across = min(one["right"], other["right"]) - max(one["left"], other["left"])
        down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
        assert min(across, down) <= 0
    assert all(title["height"] <= box["height"] for title, box in zip(titles, boxes, strict=True))
    assert len(set(tab.locator(".relations bdi").all_inner_texts())) == 11
    assert tab.evaluate("document.documentElement.scrollWidth") == width


@pytest.mark.parametrize("record", ["held", "changed"])
def test_holdings_titles_and_their_diagram_pass_the_audit_in_the_dark(visit, audit, serials, record):
    client, paths = serials
    shown = visit(client.base_url.join(paths[record]), color_scheme="dark")
    shown.evaluate("document.querySelectorAll('.fold').forEach(details => details.open = true)")
    assert audit(shown) == []


def test_a_serial_with_an_open_address_is_not_called_restricted(catalog):
    fields = ("=506  1\\$aSome copies are for subscribers.", "=856  40$uhttps://example.org/open$70")
    load(catalog, serial("mixed", "Tides", "c19509999", "1950-", *fields))
    path = "/" + catalog.show("mixed").tree.iri.removeprefix(catalog.base_iri)
    with served(catalog._folder) as client:
        assert "Open online" in texts(page(client, path), "//a[@class='button']")
