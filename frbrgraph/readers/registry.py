"""Choosing the reader for a file, or for a frame. A new kind of record is added here."""

from codecs import BOM_UTF8

from frbrgraph.readers.graphs.wrappers import wraps_rdf
from frbrgraph.readers.inputs import Opened
from frbrgraph.readers.lists.columns import Columns
from frbrgraph.readers.marc import reader as marc
from frbrgraph.readers.protocol import GRAPH, Describer, Frame, Reader


def find_reader(opened: Opened, columns: Columns = ()) -> Reader | None:
    """Return the reader of a file, or None if it holds no records."""
    if wraps_rdf(opened.head):
        return None
    reader = marc if marc.recognise(opened.head) else None
    # Every rejects file starts with a comment, and MARC's reader would take them all.
    if reader and not opened.head.removeprefix(BOM_UTF8).startswith(b"# "):
        return reader
    from frbrgraph.readers.lists.reader import find_list_reader

    return find_list_reader(opened, columns, plainly=opened.in_folder or bool(reader)) or reader


def get_reader(frame: Frame) -> Describer:
    if frame.serialisation in marc.SERIALISATIONS:
        return marc
    if frame.serialisation == GRAPH:
        from frbrgraph.readers.graphs import reader

        return reader
    # Only now, so that a load of MARC records does not wait for it.
    from frbrgraph.readers.lists.reader import ListReader

    return ListReader()
