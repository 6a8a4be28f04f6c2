"""One write to a catalogue: all of it is seen at the ledger's commit, and none of it before."""

import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import pyoxigraph as ox

from frbrgraph.errors import InputError, StorageError
from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.rdf.ids import checked_base, term_of
from frbrgraph.rdf.terms import Term
from frbrgraph.search.index import Index
from frbrgraph.store import ledger as ledgers
from frbrgraph.store import snapshots
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.locking import locked
from frbrgraph.store.views import View
from frbrgraph.store.write import update_graph, written, written_merges
from frbrgraph.store.write.changes import Changes
from frbrgraph.store.write.regroup import regroup
from frbrgraph.store.write.reports import Progress, silently
from frbrgraph.store.write.workers import Workers, fewer_collections


class Write:
    """Change the ledger, and note it in `changes` or `dirty`. The rest follows when the write settles."""

    def __init__(self, folder: Path, ledger: Ledger, workers: Workers, progress: Progress) -> None:
        self.folder, self.ledger, self.workers, self.progress = folder, ledger, workers, progress
        self.changes = Changes()
        self.dirty: set[str] = set()
        """Roots whose statements have to be made again."""
        self.base: str = ledger.setting("base")
        self._previous = ledger.snapshot
        self._afresh = not self._previous.number
        self._scratch = folder.absolute() / snapshots.FOLDER_NAME / f"draft-{secrets.token_hex(4)}"
        """Named anew each time, since a traceback may still hold the store of an earlier write open."""
        self._scratch.mkdir(parents=True)
        self._staged: dict[Path, Path] = {}
        self._store: ox.Store | None = None
        self._settled = -1
        self._settling = False

    def view(self) -> View:
        """The catalogue as it would be if the write ended here."""
        self.settle()
        return View(self.ledger, LocalGraph(self._snapshot()), self.base, self._previous.number + 1)

    def staged(self, path: Path) -> Path:
        """Where to write a file so that it appears at `path`, in the catalogue, only with the commit."""
        return self._staged.setdefault(path, self._scratch / f"file-{len(self._staged)}")

    def start_afresh(self) -> None:
        """Forgets every derived statement, so that the old snapshot is not needed."""
        self._afresh = True
        self.ledger.execute("DELETE FROM families")
        self.ledger.execute("DELETE FROM families_keys")
        self.ledger.execute("UPDATE statements SET root = ''")
        Index(self.ledger).clear()
        self.dirty.update(entity for (entity,) in self.ledger.execute("SELECT entity FROM plans"))

    def regroup(self) -> None:
        changes, self.changes = self.changes, Changes(regroup_all=self.changes.regroup_all)
        self.dirty |= regroup(self.ledger, changes, self.workers)
        if changes.redirected and self.ledger.has_rows("statements"):
            self.dirty |= written.pointing_at(self.ledger, self.base, changes.redirected)

    def settle(self) -> None:
        if self._settling:  # The block of an edit has caught a failure, and gone on.
            raise ledgers.abandoned(self.folder)
        if self._settled == self.ledger.total_changes and not (
            self.dirty or self.changes.claims or self.changes.released
        ):
            return
        self._settling = True
        self.progress("Grouping", 0, None)
        self.regroup()
        self.dirty |= written_merges.apply(self.ledger, self.base)
        gone: set[Term] = set()
        if self._afresh and self._store is None:
            gone = {term_of(self.base, one) for (one,) in self.ledger.execute("SELECT entity FROM retired")}
        while dirty := written.place(self.ledger, self.base, self.dirty):
            self.dirty = set()
            refresh = update_graph.Refreshing(
                self.ledger, self.base, self._snapshot(), self.workers, self.progress
            )
            gone |= refresh.run(dirty)
            update_graph.retire(self.ledger, self.base, gone)
            if not self._keep_skeletons(gone):
                break
            gone = set()
        self._settled, self._settling = self.ledger.total_changes, False

    def commit(self) -> None:
        self.settle()
        if not self.ledger.in_transaction:
            raise ledgers.abandoned(self.folder)
        if self._afresh or self._store is not None:
            self.ledger.name_snapshot(snapshots.seal(self.folder, self._snapshot(), self._previous))
        self.release()
        for path, staged in self._staged.items():
            if staged.exists():
                path.parent.mkdir(exist_ok=True)
                staged.replace(path)
        self.ledger.commit()

    def release(self) -> None:
        self._store = None

    def _keep_skeletons(self, gone: set[Term]) -> bool:
        if not gone or not self._previous.number or not self.ledger.has_rows("statements"):
            return False
        try:
            with snapshots.explaining_faults(self.folder):
                before = snapshots.open_to_read(self.folder, self._previous)
                return written.keep_skeletons(self.ledger, self.base, gone, before)
        except StorageError:
            if self._afresh:
                return False  # A rebuild must get past a damaged snapshot.
            raise

    def _snapshot(self) -> ox.Store:
        if self._store is None:
            copy_of = None if self._afresh else self._previous
            self._store = snapshots.draft(self.folder, self._scratch / "graph", copy_of)
        return self._store


@contextmanager
def writing(
    folder: Path,
    *,
    create: bool = False,
    base: str = "",
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Iterator[Write]:
    """Holds the write lock, and commits unless an exception comes out. `base` is for a new catalogue."""
    base = checked_base(base) if base else ""
    workers = Workers(jobs)
    with locked(folder, create) as ledger:
        _open(folder, ledger, create, base)
        write = Write(folder, ledger, workers, progress or silently)
        with closing(workers), fewer_collections():
            try:
                yield write
                write.commit()
            finally:
                write.release()


def _open(folder: Path, ledger: Ledger, create: bool, base: str) -> None:
    if not ledger.exists(folder):
        if not create:
            raise ledgers.missing(folder)
        ledger.create(base or ledgers.DEFAULT_BASE)
        Index(ledger).create()
    elif base and base != ledger.setting("base"):
        raise InputError(
            f"{folder}: its base is {ledger.setting('base')}. `frbrgraph rebuild --base-iri` changes that."
        )
    snapshots.remove_all_but(folder, ledger.setting("snapshot"))
