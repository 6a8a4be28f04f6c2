"""Keep Python's garbage collector from slowing work that makes many objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

BETWEEN_COLLECTIONS = 2_000_000
_MANY_NEW_OBJECTS = 50_000
"""Fewer are collected as usual, or a server that makes small edits would never collect its garbage."""


@contextmanager
def fewer_collections() -> Iterator[None]:
    """A load or a validation makes millions of objects and no cycles, which it would go over in vain."""
    before = gc.get_threshold()
    gc.set_threshold(BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        if gc.get_count()[0] > _MANY_NEW_OBJECTS and not gc.get_freeze_count():
            # This counts all objects as old. The next collection would otherwise go over them at once.
            gc.freeze()
            gc.unfreeze()
        gc.set_threshold(*before)
