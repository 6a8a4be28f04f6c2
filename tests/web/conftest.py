import shutil
import sys
from pathlib import Path

import pytest

from frbrgraph import Catalog
from tests.web.servers import AWKWARD, served


@pytest.fixture(scope="session")
def site(sample_store):
    with served(sample_store) as client:
        yield client


@pytest.fixture(scope="session")
def path_of(sample):
    """The path of what a heading or record ID names in the sample."""
    return lambda ref: "/" + sample.show(ref).iri.removeprefix(sample.base_iri)


@pytest.fixture(scope="session")
def pride(path_of):
    return path_of("Austen, Jane, 1775-1817. Pride and prejudice")


@pytest.fixture(scope="session")
def awkward_store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    (folder / "awkward.ttl").write_text(AWKWARD, encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "awkward.ttl", base_iri="https://library.example/cat/")
    return folder / "catalog.frbr"


@pytest.fixture(scope="session")
def awkward(awkward_store):
    with served(awkward_store) as client:
        yield client


@pytest.fixture(scope="session")
def published(sample_store, tmp_path_factory):
    """The folder of the sample as a static site, and how many entities it has."""
    folder = tmp_path_factory.mktemp("site")
    return folder, Catalog(sample_store).publish(folder, jobs=2)


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
    if not (program := shutil.which("chromium")):
        pytest.skip("needs Chromium")
    playwright.expect.set_options(timeout=30_000)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)


@pytest.fixture
def visit(browser):
    """Opens an address. The test fails if its pages raise an error or ask anything of another host."""
    faults, contexts = [], []

    def open_(address, **options):
        address = str(address)
        home = "/".join(address.split("/")[:3])

        def only_home(route):
            if route.request.url.startswith(home):
                return route.continue_()
            faults.append(route.request.url)
            return route.abort()

        contexts.append(browser.new_context(**options))
        contexts[-1].route("http*://**/*", only_home)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "console",
            lambda message: "Content Security Policy" in message.text and faults.append(message.text),
        )
        page.goto(address)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="session")
def audit():
    """Runs axe-core on an open page, and lists what it finds serious or critical."""
    file = Path(sys.prefix, "node_modules", "axe-core", "axe.min.js")
    if not file.is_file():
        pytest.skip(f"needs axe-core: npm install --prefix {sys.prefix} axe-core")
    script = file.read_text(encoding="utf-8")

    def list_faults(page):
        if not page.evaluate("'axe' in window"):
            page.evaluate(script)
        found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")
        return [
            f"{rule['id']}: {node['html'][:200]}: {node['failureSummary']}"
            for rule in found["violations"]
            for node in rule["nodes"]
            if node["impact"] in ("serious", "critical")
        ]

    return list_faults
