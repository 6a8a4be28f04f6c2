"""The examples in the docstrings of grouping run, and its subpackages import one way."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest

from frbrgraph import grouping
from tests.grouping import grouped

MODULES = [module.name for module in pkgutil.walk_packages(grouping.__path__, "frbrgraph.grouping.")]
NAMES = {
    "describe": grouped.described,
    **{name: getattr(grouped, name) for name in ("works_of", "expressions_of", "titles_of", "all_works")},
}
EXAMPLES = [
    example
    for module in (
        *MODULES,
        "frbrgraph.edit.corrections.chains",
        "frbrgraph.edit.corrections.review.likeness",
    )
    for example in doctest.DocTestFinder().find(importlib.import_module(module), extraglobs=NAMES)
    if example.examples
]
SUBPACKAGES = ["titles", "agents", "expressions", "works"]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_the_example_gives_what_it_shows(example):
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(example, out=report.append).failed, "".join(report)


def test_no_example_is_passed_over():
    files = Path(grouping.__file__).parent.rglob("*.py")
    written = sum(path.read_text("utf-8").count(">>> ") for path in files)
    assert written == sum(
        len(example.examples) for example in EXAMPLES if example.name.startswith(grouping.__name__)
    )


@pytest.mark.parametrize("name", SUBPACKAGES)
def test_a_subpackage_imports_only_those_before_it(name):
    later = SUBPACKAGES[SUBPACKAGES.index(name) + 1 :]
    for path in (Path(grouping.__file__).parent / name).glob("*.py"):
        imported = re.findall(r"frbrgraph\.grouping(?:\.| import )(\w+)", path.read_text("utf-8"))
        assert set(imported).isdisjoint(later), path
