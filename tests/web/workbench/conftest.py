import shutil

import pytest

from tests.web.workbench.benches import entered


@pytest.fixture
def store(sample_store, tmp_path):
    """A copy of the sample, to write to."""
    return shutil.copytree(sample_store, tmp_path / "catalog.frbr")


@pytest.fixture
def bench(store):
    """A client of a workbench on `store`."""
    with entered(store) as client:
        yield client


@pytest.fixture
def open_in_browser(visit):
    """Opens a path of a client's workbench in Chromium, with the client's cookie."""

    def open_(client, path, **options):
        page = visit(client.base_url.join("/static/icon.svg"), **options)
        page.context.add_cookies(
            [
                {"name": name, "value": value, "url": str(client.base_url)}
                for name, value in client.cookies.items()
            ]
        )
        page.goto(str(client.base_url.join(path)))
        return page

    return open_
