"""A large catalogue is counted when the server starts."""

import threading
from contextlib import closing

import pytest

from frbrgraph.store.views import Reader
from frbrgraph.web import warming
from frbrgraph.web.site import Site


@pytest.mark.parametrize(("fewest", "is_counted"), [(1, True), (10**6, False)])
def test_only_a_large_catalogue_is_counted_ahead(sample_store, monkeypatch, fewest, is_counted):
    monkeypatch.setattr(warming, "_FEWEST_ENTITIES", fewest)
    with closing(Site(Reader(sample_store), "")) as site, warming.warming(site):
        for thread in threading.enumerate():
            if thread.name == "warming":
                thread.join()
        with site.visiting() as visit:
            kept = [visit.overview.lasting(key, lambda: None) for key in ("counts", "coverage")]
    assert [bool(value) for value in kept] == [is_counted] * 2
