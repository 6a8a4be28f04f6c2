"""Commands in processes of their own, which meet their fault at a named step and never by the clock."""

import ctypes
import multiprocessing
import os
import resource
import signal
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from frbrgraph.cli import main

PATIENCE = 120
"""Seconds after which a process has hung."""
_WATCHED = {
    *("execute", "executemany", "commit", "rollback"),
    *("update", "flush", "backup"),
    *("mkdir", "link", "rename", "replace", "unlink", "rmdir", "fsync", "fork"),
}
# A process that has opened a store cannot be forked and write another, so they come from one that has not.
_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(
    ["pytest", "frbrgraph.cli", "frbrgraph.store.write.transaction", "frbrgraph.edit.corrections.correcting"]
)


@dataclass
class Ended:
    status: int
    said: str
    steps: list[str]


class Command:
    """A step is a call to SQLite, Oxigraph or the file system, named `caller:callee`.

    When it has first taken the step `at`, the process waits for `finish`; or, given a `signal`, sends that to
    itself. `before` is called first of all.
    """

    def __init__(self, *arguments, at=None, signal=None, before=None):
        self._said = tempfile.NamedTemporaryFile()  # noqa: SIM115
        self._line, theirs = _context.Pipe()
        given = ([str(one) for one in arguments], at, signal, before, self._said.name, theirs)
        self.process = _context.Process(target=_run, args=given)
        self.process.start()
        theirs.close()
        if at and not signal:
            assert self._hear() == "waiting", f"no step {at}: {Path(self._said.name).read_text()}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.join()
        self._said.close()

    def finish(self):
        with self:
            try:
                self._line.send("go on")
                steps = self._hear()
            except (EOFError, OSError):
                steps = []
            self.process.join(PATIENCE)
            return Ended(self.process.exitcode, Path(self._said.name).read_text(), steps)

    def _hear(self):
        assert self._line.poll(PATIENCE), "the process hangs"
        return self._line.recv()


def command(*arguments, **faults):
    return Command(*arguments, **faults).finish()


def _run(arguments, at, sent, before, said, line):
    os.setpgid(0, 0)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with Path(said).open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    steps, me = [], os.getpid()

    def watch(frame, event, called):
        if event == "c_return" and called.__name__ in _WATCHED and _is_outside_memory(called):
            while frame and not _is_caller(frame):
                frame = frame.f_back
            if frame and os.getpid() == me:
                steps.append(f"{frame.f_code.co_name}:{called.__name__}")
                if at == steps[-1]:
                    sys.setprofile(None)
                    _meet(sent, line)

    if before:
        before()
    sys.setprofile(watch)
    try:
        main(arguments, prog_name="frbrgraph")
    finally:
        sys.setprofile(None)
        line.send(list(dict.fromkeys(steps)))
        line.poll(PATIENCE)


def _is_caller(frame):
    passes_on = frame.f_code.co_name in ("execute", "executemany", "insert", "among", "set", "setting")
    return frame.f_globals["__name__"].startswith("frbrgraph.") and not passes_on


def _is_outside_memory(called):
    return called.__self__ is sys.modules["posix"] or type(called.__self__).__name__ in ("Ledger", "Store")


def _meet(sent, line):
    if sent == signal.SIGINT:
        os.killpg(0, sent)  # As a terminal does: to the workers too, which are all of its own group.
    elif sent:
        os.kill(os.getpid(), sent)
    else:
        line.send("waiting")
        line.poll(PATIENCE)


def limit_files(size, fatal=False):
    """No file can grow past `size`. If that is `fatal`, the process dies inside the write that tries."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL if fatal else signal.SIG_IGN)


def obey_permissions():
    """Root gives up its capabilities, for this process, and is then bound by permissions like any owner."""
    if os.getuid() == 0:
        version_3, none = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        libc = ctypes.CDLL(None)
        assert libc.prctl(28, 4, 0, 0, 0) == 0  # PR_SET_SECUREBITS: access() must not give them back.
        assert libc.capset(version_3, none) == 0
