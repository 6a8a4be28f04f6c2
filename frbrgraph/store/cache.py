"""The part of the ledger that rules made, and the stamp that says whose rules they were."""

import re
from functools import cache
from pathlib import Path

from xxhash import xxh3_64

from frbrgraph import shipped
from frbrgraph.search.index import Index
from frbrgraph.store.ledger import FORMAT_VERSION, Ledger, read_schema

_STAMP = "rules"
_PACKAGE = Path(__file__).parents[1]
_RULE_FILES = ("text.py", "description.py")
_RULE_PACKAGES = ("rdf", "readers", "grouping", "graph", "search", "store")
_SOURCES = {".py", ".sql", ".txt", ".tsv", ".ttl", ".rq", ".ru"}


@cache
def compute_stamp() -> str:
    """Digest all the code and data that decide what the cache holds, so that no change can be forgotten."""
    digest = xxh3_64()
    folders = (*(_PACKAGE / name for name in _RULE_PACKAGES), shipped.ONTOLOGY, shipped.QUERIES)
    files = (path for folder in folders for path in sorted(folder.rglob("*")) if path.suffix in _SOURCES)
    for path in (*(_PACKAGE / name for name in _RULE_FILES), *files):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def is_current(ledger: Ledger) -> bool:
    """Tell whether this release may decode the cache."""
    if ledger.version != FORMAT_VERSION:
        return False
    stamp = ledger.execute("SELECT value FROM settings WHERE name = ?", (_STAMP,)).fetchone()
    return bool(stamp) and stamp[0] == compute_stamp()


def reset(ledger: Ledger) -> None:
    """Replace the cache, whichever release made it, with an empty one of this release's."""
    lasting = set(re.findall(r"CREATE TABLE (\w+)", "".join(read_schema("lasting"))))
    # A virtual table goes first, and takes its own tables along.
    tables = ledger.execute(
        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*' "
        "ORDER BY sql NOT LIKE 'CREATE VIRTUAL%'"
    ).fetchall()
    for (table,) in tables:
        if table not in lasting:
            ledger.execute('DROP TABLE IF EXISTS "{}"'.format(table.replace('"', '""')))
    for statement in read_schema("cache"):
        ledger.execute(statement)
    Index(ledger).create()
    ledger.execute("UPDATE statements SET root = '' WHERE root != ''")
    ledger.set(_STAMP, compute_stamp())


def read_word_lists(ledger: Ledger) -> dict[str, str]:
    """Return the library's additions to the word lists, which the cache was made with."""
    return dict(ledger.execute("SELECT name, text FROM word_lists").fetchall())


def write_word_lists(ledger: Ledger, additions: dict[str, str]) -> None:
    ledger.execute("DELETE FROM word_lists")
    ledger.insert("word_lists", list(additions.items()))
