"""Count over a large catalogue when the server starts, so that its first readers do not wait for that."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from frbrgraph.errors import StorageError
from frbrgraph.search.bitmaps import read_bitmaps
from frbrgraph.web.overview import root_count
from frbrgraph.web.pages import browsing, data
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import Site

_FEWEST_ENTITIES = 20_000
"""With fewer works, agents and concepts, no first request takes more than about a second."""
_STEPS: tuple[Callable[[Visit], object], ...] = (
    lambda visit: visit.overview.languages(visit.view),
    browsing.home_page,
    lambda visit: read_bitmaps(visit.view.index, None),
    data.data_page,
)


@contextmanager
def warming(site: Site) -> Iterator[None]:
    """Work in the background until the block ends. Its end waits only for the step that is under way."""
    stopping = threading.Event()

    def warm() -> None:
        with suppress(StorageError), site.visiting() as visit:
            for step in _STEPS if root_count(visit.view) >= _FEWEST_ENTITIES else ():
                if not stopping.is_set():
                    step(visit)

    thread = threading.Thread(target=warm, name="warming")
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()
