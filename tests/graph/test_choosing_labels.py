import pytest

from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import language_of, literal


@pytest.mark.parametrize(
    ("tags", "lang", "chosen"),
    [
        (",fr,ru", "fr", "fr"),
        (",fr,ru", "", ""),
        (",fr,ru", "de", ""),
        (",fr,ru", "FR_ca", "fr"),
        (",fr,ru", "fre", "fr"),
        (",pt-br", "pt", "pt-br"),
        (",ru,ru-latn", "ru-Latn", "ru-latn"),
        (",fr,ru", "Cyrl", "ru"),
        (",fr,ru", "Latn", ""),
        (",und-cyrl", "ru", "und-cyrl"),
        (",und-hani", "zh", "und-hani"),
        (",uk", "ru", ""),
        ("de,en", "fr", "en"),
        ("de,fr", "", "de"),
        (",fr", 'no "tag\0 at all', ""),
    ],
)
def test_the_nearest_language_or_script_is_chosen(tags, lang, chosen):
    assert language_of(choose([literal("x", tag) for tag in tags.split(",")], lang)) == chosen
