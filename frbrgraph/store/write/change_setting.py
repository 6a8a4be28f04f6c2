"""Checking a setting's value, and storing it."""

import logging
import re
from pathlib import Path
from urllib.parse import urlsplit

from frbrgraph.errors import InputError
from frbrgraph.rdf import codes
from frbrgraph.rdf.labels import is_tag, tag_of
from frbrgraph.store import settings
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.setting_files import read_setting_file
from frbrgraph.store.write.transaction import writing
from frbrgraph.text import printable

_NOT_TEXT = re.compile("[\t\n\ud800-\udfff\ufffe\uffff]")
_SCHEME = re.compile(r"(?i)[a-z][a-z0-9+.-]+://|https?:")
_HOST_AND_PORT = re.compile(r"[a-z0-9_-]+(?:\.[a-z0-9_-]+)*\.?(?::[0-9]{1,5})?", re.IGNORECASE)
_NO_ONE_LANGUAGE = ("und", "mul", "mis", "zxx")

_log = logging.getLogger("frbrgraph")


def change_setting(folder: Path, key: str, value: str, source: str) -> None:
    """An empty value clears the setting. A bad one is refused before the catalogue is touched."""
    settings.check_key(key, source)
    value, file = value.strip(), None
    _check_text("--source", source)
    _check_text(key, re.sub("\r?\n", " ", value) if key == "description" else value)
    if value and key == "language":
        _check_language(value)
    elif value and key == settings.RECORD_URL:
        _check_record_url(value)
    elif value and key in settings.FILE_KEYS:
        if _SCHEME.match(value):
            _check_url(key, value)
        else:
            file = read_setting_file(key, value)
    with writing(folder) as write:
        before = settings.read_settings(write.ledger)
        settings.write_setting(write.ledger, settings.qualify_key(key, source), value, file)
        write.has_changed |= settings.read_settings(write.ledger) != before
        if value and source:
            _warn_if_unknown(write.ledger, source)


def _check_text(name: str, text: str) -> None:
    for position, character in enumerate(text, 1):
        if printable(character) != character or _NOT_TEXT.match(character):
            raise InputError(
                f"{name}: character {position} is a control character or is not text "
                f"(U+{ord(character):04X}). Leave it out."
            )


def _check_language(value: str) -> None:
    tag = tag_of(value)
    language = tag.partition("-")[0]
    if not is_tag(tag) or language in _NO_ONE_LANGUAGE or not codes.any_language(language):
        raise InputError(f'language: "{value}" is not a language. Give a code such as de, ger or pt-BR.')


def _check_record_url(value: str) -> None:
    if "{id}" not in value:
        raise InputError(
            f'{settings.RECORD_URL}: "{value}" has no {{id}}. Put that where the record\'s ID goes, '
            "as in https://opac.example.org/record/{id}."
        )
    _check_url(settings.RECORD_URL, value)


def _check_url(key: str, value: str) -> None:
    """The host has to be a plain name, since it may go into the content security policy."""
    try:
        parts = urlsplit(value)
        is_valid = parts.scheme in ("http", "https") and _HOST_AND_PORT.fullmatch(
            parts.netloc.encode("idna").decode()
        )
    except ValueError:
        is_valid = False
    if not is_valid or " " in value or "\\" in value:
        raise InputError(
            f'{key}: "{value}" is not an http or https URL. '
            "Give one that begins like https://library.example.org/, with no spaces or password."
        )


def _warn_if_unknown(ledger: Ledger, source: str) -> None:
    """It is no error, since the source's records may be loaded later."""
    rows = ledger.execute("SELECT source FROM records UNION SELECT source FROM documents")
    if source not in (known := [name for (name,) in rows]):
        _log.warning('Nothing has been loaded as "%s" yet. The sources are: %s.', source, ", ".join(known))
