"""Imports point down only: commands, then formats, then methods."""

import ast

import pytest
from running import ROOT

import svtools

PACKAGE = ROOT / "svtools"
MODULES = [path.relative_to(PACKAGE) for path in sorted(PACKAGE.rglob("*.py"))]
ABOVE_FORMATS = ("svtools.cli", "svtools.api", "click")
ABOVE_METHODS = (*ABOVE_FORMATS, "svtools.formats", "polars", "io", "pathlib", "json", "csv")


def imports(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    "path", [path for path in MODULES if path.parts[0] not in ("cli", "__init__.py")], ids=str
)
def test_imports_point_down(path):
    tree = ast.parse((PACKAGE / path).read_text())
    is_method = path.parts[0] not in ("formats", "api.py")
    above = tuple(f"{name}." for name in (ABOVE_METHODS if is_method else ABOVE_FORMATS))
    assert not [name for name in imports(tree) if f"{name}.".startswith(above)]
    called = {
        node.func.id
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    }
    assert called.isdisjoint({"print", "open"} if is_method else {"print"})


def test_no_module_hides_a_public_name():
    assert {path.parts[0].removesuffix(".py") for path in MODULES}.isdisjoint(svtools.__all__)
    assert all(getattr(svtools, name) for name in svtools.__all__)
