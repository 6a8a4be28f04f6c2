"""Dumps of the whole graph, made when first asked for and kept until the catalogue changes."""

import asyncio
import tempfile
from collections.abc import Hashable
from contextlib import suppress
from itertools import count
from pathlib import Path

from frbrgraph.translation import _
from frbrgraph.web import dump_writer, processes
from frbrgraph.web.site import RefusalError


class Dumps:
    def __init__(self, store: Path) -> None:
        self._store = store
        self._folder = tempfile.TemporaryDirectory(prefix="frbrgraph-", ignore_cleanup_errors=True)
        self._numbers = count()
        self._one_at_a_time = asyncio.Lock()
        self._made: dict[str, tuple[Hashable, asyncio.Task[Path]]] = {}
        self._files: dict[str, list[Path]] = {}

    async def file(self, name: str, state: Hashable) -> Path:
        """The making goes on if the client gives up, so that its next try finds the file."""
        made = self._made.get(name)
        if made is None or made[0] != state or (made[1].done() and made[1].exception()):
            made = self._made[name] = (state, asyncio.create_task(self._make(name)))
        return await asyncio.shield(made[1])

    async def close(self) -> None:
        tasks = [made[1] for made in self._made.values()]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        self._folder.cleanup()

    async def _make(self, name: str) -> Path:
        path = Path(self._folder.name, f"{next(self._numbers)}-{name}")
        async with self._one_at_a_time:
            process = await processes.start(dump_writer.__name__, str(self._store), str(path))
            try:
                await process.communicate()
            finally:
                await processes.end(process)
        if process.returncode:
            raise RefusalError(500, _("The dump could not be made. The server's log says why."))
        # The one before is kept, since a response may be about to open it.
        files = self._files.setdefault(name, [])
        files.append(path)
        for old in files[:-2]:
            with suppress(PermissionError):  # Windows keeps one that is still being sent, until next time.
                old.unlink(missing_ok=True)
                files.remove(old)
        return path
