"""Yee 0.5 and 0.15: a work, its expressions, their manifestations and copies, each value once."""

import pytest

from frbrgraph import Catalog, InputError
from tests.store.write.shelf import load_turtle

EXAMPLE = "https://example.org/"


def names(nodes):
    return [node.iri.removeprefix(EXAMPLE) for node in nodes]


def in_front(display, kind="manifestation"):
    return names(node for node in display.tree.walk() if node.foreground and node.kind == kind)


def test_a_work_as_text(turtle):
    assert str(turtle.show("War and peace")).splitlines() == [
        "Tolstoy, Leo, 1828-1910. War and peace  (work, 3 manifestations)",
        "│ title: Guerre et paix; Война и мир",
        "│ date of work: 1865-1869",
        "│ original language: Russian",
        "│ content type: text",
        "│ subject: Napoleonic Wars, 1800-1815",
        "│ genre: Novels",
        "│ variant title: Voĭna i mir",
        "├─ Russian — Война и мир",
        "│  └─ Москва : Тип. Т. Рис, 1868-1869 — 6 volumes",
        "├─ English. 1904 — War and peace",
        "│  │ translator: Garnett, Constance, 1861-1946",
        "│  └─ London : William Heinemann, 1904",
        "└─ English. 1922-1923 — War and peace",
        "   │ translator: Maude, Louise, 1855-1939; Maude, Aylmer, 1858-1938",
        "   └─ London : Oxford University Press, 1922-1923",
        "",
        "Works about it",
        "└─ Lubbock, Percy, 1879-1965. The craft of fiction",
    ]


def test_the_smallest_graph_has_every_level(written):
    catalog = written("""
        :austen a fg:Person ; fg:name "Austen, Jane" ; fg:lifeDates "1775-1817" .
        :emma a fg:Work ; fg:title "Emma" ; fg:principalCreator :austen .
        :text a fg:Expression ; fg:realizes :emma .
        :first a fg:Manifestation ; fg:embodies :text ; fg:titleProper "Emma" .
        :copy a fg:Item ; fg:exemplifies :first .""")
    assert str(catalog.show("Emma")).splitlines() == [
        "Austen, Jane, 1775-1817. Emma  (work)",
        "└─ expression",
        "   └─ manifestation",
        "      └─ item",
    ]


def test_originals_come_first_then_languages_then_dates(turtle):
    tree = turtle.show(EXAMPLE + "pride").tree
    assert names(tree.children) == ["pride-text", "pride-illustrated", "pride-french", "pride-german"]
    assert names(tree.children[0].children) == ["pride-own-title", "elizabeth-bennet"]


def test_with_no_original_language_the_one_that_has_the_title_leads(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Rules" .
        :es a fg:Expression ; fg:realizes :w ; fg:language language:spa ; fg:titleProper "Reglas" .
        :en a fg:Expression ; fg:realizes :w ; fg:language language:eng ; fg:titleProper "Rules" .
        :de a fg:Expression ; fg:realizes :w ; fg:language language:dan ; fg:titleProper "Regler" .
        :m a fg:Manifestation ; fg:embodies :es ; fg:year 1900 .""")
    assert names(catalog.show("Rules").tree.children) == ["en", "de", "es"]


def test_serial_titles_follow_one_another_whatever_their_dates(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Aurora" . :e a fg:Expression ; fg:realizes :w .
        :a a fg:SerialTitle ; fg:serialTitleOf :e ; fg:titleProper "Aurora" ; fg:precededBy :z .
        :z a fg:SerialTitle ; fg:serialTitleOf :e ; fg:titleProper "Zenith" .
        :m a fg:Manifestation ; fg:embodies :e ; fg:issuedUnder :a ; fg:year 1900 .
        :reprint a fg:Manifestation ; fg:embodies :e ; fg:issuedUnder :z ; fg:year 1970 .""")
    assert names(catalog.show(EXAMPLE + "w").tree.children[0].children) == ["z", "a"]


@pytest.mark.parametrize("source", ["sample", "turtle"])
def test_a_shared_value_is_shown_once_at_the_highest_level(request, source):
    display = request.getfixturevalue(source).show("Pride and prejudice")
    for label, text, level in [
        ("content type", "text", "work"),
        ("other title information", "a novel", "expression"),
        ("publisher", "T. Egerton", "manifestation"),
    ]:
        holders = [
            node.kind
            for node in display.tree.walk()
            if any((detail.label, detail.values[0].text) == (label, text) for detail in node.details)
        ]
        assert holders == [level]
    assert str(display).count("a novel") == str(display).count("by the author of") == 1


def test_an_expression_stands_in_front_of_the_others(turtle):
    display = turtle.show(EXAMPLE + "pride-german")
    assert (display.kind, display.tree.kind) == ("expression", "work")
    assert names(display.tree.children)[0] == "pride-german"
    assert in_front(display) == ["pride-ger-1830"]
    assert str(display).count("(other expression, ") == 3
    assert "Maradan" not in str(display)


def test_a_copy_is_shown_under_all_its_levels(turtle):
    display = turtle.show(EXAMPLE + "pride-1894-copy-2")
    assert names(node for node in display.tree.walk() if node.foreground) == [
        "pride", "pride-illustrated", "pride-1894", "pride-1894-copy-2",
    ]  # fmt: skip
    assert "EX0004  ◀ this item" in str(display)
    assert "condition: Spine faded" in str(display)


@pytest.mark.parametrize(
    ("work", "limits", "expected"),
    [
        ("pride", {"online": True}, ["pride-online"]),
        ("pride", {"language": "French"}, ["pride-fre-1822"]),
        ("pride", {"language": "de"}, ["pride-ger-1830"]),
        ("fifth", {"carrier": "audio disc"}, ["fifth-disc-1914"]),
        ("pride", {"language": "fre", "online": True}, []),
    ],
)
def test_a_kind_of_manifestation_stands_in_front_and_none_is_lost(turtle, work, limits, expected):
    display = turtle.show(EXAMPLE + work, **limits)
    assert in_front(display) == expected
    assert set(names(display.tree.walk())) == set(names(turtle.show(EXAMPLE + work).tree.walk()))
    assert ("no manifestation matches" in str(display)) == (not expected)


@pytest.mark.parametrize("limit", [{"language": "Elvish"}, {"carrier": "pigeon"}])
def test_an_unknown_limit_is_refused(turtle, limit):
    with pytest.raises(InputError, match="Give a name or code"):
        turtle.show("Emma", **limit)


@pytest.mark.parametrize("ref", ["pride", "pride-1813", "pride-online"])
def test_a_restriction_is_seen_wherever_its_manifestation_is(turtle, ref):
    assert "access restrictions: Reading room only" in str(turtle.show(EXAMPLE + ref))


def test_open_access_is_no_restriction(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Notes" . :e a fg:Expression ; fg:realizes :w .
        :m a fg:Manifestation ; fg:embodies :e ; fg:year 1 ; fg:accessRestrictions "Open access." .
        :n a fg:Manifestation ; fg:embodies :e ; fg:accessRestrictions "Open access from 2090" .""")
    text = str(catalog.show(EXAMPLE + "w"))
    assert "access: Open access." in text
    assert "access restrictions: Open access from 2090" in text


@pytest.mark.parametrize(
    ("lang", "heading", "genre"),
    [
        ("ru", "Толстой, Лев, 1828-1910. Война и мир", "Романы"),
        ("fr-CA", "Tolstoï, Léon, 1828-1910. Guerre et paix", "Romans"),
        ("fi", "Tolstoy, Leo, 1828-1910. War and peace", "Novels"),
    ],
)
def test_names_are_in_the_readers_language_or_else_the_catalogues(turtle, lang, heading, genre):
    display = turtle.show(EXAMPLE + "war", lang=lang)
    assert display.heading == heading
    assert f"genre: {genre}" in str(display)


def test_another_script_gets_a_line_of_its_own(sample):
    lines = [line.strip(" │└├─") for line in str(sample.show("war-1868")).splitlines()]
    at = next(at for at, line in enumerate(lines) if line.startswith("Moskva : Tip. T. Ris"))
    assert lines[at + 1].startswith("Москва : Тип. Т. Рис")


def test_text_cannot_steer_the_terminal_or_forge_a_line(written):
    catalog = written(r':w a fg:Work ; fg:title "Notes" ; fg:note "\u001B[2J\n└─ forged" ; :shelf "Top" .')
    assert str(catalog.show("Notes")).splitlines()[1:] == ["  note: \ufffd[2J └─ forged", "  shelf: Top"]


def test_the_translations_of_a_real_work_stand_under_one_heading(shared, tmp_path):
    catalog = Catalog(tmp_path / "mann")
    catalog.load(shared / "records/marc21/qa-catalogue/thomas-mann.xml.gz")
    display = catalog.show("Zauberberg")
    assert {"Czech", "Dutch", "English", "French", "Italian", "Spanish"} <= dict(display.languages).keys()
    assert str(display).count("\n") < 4 * display.tree.manifestations
    assert display.heading in str(catalog.show("Mann, Thomas, 1875-1955"))


def test_each_publisher_stays_with_its_place(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Duets" . :e a fg:Expression ; fg:realizes :w .
        :m a fg:Manifestation ; fg:embodies :e ; fg:placeOfPublication "Vienna", "Paris" ; fg:year 2013 ;
            fg:publisher "Alba", "Zenith" ; fg:publicationStatement "Vienna : Alba ; Paris : Zenith" .
    """)
    assert "Vienna : Alba ; Paris : Zenith, 2013" in str(catalog.show("Duets"))
    assert catalog.show(":m").heading == "Duets (Vienna : Alba, 2013)"


def test_a_year_that_is_only_transcribed_orders_and_limits(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Duets" . :e a fg:Expression ; fg:realizes :w .
        :a a fg:Manifestation ; fg:embodies :e ; fg:year 1900 .
        :b a fg:Manifestation ; fg:embodies :e ; fg:dateOfPublication "[c1791]" ; fg:isbn "0-306-40615-2" .
    """)
    assert catalog.cite(":w") == "Duets. [c1791]. ISBN 0-306-40615-2.\nDuets. 1900."
    assert [node.year for node in catalog.show(":w").tree.children[0].children] == [1791, 1900]
    assert catalog.search(last_year=1800).total == 1
    assert catalog.query("find_by_identifier", identifier="9780306406157")


def test_the_heading_of_an_expression_has_only_its_first_date(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Duets" .
        :e a fg:Expression ; fg:realizes :w ; fg:dateOfExpression "1928", "1927" .
    """)
    assert catalog.show(":e").heading == "Duets. 1927"


def test_a_citation_is_never_empty_and_keeps_to_its_lines(written):
    catalog = written(r"""
        :w a fg:Work . :e a fg:Expression ; fg:realizes :w . :bare a fg:Manifestation ; fg:embodies :e .
        :broken a fg:Manifestation ; fg:embodies :e ; fg:titleProper "One\r\nline" .
    """)
    assert catalog.cite(":bare", style="isbd") == "[Untitled]"
    assert catalog.cite(":broken", style="isbd") == "One line"
    assert "One line" in str(catalog.show(":broken"))


def test_a_title_leaves_several_places_and_publishers_to_the_whole_statements(written):
    catalog = written("""
        :w a fg:Work ; fg:title "Duets" . :e a fg:Expression ; fg:realizes :w .
        :t a fg:TitleManifestation ; fg:titleManifestationOf :e ;
            fg:placeOfPublication "Vienna", "Paris" ; fg:publisher "Alba", "Zenith" .
        :m a fg:Manifestation ; fg:embodies :e ; fg:issuedUnder :t ;
            fg:publicationStatement "Vienna : Alba ; Paris : Zenith" .
    """)
    shown = str(catalog.show("Duets"))
    assert (shown.count("Paris"), "Vienna : Alba ; Paris : Zenith" in shown) == (1, True)


def test_a_typology_is_given_in_words(written):
    catalog = written(
        ':w a fg:Work ; fg:title "Talk" . :v a fg:Event ; fg:presents :w ; fg:typology "3.25" .'
    )
    assert "typology: 3.25 Other performed works" in str(catalog.show(":v"))


def test_a_title_manifestation_with_no_title_of_its_own_goes_by_its_usual_one(catalog):
    editions = (
        f':m{at} a fg:Manifestation ; fg:embodies :text ; fg:issuedUnder :title ; fg:titleProper "{title}" .'
        for at, title in enumerate(("Beacon", "The beacon", "The beacon"))
    )
    load_turtle(
        catalog,
        ':work a fg:Work ; fg:title "Beacon" . :text a fg:Expression ; fg:realizes :work . '
        ":title a fg:TitleManifestation ; fg:titleManifestationOf :text . " + " ".join(editions),
    )
    [title] = catalog.show(EXAMPLE + "work").tree.children[0].children
    assert title.captions[0].text == "The beacon"
