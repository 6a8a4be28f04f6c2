"""Imports run one way: between packages, in the order that docs/architecture.md gives, and between files."""

import ast
import re
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.conftest import ROOT

PACKAGE = ROOT / "frbrgraph"


def read_layers():
    table = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    return [
        name
        for cell in re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
        for name in re.findall(r"`(\w+)`", cell)
    ]


def read_imports(package):
    """Map each module to the package's modules that it imports, also in functions or for type checking."""
    paths = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): path
        for path in package.rglob("*.py")
    }
    imports = {}
    for module, path in paths.items():
        parent = ".".join(path.parent.relative_to(package.parent).parts)
        imported = set()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), parent)
                for alias in node.names:
                    submodule = f"{source}.{alias.name}"
                    imported.add(submodule if submodule in paths else source)
        imports[module] = imported & paths.keys()
    return imports


def find_circle(imports):
    """Return the modules of one circle of imports, in order, or an empty list."""
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1][:0:-1]
    return []


@pytest.fixture(scope="module")
def imports():
    return read_imports(PACKAGE)


def test_each_package_imports_only_those_above_it(imports):
    rank = {f"frbrgraph.{name}": position for position, name in enumerate(read_layers())}

    def get_rank(module):
        return rank[".".join(module.split(".")[:2])]

    entry_points = {"frbrgraph", "frbrgraph.__main__"}
    backward = {
        (module, other)
        for module in imports.keys() - entry_points
        for other in imports[module] - entry_points
        if get_rank(other) > get_rank(module)
    }
    assert not backward


def test_no_files_import_each_other_in_a_circle(imports):
    assert find_circle(imports) == []


@pytest.mark.parametrize(
    "closing_import",
    [
        "import shelf.a",
        "from shelf import a",
        "from shelf.a import name",
        "from ..a import name",
        "def later():\n    from shelf.a import name",
        "if TYPE_CHECKING:\n    from shelf.a import Name",
    ],
)
def test_a_circle_is_found_however_it_is_written(tmp_path, closing_import):
    package = tmp_path / "shelf"
    (package / "b").mkdir(parents=True)
    (package / "a.py").write_text("import re\nfrom shelf.b import name")
    (package / "b" / "__init__.py").write_text("from . import c")
    (package / "b" / "c.py").write_text("import re")
    assert find_circle(read_imports(package)) == []

    (package / "b" / "c.py").write_text(closing_import)
    assert sorted(find_circle(read_imports(package))) == ["shelf.a", "shelf.b", "shelf.b.c"]
