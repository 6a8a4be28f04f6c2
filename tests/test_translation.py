"""The .po files agree with the messages that they translate."""

import re
import shutil

import pytest
from babel import Locale
from babel.messages.pofile import read_po

from frbrgraph.rdf import codes
from frbrgraph.translation import ENGLISH, LANGUAGES, LOCALES, _, ngettext, translating
from frbrgraph.translation.code_names import name_code
from frbrgraph.translation.extract import extract_messages, update_file

TRANSLATED = [language for language in LANGUAGES if language != ENGLISH]


def read_catalogue(path):
    with path.open("rb") as file:
        return read_po(file)


def find_placeholders(text):
    """Any other percent sign is returned too, since it would break the formatting."""
    return set(re.findall(r"%\(\w+\)s|%", text.replace("%%", "")))


@pytest.mark.parametrize("language", TRANSLATED)
def test_placeholders_and_plural_forms_agree(language):
    catalogue = read_catalogue(LOCALES / f"{language}.po")
    assert catalogue.num_plurals == len(Locale(language).plural_form.tags | {"other"})
    for message in catalogue:
        if message.pluralizable and any(message.string):
            wanted = find_placeholders(message.id[1])
            assert len(message.string) == catalogue.num_plurals and all(message.string), message.id
            assert find_placeholders(message.string[-1]) == wanted, message.id
            # Arabic says "two works" in one word, with no figure.
            for form in message.string:
                assert wanted - {"%(num)s"} <= find_placeholders(form) <= wanted, message.id
        elif message.id and not message.pluralizable and message.string:
            assert find_placeholders(message.string) == find_placeholders(message.id), message.id


@pytest.mark.parametrize(
    ("language", "counted"),
    [
        ("sl", {1: "1 delo", 2: "2 deli", 3: "3 dela", 5: "5 del", 102: "102 deli"}),
        ("ar", {0: "0 عمل", 1: "عمل واحد", 2: "عملان", 3: "3 أعمال", 11: "11 عملًا", 100: "100 عمل"}),
        ("fr", {0: "0 œuvre", 12000: "12\u202f000 œuvres"}),
        ("en", {1: "1 work", 12000: "12,000 works"}),
    ],
)
def test_counts_follow_the_language(language, counted):
    with translating(language):
        assert {number: ngettext("%(num)s work", "%(num)s works", number) for number in counted} == counted
    assert _("Search") == "Search"


def test_codes_are_named_by_cldr_or_the_code_list_or_the_translation():
    german, translator = codes.language("ger"), codes.role("trl")
    with translating("ar"):
        names = [name_code(code) for code in (german, codes.country("gw"), translator)]
        assert names == ["الألمانية", "ألمانيا", "مترجم"]
        assert name_code(german, "ja") == "الألمانية"
        assert name_code(german, "und-cyrl") == "الألمانية"
    with translating("ar", "ja"):
        assert name_code(german) == "ドイツ語"
    assert name_code(translator) == "translator"


def test_updating_keeps_translations_and_gives_the_same_file_again(tmp_path):
    messages, path = extract_messages(), shutil.copy(LOCALES / "sl.po", tmp_path / "sl.po")
    messages.add("A new message")
    update_file(path, messages)
    first, catalogue = path.read_text("utf-8"), read_catalogue(path)
    assert (catalogue["title proper"].string, catalogue["A new message"].string) == ("stvarni naslov", "")
    assert "#:" not in first and "Date" not in first.partition("\n\n")[0]
    update_file(path, messages)
    assert path.read_text("utf-8") == first


def test_every_message_is_translated(tmp_path):
    """If this fails, run `make messages` and fill in the empty entries."""
    messages = extract_messages()
    for language in TRANSLATED:
        path = shutil.copy(LOCALES / f"{language}.po", tmp_path / f"{language}.po")
        update_file(path, messages)
        missing = [message.id for message in read_catalogue(path) if message.id and not any(message.string)]
        assert missing == [], language
