import json
from urllib.parse import urldefrag

import pytest

from tests.web.servers import MARKUP, PREFIXES, page, record, served, texts

RESULTS = "//ol[@class='results']//h2"


def test_a_search_finds_the_work_and_puts_the_matching_edition_in_front(site):
    found = page(site, "/search", q="stolz vorurtheil")
    assert texts(found, RESULTS) == ["Austen, Jane, 1775-1817. Pride and prejudice"]
    assert texts(found, "//p[@class='matched']") == ["Stolz und Vorurtheil 1830"]
    work = page(site, found.xpath(f"{RESULTS}/a/@href")[0])
    first, *others = work.xpath("//div[@class='frame']/ul/li")
    assert "Stolz" in first.text_content() and first.xpath("details[@open]")
    assert others and all("behind" in each.classes and not each.xpath("details[@open]") for each in others)


def test_a_limit_narrows_a_search_and_can_be_lifted(site):
    everything = page(site, "/search", q="austen")
    limited = page(site, everything.xpath("//aside//a[bdi='French']/@href")[0])
    assert len(texts(limited, RESULTS)) == 1 < len(texts(everything, RESULTS))
    assert texts(page(site, limited.xpath("//a[@class='chip']/@href")[0]), RESULTS) == texts(
        everything, RESULTS
    )


def test_a_search_offers_the_creator_whose_name_it_is(site):
    assert texts(page(site, "/search", q="jane austen"), "//p[contains(@class, 'notice')]/a") == [
        "Austen, Jane, 1775-1817"
    ]


@pytest.mark.parametrize("first", ["/search?q=volume", "/browse/works"])
def test_paging_reaches_every_work_once(catalog, tmp_path, first):
    titles = [f"Volume {number:03}" for number in range(55)]
    works = "".join(f':w{n} a fg:Work ; fg:title "{title}" .\n' for n, title in enumerate(titles))
    (tmp_path / "works.ttl").write_text(PREFIXES + works)
    catalog.load(tmp_path / "works.ttl")
    with served(tmp_path / "catalog.frbr") as client:
        pages = [page(client, first)]
        while following := pages[-1].xpath("//a[@rel='next']/@href"):
            pages.append(page(client, following[0]))
    assert len(pages) > 1
    assert (
        sorted(text for each in pages for text in texts(each, f"{RESULTS} | //ul[@class='links']/li"))
        == titles
    )


def test_a_long_tree_says_how_much_it_leaves_out_and_leads_to_it(catalog, tmp_path):
    editions = "".join(
        f":m{n} a fg:Manifestation ; fg:embodies :e ; fg:year {1800 + n} .\n" for n in range(104)
    )
    (tmp_path / "long.ttl").write_text(
        f'{PREFIXES}:w a fg:Work ; fg:title "Long" . :e a fg:Expression ; fg:realizes :w . {editions}'
    )
    catalog.load(tmp_path / "long.ttl")
    with served(tmp_path / "catalog.frbr") as client:
        cut = page(client, "/entity", iri="https://example.org/w")
        assert texts(cut, "//li[@class='more']") == ["and 4 more"]
        whole = page(client, cut.xpath("//li[@class='more']/a/@href")[0])
    assert len(whole.xpath("//li[@class='manifestation']")) == 104


def test_the_language_switch_changes_headings_and_stays_on(site):
    work = page(site, page(site, "/search", q="voina").xpath(f"{RESULTS}/a/@href")[0])
    switched = page(site, work.xpath("//details[@class='switch']//a[@hreflang='ru']/@href")[0])
    assert "Война и мир" in texts(switched, "//h1")[0] and "Война" not in texts(work, "//h1")[0]
    assert switched.xpath("//a[@class='brand']/@href")[0].endswith("?lang=ru")


def test_a_list_offers_the_alphabet_of_the_readers_language(site):
    letters = page(site, "/browse/creators", lang="ru").xpath("//nav[contains(@class, 'jumps')]/a")
    [address] = (letter.get("href") for letter in letters if letter.text_content() == "Т")
    assert texts(page(site, address), "//ul[@class='links']/li")[0].startswith("Толстой")


def test_a_restriction_shows_while_its_edition_is_closed(site, pride):
    assert any(
        "Reading room only" in text for text in texts(page(site, pride), "//details[not(@open)]/summary")
    )


def test_editions_are_drawn_by_year_and_language(site, pride):
    work = page(site, pride)
    assert texts(work, "//figure[@class='timeline']//span[@class='label']") == [
        "English 4",
        "French 1",
        "German 1",
    ]
    places = [float(place[:-1]) for place in work.xpath("//svg[@class='hue-0']/circle/@cx")]
    assert places == sorted(places) and (places[0], places[-1]) == (0, 100)
    french = page(site, work.xpath("//figure//a[bdi='French']/@href")[0])
    assert "Orgueil" in texts(french, "//div[@class='frame']/ul/li")[0]


def test_a_serials_genealogy_runs_from_left_to_right(site, path_of):
    edition = page(site, path_of("forum-century-1930"))
    work = page(site, edition.xpath("//p[@class='kind']//a/@href")[0])
    boxes = {box.text_content().strip(): int(box.get("x")) for box in work.xpath("//foreignobject")}
    assert boxes["Scribner's monthly"] < boxes["The Forum"] < boxes["Forum and Century"]
    assert sorted(texts(work, "//figure[@class='relations']//text")) == [
        "continued as",
        "merged into",
        "merged into",
    ]


def test_works_that_succeed_each_other_in_a_circle_are_still_drawn(catalog, tmp_path):
    works = "".join(
        f':{a} a fg:Work ; fg:title "{a}" ; fg:successorOf :{b} .\n' for a, b in ("ab", "bc", "ca")
    )
    (tmp_path / "circle.ttl").write_text(PREFIXES + works)
    catalog.load(tmp_path / "circle.ttl")
    with served(tmp_path / "catalog.frbr") as client:
        assert sorted(texts(page(client, "/entity", iri="https://example.org/a"), "//foreignobject")) == list(
            "abc"
        )


def test_an_edition_has_its_citation_and_its_schema_org_description(site, sample, path_of):
    edition = page(site, path_of("pride-1894"))
    assert texts(edition, "//p[@class='citation']")[0] == sample.cite("pride-1894")
    described = json.loads(edition.xpath("//script[@type='application/ld+json']/text()")[0])
    assert described["@id"] == sample.show("pride-1894").iri


def test_a_bibliography_can_be_limited_and_downloaded(site, sample, path_of):
    name = "Austen, Jane, 1775-1817"
    address = page(site, path_of(name)).xpath("//a[.='Bibliography']/@href")[0]
    limited, expected = page(site, address, to=1820), sample.bibliography(name, last_year=1820)
    assert texts(limited, "//ol/li") == [str(entry) for entry in expected] != []
    assert site.get(limited.xpath("//a[.='CSV']/@href")[0]).text == expected.as_csv() + "\n"


@pytest.mark.parametrize(
    ("address", "status", "advice"),
    [
        ("/search?q=a&from=soon", 400, "not a year"),
        ("/search?q=a&from=1900&to=1800", 400, "Swap them"),
        ("/search?q=a&page=" + "9" * 30, 400, "number of a page"),
        ("/search?q=a&language=Klingonese", 400, "not a language"),
        ("/browse/planets", 404, "subjects and genres"),
        ("/work/none", 404, "nothing at this address"),
        ("/work/%FF%00%20%3E", 404, "nothing at this address"),
        ("/entity?iri=not+an+IRI", 404, "nothing at this address"),
        ("/bibliography", 404, "nothing at this address"),
        ("/sitemap-7.xml", 404, "nothing at this address"),
        ("/static/none.css", 404, "nothing at this address"),
    ],
)
def test_a_bad_address_is_explained_to_browsers_and_to_programs(site, address, status, advice):
    for accept in ("text/html", "text/plain"):
        response = site.get(address, headers={"Accept": accept})
        assert (response.status_code, response.headers["content-type"].split(";")[0]) == (status, accept)
        assert advice in response.text


@pytest.mark.parametrize(
    "address",
    [
        "/search",
        "/search?q=%00%22*&lang=%3C",
        "/search?q=austen&page=99",
        "/browse?page=-9",
        "/browse?lang=en-x",
    ],
)
def test_an_odd_query_still_gets_a_page(site, address):
    assert texts(page(site, address), "//h1")


@pytest.mark.parametrize("folder", ["/", "/cat/"])
def test_every_link_works_and_markup_stays_text_wherever_the_site_is_mounted(awkward, folder):
    home = str(awkward.base_url.join(folder))
    waiting, seen, marked = [home, f"{home}search?q={MARKUP}"], set(), 0
    while waiting:
        if (
            (address := waiting.pop()) in seen
            or "start=" in address
            or "lang=" in address
            or ".gz" in address
        ):
            continue
        seen.add(address)
        response = awkward.get(address, headers={"Accept": "text/html, */*;q=0.8"})
        assert response.status_code == 200, address
        if response.headers["content-type"].startswith("text/html"):
            assert MARKUP not in response.text and 'href="javascript' not in response.text
            tree = page(awkward, address)
            marked += MARKUP in tree.text_content()
            links = {urldefrag(link).url for link in tree.xpath("//@href | //@src")}
            assert all(link.startswith(home) for link in links), links
            waiting += links
    assert marked >= 7


def test_a_running_server_shows_a_new_load(catalog, tmp_path):
    for name in ("First", "Second"):
        (tmp_path / f"{name}.mrk").write_text(record(name, f"245  00$a{name} arrival"))
    catalog.load(tmp_path / "First.mrk")
    count = {"query": "SELECT (COUNT(*) AS ?n) { ?work a fg:Work }", "format": "csv"}
    with served(tmp_path / "catalog.frbr") as client:
        tag = {"If-None-Match": client.get("/search?q=arrival").headers["etag"]}
        assert client.get("/search?q=arrival", headers=tag).status_code == 304
        assert client.get("/sparql", params=count).text.split() == ["n", "1"]
        dump = client.get("/dump.nt.gz").content
        catalog.load(tmp_path / "Second.mrk")
        assert "Second arrival" in client.get("/search?q=arrival", headers=tag).text
        assert "2 works" in client.get("/").text
        assert client.get("/sparql", params=count).text.split() == ["n", "2"]
        assert len(client.get("/dump.nt.gz").content) > len(dump)


def test_the_titles_of_many_translations_do_not_fill_the_top_of_the_page(catalog, tmp_path):
    titles = '"Fyret", "The lighthouse"@en, "Le phare"@fr, "Der Leuchtturm"@de, "El faro"@es'
    (tmp_path / "work.ttl").write_text(f"{PREFIXES}:w a fg:Work ; fg:title {titles} .")
    catalog.load(tmp_path / "work.ttl")
    with served(catalog._folder) as site:
        found = page(site, "/search", q="fyret")
        work = page(site, found.xpath(f"{RESULTS}/a/@href")[0] + "&lang=en")
    assert (texts(work, "//h1"), texts(work, "//p[@class='parallel']")) == (["The lighthouse"], ["Fyret"])
    assert "Le phare" in work.xpath("//details[@class='further']")[0].text_content()
