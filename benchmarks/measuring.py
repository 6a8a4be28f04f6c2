"""Where the real records are, and what a whole process costs."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

import psutil

ROOT = Path(__file__).resolve().parents[1]
FRBRGRAPH = (sys.executable, "-m", "frbrgraph")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    """Of the process and its workers."""
    megabytes: float
    """The peak memory of the largest of them."""


def shared() -> Path:
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        sys.exit("The benchmarks need the folder of real records, ../shared.")
    return folder


@cache
def _compile() -> None:
    """As pip does for the tools that we are compared with, but not for a checkout."""
    compileall.compile_dir(ROOT / "frbrgraph", quiet=1)


def cost_of(*command: object, accepted: tuple[int, ...] = (0,)) -> Cost:
    _compile()
    start = time.perf_counter()
    process = subprocess.Popen(
        [str(part) for part in command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    assert process.stderr
    complaints = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in accepted:
        sys.exit(f"{command} failed:\n{complaints.decode(errors='replace')[-2000:]}")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def cost_with_workers(*command: object) -> Cost:
    """The memory is the peak of their sum. Watching for it takes time, so this is for long runs."""
    _compile()
    before, start, peak = os.times(), time.perf_counter(), 0
    with tempfile.TemporaryFile() as said:
        process = psutil.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=said)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children()]))
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                process.wait(0.5)
        seconds, after = time.perf_counter() - start, os.times()
        said.seek(0)
        complaints = said.read()
        if process.returncode not in (0, 1) or b"Traceback" in complaints:
            sys.exit(complaints.decode(errors="replace")[-2000:])
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(seconds, cpu, peak / 1e6)
