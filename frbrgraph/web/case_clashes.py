"""Folders of a static site that differ only in case, which Windows and macOS would take for one."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from frbrgraph.web.links import list_folders


def find_clashing(pages: Iterable[str], forwards: Iterable[str], site: Path) -> frozenset[str]:
    """Return the spellings that have to give way. `forwards` are the paths of merged entities.

    The one that stays is an entity's before a forward's, then the one that `site` has already, so that no
    address comes to mean something else, then the one with more pages, then the one in lower case.

    >>> sorted(find_clashing(["work/Emma", "work/emma", "work/Kim", "Work/sula"], [], Path("no-site")))
    ['Work', 'work/Emma']
    """
    sizes = Counter(folder for path in pages for folder in list_folders(path))
    spellings = defaultdict(set)
    for folder in (*sizes, *(folder for path in forwards for folder in list_folders(path))):
        # Rivals share their parent as it is spelt. If the parents clash, one takes its folders along.
        parent, _, name = folder.rpartition("/")
        spellings[parent, name.lower()].add(folder)

    @cache
    def list_published(parent: Path) -> set[str]:
        return {entry.name for entry in parent.iterdir()} if parent.is_dir() else set()

    def rank(folder: str) -> tuple[bool, bool, int, str]:
        place = site / folder
        return folder in sizes, place.name in list_published(place.parent), sizes[folder], folder

    rivals = (sorted(folders, key=rank) for folders in spellings.values() if len(folders) > 1)
    return frozenset(folder for ranked in rivals for folder in ranked[:-1])
