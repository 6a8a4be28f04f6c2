import pyoxigraph as ox
import pytest

from frbrgraph import shipped
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import PREFIXES, SKOS, language_of, literal, statements_of, values

FILES = sorted((shipped.ONTOLOGY / "codes").glob("*.ttl"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_each_concept_has_one_english_label_and_a_code_of_its_own(file):
    concepts = [
        facts for facts in statements_of(ox.parse(path=file)).values() if values(facts, SKOS.inScheme)
    ]
    assert concepts
    for facts in concepts:
        languages = [language_of(label) for label in values(facts, SKOS.prefLabel)]
        assert "en" in languages and len(languages) == len(set(languages)), facts
    notations = [notation for facts in concepts for notation in values(facts, SKOS.notation)]
    assert len(notations) == len(set(notations))


@pytest.mark.parametrize(
    ("given", "code"),
    [("ger", "ger"), ("deu", "ger"), ("de", "ger"), (" SLV ", "slv"), ("scr", "hrv"), ("scc", "srp")],
)
def test_a_language_is_found_by_any_of_its_codes(given, code):
    assert codes.language(given) == f"<{PREFIXES['language']}{code}>"


@pytest.mark.parametrize("name", ["German", "allemand", "Deutsch", "nemščina"])
def test_a_language_is_found_by_its_name(name):
    assert codes.language_named(name) == "ger"


def test_a_code_for_no_one_language_has_no_tag():
    assert [codes.language_tag(code) for code in ("ger", "ace", "mul", "und", "qqq")] == [
        "de",
        "ace",
        "",
        "",
        "",
    ]


@pytest.mark.parametrize(
    "given", ["trl", "730", "translator", "Translator.", "tr.", "https://id.loc.gov/vocabulary/relators/trl"]
)
def test_a_role_is_found_by_code_number_words_or_iri(given):
    assert codes.role(given) == f"<{PREFIXES['relator']}trl>"


def test_a_role_has_a_level_and_a_broader_relator():
    assert [codes.role_level(codes.role(code)) for code in ("aut", "trl", "prt")] == [
        "work",
        "expression",
        "manifestation",
    ]
    assert codes.broader_role(codes.role("344")) == codes.role("edt")


@pytest.mark.parametrize(
    "look_up",
    [codes.language, codes.role, codes.country, codes.iso_country, codes.carrier, codes.typology],
)
@pytest.mark.parametrize("given", ["", " ", ".", "no such code", "http://example.org/x"])
def test_what_is_in_no_list_is_not_found(look_up, given):
    assert look_up(given) is None


def test_marc_and_iso_countries_meet():
    assert codes.iso_country("svn") == codes.iso_country("SI") == codes.country("xv")
    assert codes.label(codes.iso_country("fra")) == "France"


def test_a_label_is_in_the_readers_language_or_else_in_english():
    musician = codes.role("545")
    assert [codes.label(musician, tag) for tag in ("sl", "slv", "sl-SI", "SL", "ja", "")] == [
        *["glasbenik"] * 4,
        *["musician"] * 2,
    ]
    assert codes.label(codes.language("ger"), "fr") == "allemand"
    assert codes.label(codes.country("xv"), "de") == "Slowenien"
    assert codes.label(codes.typology("3.12"), "sl") == "Razstava"
    assert codes.label(literal("whistler"), "sl") == "whistler"


def test_comarc_relators_have_the_slovene_terms_of_the_code_list(shared):
    rows = [line.split("\t") for line in (shared / "notes/comarc-relators.tsv").read_text().splitlines()[1:]]
    found = {row[0]: codes.role(f"COMARC {row[0]}") or codes.role(row[0]) for row in rows}
    assert [code for code, role in found.items() if role is None] == []
    different = {row[0] for row in rows if row[1] and codes.label(found[row[0]], "sl") != row[1]}
    # The list itself refers a co-author to the author.
    assert different == {"071"}
