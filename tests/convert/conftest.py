import pytest

from frbrgraph.convert import converting


@pytest.fixture
def scattered(monkeypatch):
    """Even a few records are spread over several partitions."""
    monkeypatch.setattr(converting, "partitions_for", lambda records: 4)
