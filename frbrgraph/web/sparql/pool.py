"""A few workers, each watched while it answers and killed at a limit."""

import asyncio
import io
import tempfile
import time
from asyncio.subprocess import Process
from collections.abc import Awaitable, Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO

import msgspec
from babel.units import format_unit

from frbrgraph.translation import _, format_number, get_language
from frbrgraph.web import processes
from frbrgraph.web.site import RefusalError
from frbrgraph.web.sparql.jobs import Job, Limits, Outcome

_PATIENCE = 2.0
"""Seconds. A query waits for a worker unless all have been at theirs for this long."""
_LONGEST_WAIT = 10.0
_MOST_WAITING = 64
_WATCH_EVERY = 0.05
_MEGABYTE = 2**20


class _Result(io.FileIO):
    """A file that goes when it is closed, since Windows removes none that is open."""

    def __init__(self, path: Path) -> None:
        self._path = path
        super().__init__(path)

    def close(self) -> None:
        super().close()
        _remove(self._path)


def _remove(path: Path) -> None:
    with suppress(OSError):  # A worker that was just killed may still hold it. It then goes with the folder.
        path.unlink()


def _name_flag(flag: str, accept: str) -> str:
    """Name the setting behind a limit to a program. A visitor to the page cannot change it."""
    return "" if "text/html" in accept else f" ({flag})"


class Pool:
    def __init__(self, store: Path, limits: Limits) -> None:
        self.limits, self._store = limits, store
        self._folder = tempfile.TemporaryDirectory(prefix="frbrgraph-", ignore_cleanup_errors=True)
        self._numbers = count()
        self._places = asyncio.Semaphore(limits.workers)
        self._started: list[Process] = []
        self._idle: list[Process] = []
        self._busy_since: dict[Process, float] = {}
        self._waiting = 0

    async def answer(
        self, query: str, accept: str, format: str, is_abandoned: Callable[[], Awaitable[bool]]
    ) -> tuple[str, BinaryIO]:
        """The media type and the result. It is whole before any of it is sent, so it is never cut short."""
        await self._take_place(accept)
        output = Path(self._folder.name, str(next(self._numbers)))
        try:
            output.touch()
            job = Job(query, accept, format, str(output), self.limits.seconds, get_language())
            outcome = await self._run(job, is_abandoned)
            if outcome.status != 200:
                raise RefusalError(outcome.status, outcome.message)
            return outcome.media_type, _Result(output)
        except BaseException:
            _remove(output)
            raise
        finally:
            self._places.release()

    async def close(self) -> None:
        for worker in self._started:
            await processes.end(worker)
        self._folder.cleanup()

    async def _take_place(self, accept: str) -> None:
        self._waiting += 1
        deadline = time.monotonic() + _LONGEST_WAIT
        taking = asyncio.ensure_future(self._places.acquire())
        try:
            while not (await asyncio.wait([taking], timeout=_WATCH_EVERY))[0]:
                slow = [since for since in self._busy_since.values() if time.monotonic() - since > _PATIENCE]
                if (
                    len(slow) >= self.limits.workers
                    or self._waiting > _MOST_WAITING
                    or time.monotonic() > deadline
                ):
                    message = _(
                        "The endpoint is busy. Try again in a moment. Queries at a time: %(workers)s.",
                        workers=format_number(self.limits.workers) + _name_flag("--query-workers", accept),
                    )
                    raise RefusalError(503, message, {"Retry-After": "5"})
        finally:
            self._waiting -= 1
            taking.cancel()

    async def _worker(self) -> Process:
        while self._idle:
            if (worker := self._idle.pop()).returncode is None:
                return worker
        worker = await processes.start("frbrgraph.web.sparql.worker", str(self._store))
        self._started = [worker, *(started for started in self._started if started.returncode is None)]
        assert worker.stdout
        await worker.stdout.readline()
        return worker

    async def _run(self, job: Job, is_abandoned: Callable[[], Awaitable[bool]]) -> Outcome:
        worker = await self._worker()
        assert worker.stdin and worker.stdout
        self._busy_since[worker] = time.monotonic()
        reply = asyncio.ensure_future(worker.stdout.readline())
        is_fit = False
        try:
            worker.stdin.write(msgspec.json.encode(job) + b"\n")
            while not (await asyncio.wait([reply], timeout=_WATCH_EVERY))[0]:
                self._check(worker, job)
                if await is_abandoned():
                    raise RefusalError(408, "The client went away.")
            if not reply.result():
                raise RefusalError(500, _("The query could not be answered. It may be nested too deeply."))
            # A worker keeps the memory that it once used, which would count against the next query.
            is_fit = processes.memory_of(worker) < self.limits.megabytes * _MEGABYTE / 2
            return msgspec.json.decode(reply.result(), type=Outcome)
        finally:
            del self._busy_since[worker]
            reply.cancel()
            if is_fit:
                self._idle.append(worker)
            else:
                await processes.end(worker)

    def _check(self, worker: Process, job: Job) -> None:
        seconds, megabytes = self.limits.seconds, self.limits.megabytes
        advice = _("Narrow it, ask for it in parts with LIMIT and OFFSET, or use a dump.")
        if time.monotonic() - self._busy_since[worker] > seconds:
            reason = _(
                "The query was stopped at the time limit of %(limit)s.",
                limit=format_unit(seconds, "duration-second", locale=get_language())
                + _name_flag("--query-timeout", job.accept),
            )
            raise RefusalError(504, f"{reason} {advice}")
        if max(processes.memory_of(worker), Path(job.output).stat().st_size) > megabytes * _MEGABYTE:
            reason = _(
                "The query was stopped at the memory limit of %(limit)s MB%(setting)s.",
                limit=format_number(megabytes),
                setting=_name_flag("--query-memory", job.accept),
            )
            raise RefusalError(507, f"{reason} {advice}")
