"""The examples in docstrings give what they show. Those of grouping need records, and run with its tests."""

import doctest
from importlib import import_module

import pytest

from tests.conftest import ROOT

MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted((ROOT / "frbrgraph").rglob("*.py"))
    if "    >>> " in path.read_text("utf-8") and not path.is_relative_to(ROOT / "frbrgraph" / "grouping")
]


@pytest.mark.parametrize("module", MODULES)
def test_examples_run_as_shown(module):
    results = doctest.testmod(import_module(module))
    assert results.attempted and not results.failed
