"""Runs the command line under Windows' rules, as far as Python can stage them on another system.

    python -m tests.platforms.like_windows load FILE

There are no POSIX modules, no isal (as on Arm), no fork and no hard links.
What this process has open can be neither removed nor renamed, and a rename replaces no folder.
"""

import asyncio  # noqa: F401 (it needs what is about to go)
import errno
import multiprocessing.resource_tracker
import os
import signal
import sys
from pathlib import Path

import psutil


def refuse_if_open(path, folder=None):
    where = Path(f"/proc/self/fd/{folder}").readlink() if folder not in (None, -1) else Path.cwd()
    path = where / os.fsdecode(path)
    if any(Path(file.path).is_relative_to(path) for file in psutil.Process().open_files()):
        raise PermissionError(errno.EACCES, "The file is being used by another process", str(path))


def audit(event, arguments):
    if event == "os.link":
        raise OSError(errno.EINVAL, "Incorrect function")
    if event == "os.remove":
        refuse_if_open(*arguments)
    if event == "os.rename":
        source, target = arguments[:2]
        refuse_if_open(source)
        refuse_if_open(target)
        if Path(target).is_dir():
            raise PermissionError(errno.EACCES, "Access is denied", str(target))


if __name__ == "__main__":
    if sys.platform == "linux":
        multiprocessing.resource_tracker.ensure_running()
        sys.modules.update(dict.fromkeys(["fcntl", "resource", "pwd", "grp", "termios", "isal"]))
        del os.fork, os.nice, os.sched_getaffinity, signal.pthread_sigmask
        sys.addaudithook(audit)
    from frbrgraph.cli import main

    main(prog_name="frbrgraph")
