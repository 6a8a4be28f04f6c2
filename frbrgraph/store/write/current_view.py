"""A view whose cache this release may decode, for the readers that group again to learn the reasons."""

import logging
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from frbrgraph.grouping import word_lists
from frbrgraph.store import cache, disk
from frbrgraph.store.backups import back_up
from frbrgraph.store.views import Reader, View
from frbrgraph.store.write.transaction import writing


@contextmanager
def open_current(view: View, folder: Path) -> Iterator[View]:
    """Give the view itself, or else one of a rebuilt copy, since a reader never writes to the catalogue."""
    if cache.is_current(view.ledger):
        with word_lists.using(cache.read_word_lists(view.ledger)):
            yield view
        return
    logging.getLogger("frbrgraph").warning(
        "%s: the catalogue was made under other rules, so this answers from a rebuilt copy. "
        "Run `frbrgraph rebuild` once to spare the wait.",
        folder,
    )
    with disk.scratch_folder() as scratch:
        copy = scratch / "copy"
        back_up(view, folder, copy)
        with writing(copy, jobs=None, rebuild=True) as write:
            write.report_conflicts = lambda messages: None
        with (
            closing(Reader(copy)) as reader,
            reader.view() as rebuilt,
            open_current(rebuilt, copy) as current,
        ):
            yield current
