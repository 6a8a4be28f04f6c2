"""Reading a catalogue while others may be writing it."""

import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import pyoxigraph as ox

from frbrgraph.errors import StorageError
from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.search.index import Index
from frbrgraph.store import format_1, ledger, snapshots
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.snapshots import Snapshot
from frbrgraph.store.tables import redirects


@dataclass(frozen=True)
class View:
    """The ledger and the graph as one commit left them. `graph` stays whole for as long as it is kept."""

    ledger: Ledger
    graph: LocalGraph
    base: str
    snapshot: int

    @property
    def index(self) -> Index:
        return Index(self.ledger)

    def keep_for(self, user: object) -> None:
        """Keeps the graph whole while something that holds only its store lives."""
        weakref.finalize(user, id, self.graph)

    def redirected(self, ref: str) -> str:
        """For the IRI of a merged entity, its successor's. Any other `ref` stays as it is."""
        path = ref.strip().strip("<>").removeprefix(self.base)
        successor = redirects.find_redirect(self.ledger, path.encode(errors="replace").decode())
        return (successor if ":" in successor else self.base + successor) if successor else ref


class Reader:
    """Gives views of the latest commit, to any number of threads."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._idle: list[Ledger] = []
        self._open: tuple[object, ox.Store] | None = None
        self._opening = threading.Lock()
        self._held = threading.local()

    @contextmanager
    def view(self) -> Iterator[View]:
        """A thread that asks again from inside gets the same view."""
        if held := getattr(self._held, "view", None):
            yield held
            return
        with ledger.explaining_faults(self._folder), snapshots.explaining_faults(self._folder):
            connection = self._connect()
            try:
                self._held.view = self._begin(connection)
                yield self._held.view
            finally:
                self._held.view = None
                connection.rollback()
                self._idle.append(connection)

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()
        self._open = None

    def _connect(self) -> Ledger:
        """The folder may have been replaced, by a backup for one, since a connection was last used."""
        identity = ledger.identity_of(self._folder)
        with suppress(IndexError):
            while (connection := self._idle.pop()).identity != identity:
                connection.close()
            return connection
        return ledger.connect_to_read(self._folder)

    def _begin(self, connection: Ledger) -> View:
        failed = 0
        while True:
            connection.execute("BEGIN")
            if not connection.exists(self._folder):
                raise ledger.missing(self._folder)
            if connection.version == 1:
                format_1.add_views(connection)
            snapshot = connection.snapshot
            try:
                graph = self._graph(snapshot, connection.identity)
                return View(connection, graph, connection.setting("base"), snapshot.number)
            except StorageError:
                if snapshot.number == failed:
                    raise
                failed = snapshot.number  # A writer may have committed, and removed it, just now.
                connection.rollback()

    def _graph(self, snapshot: Snapshot, identity: object) -> LocalGraph:
        release = snapshots.lease(self._folder, snapshot.number)
        try:
            with self._opening:
                which = (snapshot, identity)
                if self._open is None or self._open[0] != which:
                    self._open = (which, snapshots.open_to_read(self._folder, snapshot))
                graph = LocalGraph(self._open[1])
        except BaseException:
            release()
            raise
        weakref.finalize(graph, release)
        return graph
