"""A workbench on a free port of loopback, and a client that has been let in."""

import threading
from contextlib import contextmanager

import httpx
import lxml.html

from frbrgraph.web.serving import listening
from frbrgraph.web.workbench.running import open_workbench
from tests.web.servers import texts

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


def read_page(response, status=200):
    assert response.status_code == status, response.text
    tree = lxml.html.fromstring(response.text)
    tree.make_links_absolute(str(response.url))
    return tree


def press(client, tree, label, status=200, **typed):
    """Submits the form of the first button whose text begins so, with no script, and gives the next page."""
    button = tree.xpath("//button[starts-with(normalize-space(), $label)]", label=label)[0]
    form = (
        tree.get_element_by_id(button.get("form"))
        if button.get("form")
        else next(button.iterancestors("form"))
    )
    fields = {}
    for name, value in form.form_values():
        fields.setdefault(name, []).append(value)
    fields |= {button.get("name"): button.get("value")} if button.get("name") else {}
    sent = {"data" if form.method == "POST" else "params": fields | typed}
    return read_page(client.request(form.method, form.action, **sent), status)


def read_message(tree):
    return " ".join(texts(tree, "//*[contains(@class, 'message')]//p"))
