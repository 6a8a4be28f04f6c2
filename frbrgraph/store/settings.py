"""What a library says of itself and its site. It is kept in the ledger's `settings` table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from difflib import get_close_matches
from urllib.parse import quote

from frbrgraph.errors import InputError
from frbrgraph.rdf.labels import tag_of
from frbrgraph.store.ledger import Ledger

RECORD_URL = "record-url"
FILE_KEYS = ("logo", "stylesheet")
KEYS = ("title", "description", "language", "license", "publisher", "contact", *FILE_KEYS, RECORD_URL)

_VALUE = "library:"
_FILE_NAME = "library file name:"
_FILE_DATA = "library file:"
_LAST_CHANGE = "last change"


@dataclass(frozen=True)
class Settings:
    values: Mapping[str, str] = field(default_factory=dict)
    """What is set, as it was typed. A source's own record-url has the key `record-url:SOURCE`."""
    files: Mapping[str, str] = field(default_factory=dict)
    """By key, the name of each stored file. The name changes with the content."""
    last_change: datetime | None = None
    """Unknown until a release that records it has changed the catalogue."""

    def __getitem__(self, key: str) -> str:
        return self.values.get(key, "")

    @property
    def language_tag(self) -> str:
        return tag_of(self["language"]) if self["language"] else ""

    @property
    def has_record_urls(self) -> bool:
        return any(key.startswith(RECORD_URL) for key in self.values)

    def list_values(self, source: str = "") -> dict[str, str]:
        """Return every key's value, and then each source's record-url; or only what holds for `source`."""
        values = {key: self[key] for key in KEYS}
        return values | ({RECORD_URL: self._get_record_url(source)} if source else dict(self.values))

    def link_record(self, source: str, record_id: str) -> str:
        """Return a record's address in the library's system, or the empty string.

        >>> Settings({"record-url": "https://opac.example/?id={id}"}).link_record("main", "a/1 &")
        'https://opac.example/?id=a%2F1%20%26'
        """
        return self._get_record_url(source).replace("{id}", quote(record_id, safe=""))

    def _get_record_url(self, source: str) -> str:
        return self[qualify_key(RECORD_URL, source)] or self[RECORD_URL]


@dataclass(frozen=True)
class StoredFile:
    name: str
    data: bytes


def check_key(key: str, source: str = "") -> None:
    if key not in KEYS:
        close = get_close_matches(key.lower(), KEYS, n=1)
        advice = f"Did you mean {close[0]}?" if close else f"There are {', '.join(KEYS)}."
        raise InputError(f'There is no setting "{key}". {advice}')
    if source and key != RECORD_URL:
        raise InputError(f"{key} holds for the whole catalogue. Only {RECORD_URL} takes --source.")


def qualify_key(key: str, source: str) -> str:
    return f"{key}:{source}" if source else key


def read_settings(ledger: Ledger) -> Settings:
    def read_under(prefix: str) -> dict[str, str]:
        rows = ledger.execute("SELECT name, value FROM settings WHERE name GLOB ?", (f"{prefix}*",))
        return {name.removeprefix(prefix): value for name, value in rows}

    time = read_under(_LAST_CHANGE).get("")
    return Settings(
        read_under(_VALUE), read_under(_FILE_NAME), datetime.fromisoformat(time) if time else None
    )


def read_file(ledger: Ledger, key: str) -> bytes:
    data: bytes = ledger.setting(_FILE_DATA + key)
    return data


def write_setting(ledger: Ledger, key: str, value: str, file: StoredFile | None) -> None:
    """An empty value clears the setting."""
    rows = {_VALUE: value, _FILE_NAME: file and file.name, _FILE_DATA: file and file.data}
    ledger.among("DELETE FROM settings WHERE name IN (...)", [prefix + key for prefix in rows])
    ledger.insert("settings", [(prefix + key, content) for prefix, content in rows.items() if content])


def note_change(ledger: Ledger) -> None:
    ledger.set(_LAST_CHANGE, datetime.now(UTC).isoformat(timespec="seconds"))
