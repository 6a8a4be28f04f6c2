"""The command line in a process of its own, so that a crash or a hang fails one test and harms nothing."""

import subprocess
import sys

_PROGRAM = """
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
from frbrgraph.cli import main
main()
"""


def run_capped(*arguments):
    command = [sys.executable, "-c", _PROGRAM, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180)


def assert_refused(done, message):
    assert done.returncode > 0 and "Traceback" not in done.stderr, done.stderr[-2000:]
    assert message in done.stderr, done.stderr
