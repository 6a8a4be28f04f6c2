"""Running pure functions on every core, in order, without running far ahead of whoever takes the results."""

import gc
import multiprocessing
import os
import signal
import socket
import sys
import threading
import time
import traceback
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain, islice
from multiprocessing.connection import wait
from queue import SimpleQueue
from typing import Any, TypeVar, cast

from frbrgraph.errors import InputError, StorageError
from frbrgraph.garbage_collection import BETWEEN_COLLECTIONS
from frbrgraph.grouping import word_lists
from frbrgraph.store.write.messages import receive, send

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_JOBS = 8
"""By default. Past this, the one process that writes is the limit."""
_LINES = 2
"""To each worker, so that its next task is waiting when it ends one."""
_NICENESS = 5
"""Workers wait for the writer and the graph's loader, of which there is one each, and not they for them."""


def batched(things: Iterable[Task], size: int) -> Iterator[list[Task]]:
    remaining = iter(things)
    while batch := list(islice(remaining, size)):
        yield batch


class Workers:
    """No process is started until there is enough work to share."""

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError("--jobs: give 1 or more.")
        self._jobs = jobs or _default_jobs()
        self._pool: _Pool | None = None

    def map(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result]]:
        remaining = iter(tasks)
        first = list(islice(remaining, 2))
        if self._jobs == 1 or len(first) < 2:
            yield from ((task, function(task)) for task in chain(first, remaining))
            return
        pool = self._started()
        running: deque[tuple[Task, Future[Result]]] = deque()
        for task in chain(first, remaining):
            running.append((task, pool.submit(function, task)))
            if len(running) > 3 * self._jobs:
                done, future = running.popleft()
                yield done, future.result()
        yield from ((done, future.result()) for done, future in running)

    def start(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        """Hands out all the tasks now, so that the caller can do something else before it asks."""
        remaining = iter(tasks)
        first = list(islice(remaining, 2))
        if self._jobs == 1 or len(first) < 2:
            return map(function, [*first, *remaining])
        pool = self._started()
        return map(Future.result, [pool.submit(function, task) for task in chain(first, remaining)])

    def close(self) -> None:
        if self._pool:
            self._pool.close()
            self._pool = None

    def _started(self) -> "_Pool":
        self._pool = self._pool or _Pool(self._jobs)
        return self._pool


class _Pool:
    """Workers that share no pipe. In the standard pool, one that is killed in mid-answer hangs the rest."""

    def __init__(self, jobs: int) -> None:
        self._processes: list[multiprocessing.process.BaseProcess] = []
        self._threads = ThreadPoolExecutor(_LINES * jobs)
        self._idle: SimpleQueue[socket.socket] = SimpleQueue()
        self._lines: list[socket.socket] = []
        try:
            with _starting_workers():
                each = [self._start() for _ in range(jobs)]
                self._lines = [lines[turn] for turn in range(_LINES) for lines in each]
        except BaseException:
            self.close()
            raise
        for line in self._lines:
            self._idle.put(line)

    def submit(self, function: Callable[[Task], Result], task: Task) -> Future[Result]:
        return self._threads.submit(self._ask, function, task)

    def close(self) -> None:
        """Workers change nothing, so they need not finish."""
        for process in self._processes:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes:
            process.join()
        for line in self._lines:
            line.close()

    def _start(self) -> tuple[socket.socket, ...]:
        ours, theirs = zip(*(_pair() for _ in range(_LINES)), strict=True)
        context: Any = multiprocessing.get_context("fork" if _can_fork() else "spawn")
        process = context.Process(
            target=_serve, args=(os.getpid(), theirs, word_lists.get_current()), daemon=True
        )
        process.start()
        self._processes.append(process)
        for line in theirs:
            line.close()
        return tuple(ours)

    def _ask(self, function: Callable[[Task], Result], task: Task) -> Result:
        line = self._idle.get()
        try:
            send(line, (function, task))
            result = receive(line)
        except (EOFError, OSError):
            raise StorageError(
                "A worker process died, perhaps for lack of memory. Nothing was changed. "
                "Try again, with --jobs 1 if it happens twice."
            ) from None
        finally:
            self._idle.put(line)
        if isinstance(result, Exception):
            raise result
        return cast(Result, result)


def _pair() -> tuple[socket.socket, socket.socket]:
    pair = socket.socketpair()
    for end in pair:
        end.settimeout(None)  # Whatever default the caller's program has set.
        if end.family in (socket.AF_INET, socket.AF_INET6):
            # Windows pairs over TCP, where a message would wait for its header to be acknowledged.
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return pair


@contextmanager
def _starting_workers() -> Iterator[None]:
    """Ctrl-C waits, since a worker that had yet to ignore it would print a traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        # The other threads are the store's and the progress bar's, and workers use neither.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _can_fork() -> bool:
    """macOS has fork too, but its own libraries may crash in the child."""
    return sys.platform == "linux" and hasattr(os, "fork")


def _default_jobs() -> int:
    if multiprocessing.current_process().daemon:
        return 1  # It may not have children.
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # A spawned worker runs the caller's script again, which only the command line is known to bear.
    return min(cores, _MOST_JOBS) if _can_fork() or "frbrgraph.cli" in sys.modules else 1


def _serve(parent: int, lines: tuple[socket.socket, ...], additions: word_lists.Additions) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(os, "nice"):
        with suppress(OSError):
            os.nice(_NICENESS)
    word_lists.install(additions)
    gc.freeze()
    gc.set_threshold(BETWEEN_COLLECTIONS)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            for line in cast(list[socket.socket], wait(lines)):
                send(line, _outcome(*receive(line)))


def _outcome(function: Callable[[Task], Result], task: Task) -> Result | Exception:
    try:
        return function(task)
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return error


def _end_with(parent: int) -> None:
    # On Windows an orphan keeps its parent's number. After a fork, siblings keep the parent seeming alive.
    process = multiprocessing.parent_process()
    while process and process.is_alive() and os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
