"""The word lists in `words/`, and the additions that a library makes to them.

One set of additions is current in the whole process: that of a `using` block, or else that of the folder
which FRBRGRAPH_WORD_LISTS names. Cache with `cached` in this package, so that no result outlives its lists.
"""

import os
import re
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar, cast

from frbrgraph.errors import InputError
from frbrgraph.text import fold
from frbrgraph.text_files import text_of

Additions = Mapping[str, str]
"""The text that a library adds to each list, by the list's name without `.txt`."""

Function = TypeVar("Function", bound=Callable[..., Any])

_SHIPPED = Path(__file__).parent / "words"
_SETTING = "FRBRGRAPH_WORD_LISTS"
# Scripts that put no space between words, where a phrase may begin anywhere.
UNSPACED = re.compile("[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]")


class _Selection:
    """Which additions are current, which threads rely on them, and the caches to clear when they change."""

    def __init__(self) -> None:
        self.lock = threading.Condition()
        self.current: dict[str, str] | None = None
        """None stands for the environment's additions, until they are first needed."""
        self.installed: dict[str, str] | None = None
        self.users: set[int] = set()
        """The threads that are inside a `using` block with the current additions."""
        self.caches: list[Any] = []

    def switch(self, additions: dict[str, str] | None) -> None:
        if additions != self.current:
            self.current = additions
            for cache in self.caches:
                cache.cache_clear()

    def enter(self, thread: int, additions: dict[str, str]) -> None:
        # A thread holds nothing while it waits, so two that nest blocks cannot wait for each other.
        self.users.discard(thread)
        self.lock.notify_all()
        self.lock.wait_for(lambda: not self.users or additions == self.current)
        self.switch(additions)
        self.users.add(thread)

    def leave(self, thread: int) -> None:
        self.users.discard(thread)
        self.lock.notify_all()
        if not self.users:
            unread = self.installed is None and os.environ.get(_SETTING)
            self.switch(None if unread else self.installed or {})


_selection = _Selection()


def cached(maxsize: int | None = None) -> Callable[[Function], Function]:
    """Return `lru_cache(maxsize)`, for a cache that is cleared whenever the additions change."""

    def decorate(function: Function) -> Function:
        cache = lru_cache(maxsize)(function)
        _selection.caches.append(cache)
        return cast(Function, cache)

    return decorate


def read_from_environment() -> dict[str, str] | None:
    """Read the additions in the folder that FRBRGRAPH_WORD_LISTS names. Return None if it is unset."""
    if not (folder := os.environ.get(_SETTING)):
        return None
    if not Path(folder).is_dir():
        raise InputError(f"{_SETTING} names {folder}, which is not a folder. Correct it or unset it.")
    known_names = list_names()
    additions = {}
    for path in sorted(Path(folder).glob("*.[tT][xX][tT]")):
        if path.stem not in known_names:
            choices = ", ".join(f"{name}.txt" for name in known_names)
            raise InputError(f"{path}: there is no such word list. Name it one of: {choices}.")
        additions[path.stem] = text_of(path)
    return additions


def get_current() -> dict[str, str]:
    """Return a copy of the additions that grouping uses now."""
    with _selection.lock:
        if _selection.current is None:
            _selection.current = read_from_environment() or {}
        return dict(_selection.current)


def install(additions: Additions) -> None:
    """Use these additions from now on, whatever the environment names. For a worker process at its start."""
    with _selection.lock:
        _selection.installed = dict(additions)
        _selection.switch(_selection.installed)


@contextmanager
def using(additions: Additions) -> Iterator[None]:
    """Make all of grouping use these additions within the block.

    Threads with equal additions run together, and one with others waits until they have left. Blocks may be
    nested. While any thread is inside a block, others must not group outside one.
    """
    thread = threading.get_ident()
    with _selection.lock:
        outer = _selection.current if thread in _selection.users else None
    try:
        with _selection.lock:
            _selection.enter(thread, dict(additions))
        yield
    finally:
        with _selection.lock:
            if outer is None:
                _selection.leave(thread)
            else:
                _selection.enter(thread, outer)


def list_names() -> list[str]:
    """Return the names of all the word lists."""
    return sorted(path.stem for path in _SHIPPED.glob("*.txt"))


@cached()
def get_lines(name: str) -> list[list[str]]:
    """Return the comma-separated entries on each line of a list, as written.

    >>> get_lines("abbreviations")[0]
    ['st', 'saint', 'sankt']
    """
    text = (_SHIPPED / f"{name}.txt").read_text("utf-8") + "\n" + get_current().get(name, "")
    entry_lines = (line for line in text.splitlines() if line.strip() and not line.startswith("#"))
    return [[entry.strip() for entry in line.split(",") if entry.strip()] for line in entry_lines]


@cached()
def get_words(*names: str) -> frozenset[str]:
    """Return the folded entries of these lists."""
    return frozenset(fold(entry) for name in names for line in get_lines(name) for entry in line) - {""}


@cached()
def get_pattern(name: str) -> re.Pattern[str]:
    """Return a pattern that finds a list's entries in folded text.

    An entry matches whole words, or their beginning if it ends with `*`.

    >>> get_pattern("adapters").search("adapted by ann ray")[0]
    'adapt'
    """
    patterns = {
        fold(entry): "" if entry.endswith("*") or UNSPACED.match(entry) else r"(?!\S)"
        for line in get_lines(name)
        for entry in line
    }
    entries = sorted(filter(None, patterns), key=lambda entry: (-len(entry), entry))
    # Grouped by first letter, since `re` tries the alternatives one by one.
    endings: dict[str, list[str]] = {}
    for entry in entries:
        endings.setdefault(entry[0], []).append(re.escape(entry[1:]) + patterns[entry])
    return re.compile(
        "|".join(
            re.escape(first) + ("" if UNSPACED.match(first) else r"(?<!\S.)") + f"(?:{'|'.join(rest)})"
            for first, rest in endings.items()
        )
    )


@cached()
def get_number_words() -> dict[str, str]:
    """Return the digits that each number word stands for."""
    return {fold(word): line[0] for line in get_lines("number-words") for word in line[1:]}
