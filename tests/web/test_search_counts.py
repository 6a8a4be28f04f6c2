"""The count beside each limit on the search page is the total that its link gives."""

import random
import re

import pytest

from frbrgraph.search import bitmaps, matches
from tests.web.servers import PREFIXES, page, served, texts

CODES = """
@prefix language: <http://id.loc.gov/vocabulary/iso639-2/> .
@prefix carrier: <http://id.loc.gov/vocabulary/carriers/> .
"""


def make_random_works(seed):
    chance = random.Random(seed)
    lines = [PREFIXES, CODES]
    for work in range(40):
        title = chance.choice(["The atlas", "Atlas", "Atlas of rivers", "The rivers"])
        lines.append(f':w{work} a fg:Work ; fg:title "{title} {work}" .')
        for edition in range(chance.choice([0, 1, 1, 2, 5])):
            languages = chance.sample(["language:ger", "language:spa", '"Elvish"'], chance.choice([1, 1, 2]))
            carrier = chance.choice(["carrier:nc", "carrier:cr", '"wax tablet"'])
            date = chance.choice(["1899", "1924", "1929", "2001", "[19--]", "[s.d.]"])
            lines.append(
                f":e{work}-{edition} a fg:Expression ; fg:realizes :w{work} ;"
                f" fg:language {', '.join(languages)} ."
                f" :m{work}-{edition} a fg:Manifestation ; fg:embodies :e{work}-{edition} ;"
                f' fg:carrierType {carrier} ; fg:dateOfPublication "{date}" .'
            )
    return "\n".join(lines)


def read_total(found):
    number = re.match(r"[\d,]+(?= work)", texts(found, "//h1")[0])
    return int(number[0].replace(",", "")) if number else 0


def follow_every_count(client, address):
    links = page(client, address).xpath("//aside//a[span[@class='count']]")
    promised = {link.get("href"): int(texts(link, "span")[0].replace(",", "")) for link in links}
    assert promised
    assert {href: read_total(page(client, href)) for href in promised} == promised


@pytest.mark.parametrize(("seed", "few_works"), [(1, 0), (2, 1000)])
def test_counts_on_random_records(catalog, tmp_path, monkeypatch, seed, few_works):
    monkeypatch.setattr(bitmaps, "FEW_WORKS", few_works)
    monkeypatch.setattr(matches, "RANKED", 5)
    (tmp_path / "works.ttl").write_text(make_random_works(seed))
    catalog.load(tmp_path / "works.ttl")
    with served(tmp_path / "catalog.frbr") as client:
        for query in [
            "",
            "q=the atlas&language=Elvish&carrier=nc&to=1900",
            "language=German&from=1925&to=2005",
            "q=rivers&online=1&language=spa",
            "carrier=wax tablet&language=spa",
        ]:
            follow_every_count(client, f"/search?{query}")


def test_counts_on_real_records(catalog, tmp_path, shared):
    catalog.load(shared / "records/marc21/lc-marc2bibframe2/gwu.xml", jobs=1)
    with served(tmp_path / "catalog.frbr") as client:
        for query in ["q=the", "language=eng&from=1975"]:
            follow_every_count(client, f"/search?{query}")


def test_counts_follow_a_load(catalog, tmp_path, monkeypatch):
    monkeypatch.setattr(bitmaps, "FEW_WORKS", 0)
    for number in (1, 2):
        (tmp_path / f"{number}.ttl").write_text(
            f'{PREFIXES}{CODES} :w{number} a fg:Work ; fg:title "Atlas" .'
            f" :e{number} a fg:Expression ; fg:realizes :w{number} ; fg:language language:ger ."
        )
        catalog.load(tmp_path / f"{number}.ttl")
        assert [facet.count for facet in catalog.search("atlas").facets["language"]] == [number]
