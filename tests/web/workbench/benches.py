"""A workbench on a free port of loopback, and a client that has been let in."""

import threading
from contextlib import contextmanager

import httpx

from frbrgraph.web.serving import listening
from frbrgraph.web.workbench.running import open_workbench

AUTHOR = "tester"


@contextmanager
def running(store):
    """Gives the address with the token, unused."""
    with (
        listening("127.0.0.1", 0) as listener,
        open_workbench(store, listener.getsockname()[1], AUTHOR) as (server, entrance),
    ):
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield entrance
        finally:
            server.should_exit = True
            thread.join()


def make_client(entrance):
    """It follows redirects and sends its origin, as a browser does. It has no cookie yet."""
    origin = entrance.partition("/?")[0]
    return httpx.Client(
        base_url=origin, headers={"Origin": origin}, timeout=90, trust_env=False, follow_redirects=True
    )


@contextmanager
def entered(store):
    with running(store) as entrance, make_client(entrance) as client:
        client.get(entrance).raise_for_status()
        yield client
