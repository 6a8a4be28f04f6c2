import shutil

import pytest

from frbrgraph import Catalog
from tests.store.faults.states import books, state_of
from tests.store.write.shelf import book


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    (folder / "old.mrk").write_text(books(range(6)))
    Catalog(folder / "original").load(folder / "old.mrk")
    return folder / "original"


@pytest.fixture(scope="session")
def more(original):
    """Adds records, replaces one and deletes one."""
    path = original.with_name("more.mrk")
    path.write_text("\n".join([books(range(6, 10)), book("b0", "Tale number 0"), book("b1", "", status="d")]))
    return path


@pytest.fixture(scope="session")
def many(original):
    """Enough to need workers."""
    path = original.with_name("many.mrk")
    path.write_text("\n".join(book(f"m{n}", "Emma") for n in range(210)))
    return path


@pytest.fixture(scope="session")
def old(original):
    return state_of(original)


@pytest.fixture(scope="session")
def new(original, more):
    """The state after loading `more`."""
    folder = shutil.copytree(original, original.with_name("new"))
    Catalog(folder).load(more)
    return state_of(folder)


@pytest.fixture
def store(original, tmp_path):
    """The folder of the `catalog` fixture, in the `old` state."""
    return shutil.copytree(original, tmp_path / "catalog.frbr")
