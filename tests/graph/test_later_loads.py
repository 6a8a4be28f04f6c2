"""What is derived follows the catalogue as it changes."""

from tests.catalogued import HEAD


def load(catalog, folder, name, turtle):
    (folder / name).write_text(HEAD + turtle, encoding="utf-8")
    catalog.load(folder / name, source=name, jobs=1)


def works(catalog):
    return [entry.heading for entry in catalog.browse("works")]


def test_qualifiers_come_and_go_with_a_namesake(catalog, tmp_path):
    load(catalog, tmp_path, "one.ttl", ':one a fg:Work ; fg:title "Wings" ; fg:dateOfWork "1927" .')
    load(catalog, tmp_path, "two.ttl", ':two a fg:Work ; fg:title "Wings" ; fg:dateOfWork "1966" .')
    assert works(catalog) == ["Wings (1927)", "Wings (1966)"]
    catalog.unload(source="two.ttl")
    assert works(catalog) == [hit.heading for hit in catalog.search("wings")] == ["Wings"]


def test_a_value_that_rose_goes_down_when_an_edition_lacks_it(catalog, tmp_path):
    def illustrated():
        return len(list(catalog.query("SELECT ?entity { ?entity fg:illustrativeContent ?any }")))

    first = """:w a fg:Work ; fg:title "Odes" . :e a fg:Expression ; fg:realizes :w .
        :m a fg:Manifestation ; fg:embodies :e ; fg:illustrativeContent "plates" ."""
    load(catalog, tmp_path, "one.ttl", first)
    assert illustrated() == 3
    load(catalog, tmp_path, "two.ttl", ":plain a fg:Manifestation ; fg:embodies :e .")
    assert illustrated() == 1


def test_a_name_that_is_added_later_leads_to_the_creators_works(catalog, tmp_path):
    first = """:c a fg:Person ; fg:name "Eliot, George" .
        :w a fg:Work ; fg:title "Romola" ; fg:principalCreator :c ."""
    load(catalog, tmp_path, "one.ttl", first)
    load(catalog, tmp_path, "two.ttl", ':c fg:variantName "Evans, Marian" ; fg:lifeDates "1819-1880" .')
    assert [hit.heading for hit in catalog.search("evans romola")] == ["Eliot, George, 1819-1880. Romola"]
