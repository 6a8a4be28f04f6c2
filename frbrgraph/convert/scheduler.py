"""Running steps on a Dask cluster. Only file names and counts pass through it, never records."""

import logging
import pickle
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from importlib import metadata
from itertools import islice
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple, TypeVar
from uuid import uuid4

from frbrgraph.errors import InputError, StorageError
from frbrgraph.grouping import word_lists
from frbrgraph.rdf.ids import number_of

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 20
NO_WORKER_SECONDS = 60
_LOOK_SECONDS = 2

_one_at_a_time = threading.Lock()
"""A second thread would double a worker's memory, and gain no speed."""


class _Setup(NamedTuple):
    """What must be alike on every machine for the groups to be right."""

    version: str
    word_lists: int


@word_lists.cached()
def _setup() -> _Setup:
    lists = [word_lists.get_lines(name) for name in word_lists.list_names()]
    return _Setup(metadata.version("frbrgraph"), number_of(ascii(lists)))


class Cluster:
    """`folder` is where the tasks read and write. At most `jobs` of them are out at once."""

    def __init__(self, address: str, folder: Path, jobs: int | None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError("--jobs: give 1 or more.")
        try:
            import distributed
        except ImportError:
            raise InputError(
                '--scheduler needs Dask. Install it with `pip install "frbrgraph[cluster]"`, '
                "or leave the option out to convert on this machine."
            ) from None
        self._dask, self._address, self._folder, self._jobs = distributed, address, folder, jobs
        self._setup = _setup()
        try:
            with _quietly():
                self._client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError):
            raise InputError(
                f"--scheduler: no Dask scheduler answers at {address}. "
                "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
            ) from None

    def map(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result]]:
        remaining = iter(tasks)
        running: dict[Any, Task] = {}
        done: SimpleQueue[Any] = SimpleQueue()
        with _quietly(), self._explaining_faults():
            while True:
                for task in islice(remaining, self._jobs and self._jobs - len(running)):
                    sealed = pickle.dumps(_Call(self._setup, self._folder, partial(function, task)))
                    future = self._client.submit(pickle.loads, sealed, key=f"frbrgraph-{uuid4().hex}")
                    future.add_done_callback(done.put)
                    running[future] = task
                if not running:
                    return
                future = self._wait_for(partial(done.get, True))
                # If its worker dies just now, Dask has the task done again.
                result = self._wait_for(future.result)
                yield running.pop(future), result

    def close(self) -> None:
        with _quietly(), suppress(OSError):
            self._client.close(timeout=CONNECT_SECONDS)

    def _wait_for(self, within_seconds: Callable[[float], Result]) -> Result:
        """Dask would wait for ever for a worker to come."""
        attended = time.monotonic()
        while True:
            with suppress(Empty, TimeoutError):
                return within_seconds(_LOOK_SECONDS)
            if self._client.status != "running":
                raise CancelledError
            if self._client.nthreads():
                attended = time.monotonic()
            elif time.monotonic() - attended > NO_WORKER_SECONDS:
                raise StorageError(
                    f"{self._address}: the scheduler has had no workers for {NO_WORKER_SECONDS} seconds. "
                    f"Start some with `dask worker {self._address}`, and try again."
                )

    @contextmanager
    def _explaining_faults(self) -> Iterator[None]:
        try:
            yield
        except self._dask.KilledWorker:
            raise StorageError(
                f"{self._address}: several workers died on one task, perhaps for lack of memory. "
                "Nothing was changed. Raise their --memory-limit, and try again."
            ) from None
        except ImportError as error:
            raise InputError(
                f"{self._address}: {error}. Install frbrgraph[cluster] for every worker."
            ) from None
        except Exception as error:
            lost = isinstance(error, CancelledError | self._dask.comm.CommClosedError)
            if not lost and self._client.status == "running":
                raise
            raise StorageError(
                f"{self._address}: the scheduler has gone, or has cancelled the work. Nothing was changed. "
                "Check its log, and try again."
            ) from error


class _Call:
    """Unpickling it makes the call.

    Dask sees only bytes, so the scheduler needs no frbrgraph, and a worker that lacks it fails the task where
    it would otherwise crash.
    """

    def __init__(self, *arguments: object) -> None:
        self._arguments = arguments

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return _perform, self._arguments


def _perform(setup: _Setup, folder: Path, task: Callable[[], Result]) -> Result:
    """Checked with every task, since workers may join at any time."""
    if (version := _setup().version) != setup.version:
        raise InputError(
            f"A worker has frbrgraph {version}, and this is {setup.version}. Install the same on all."
        )
    if _setup() != setup:
        raise InputError("A worker has other word lists. Give all the same FRBRGRAPH_WORD_LISTS.")
    if not folder.is_dir():
        raise InputError(
            f"{folder.parents[1]}: a worker cannot see this folder. "
            "Give one that every machine has mounted at the same path."
        )
    with _one_at_a_time:
        return task()


@contextmanager
def _quietly() -> Iterator[None]:
    """Dask logs a traceback for each fault that we go on to explain."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)
