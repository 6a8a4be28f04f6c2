"""Time answers in the workbench, each with the page after it: `python -m benchmarks.reviewing CATALOGUE`."""

import re
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import httpx

from frbrgraph import Catalog
from tests.web.workbench.benches import entered

_ANSWERS = 10


class _Timing(NamedTuple):
    seconds: float
    processor_seconds: float


def main(store: str) -> None:
    with TemporaryDirectory() as scratch:
        Catalog(store).backup(copy := Path(scratch, "copy"))
        with entered(copy) as client:
            start = time.process_time()
            page = client.get("/workbench/review").raise_for_status()
            print(
                f"The first page, which makes the queue: {page.elapsed.total_seconds():.2f} s; "
                f"on the processor {time.process_time() - start:.2f} s"
            )
            timings: dict[str, list[_Timing]] = {"same": [], "different": [], "take back": []}
            for answer in ("same", "different") * (_ANSWERS // 2):
                if 'name="answer"' not in page.text:
                    break
                item = re.findall(r'name="item" value="(\w+)"', page.text)[0]
                _post(client, "review", timings[answer], item=item, answer=answer)
                _post(client, "review/back", timings["take back"], item=item)
                page = _post(client, "review", [], item=item, answer="skip")
    for name, measured in timings.items():
        if measured:
            seconds, busy = zip(*measured, strict=True)
            print(
                f"{name} ({len(measured)}): median {median(seconds):.2f} s, slowest {max(seconds):.2f} s; "
                f"on the processor {median(busy):.2f} s and {max(busy):.2f} s"
            )


def _post(client: httpx.Client, path: str, timings: list[_Timing], **fields: str) -> httpx.Response:
    start, processor_start = time.perf_counter(), time.process_time()
    page = client.post(f"/workbench/{path}", data=fields).raise_for_status()
    timings.append(_Timing(time.perf_counter() - start, time.process_time() - processor_start))
    return page


if __name__ == "__main__":
    main(sys.argv[1])
