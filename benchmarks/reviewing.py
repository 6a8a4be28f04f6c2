"""Time answers in the workbench, each with the page after it: `python -m benchmarks.reviewing CATALOGUE`."""

import re
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx

from frbrgraph import Catalog
from tests.web.workbench.benches import entered

_ANSWERS = 10


def main(store: str) -> None:
    with TemporaryDirectory() as scratch:
        Catalog(store).backup(copy := Path(scratch, "copy"))
        with entered(copy) as client:
            page = client.get("/workbench/review").raise_for_status()
            print(f"The first page, which makes the queue: {page.elapsed.total_seconds():.2f} s")
            timings: dict[str, list[float]] = {"same": [], "different": [], "take back": []}
            for answer in ("same", "different") * (_ANSWERS // 2):
                if 'name="answer"' not in page.text:
                    break
                item = re.findall(r'name="item" value="(\w+)"', page.text)[0]
                _post(client, "review", timings[answer], item=item, answer=answer)
                _post(client, "review/back", timings["take back"], item=item)
                page = _post(client, "review", [], item=item, answer="skip")
    for name, seconds in timings.items():
        if seconds:
            print(f"{name}: median {median(seconds):.2f} s, slowest {max(seconds):.2f} s, of {len(seconds)}")


def _post(client: httpx.Client, path: str, timings: list[float], **fields: str) -> httpx.Response:
    start = time.perf_counter()
    page = client.post(f"/workbench/{path}", data=fields).raise_for_status()
    timings.append(time.perf_counter() - start)
    return page


if __name__ == "__main__":
    main(sys.argv[1])
