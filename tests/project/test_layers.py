"""Imports point down only, through the layers in the order of docs/architecture.md."""

import ast
import graphlib
import re

import pytest
from running import ROOT

import svtools
from svtools.cli import COMMANDS

PACKAGE = ROOT / "svtools"
MODULES = [path.relative_to(PACKAGE) for path in sorted(PACKAGE.rglob("*.py"))]
METHODS = [
    "glossing", "tokenizer", "text", "display", "segmenter", "morphology", "cutting", "variety",
    "evaluation", "core",
]  # fmt: skip
LEARNING = [
    "active", "distilling", "fitting.py", "full.py", "informed.py", "lemmas.py", "passes.py",
    "supervised", "pretrained", "features", "__init__.py",
]  # fmt: skip
LAYERS = ["cli", "spacy_component", "api", "spark", "languages", "models", "formats"]
LAYERS += ["interlinear", "files", *METHODS, "system"]
NOT_FOR_METHODS = {"click", "polars", "io", "pathlib", "json", "csv"}
EXCEPTIONS = {"text/words/tallying.py": {"polars"}}


def imports(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def parsed(path):
    return ast.parse((PACKAGE / path).read_text())


def dotted(path):
    return ".".join(["svtools", *path.with_suffix("").parts]).removesuffix(".__init__")


def test_the_manual_lists_every_layer_in_order():
    manual = (ROOT / "docs" / "architecture.md").read_text()
    assert re.findall(r"^\| `svtools/(\w+)(?:/|\.py)` \|", manual, re.MULTILINE) == LAYERS
    assert {path.parts[0].removesuffix(".py") for path in MODULES} == {
        *LAYERS,
        "__init__",
        "__main__",
    }


def test_there_is_no_import_circle():
    names = {dotted(path): path for path in MODULES[1:]}
    assert "svtools" not in names
    graph = {
        name: {
            found if found in names else found.rpartition(".")[0] for found in imports(parsed(path))
        }
        for name, path in names.items()
    }
    graphlib.TopologicalSorter(graph).prepare()


def test_every_module_of_cli_is_a_command():
    assert {path.stem for path in (PACKAGE / "cli").glob("*.py")} == {
        *COMMANDS,
        "front_door",
        "__init__",
    }


@pytest.mark.parametrize(
    "path",
    [path for path in MODULES if path.parts[0] not in ("cli", "__init__.py", "__main__.py")],
    ids=str,
)
def test_imports_point_down(path):
    tree, layer = parsed(path), path.parts[0].removesuffix(".py")
    is_method = layer in METHODS
    above = {f"svtools.{name}" for name in LAYERS[: LAYERS.index(layer)]}
    libraries = NOT_FOR_METHODS - EXCEPTIONS.get(str(path), set()) if is_method else {"click"}
    barred = tuple(f"{name}." for name in above | libraries)
    assert not [name for name in imports(tree) if f"{name}.".startswith(barred)]
    called = {
        node.func.id
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    }
    assert called.isdisjoint({"print", "open"} if is_method else {"print"})


def test_no_module_hides_a_public_name():
    assert {path.parts[0].removesuffix(".py") for path in MODULES}.isdisjoint(svtools.__all__)
    assert all(getattr(svtools, name) for name in svtools.__all__)


def imported_under(folder):
    paths = (path for path in MODULES if path.is_relative_to(folder))
    return [(path, name) for path in paths for name in imports(parsed(path))]


def test_the_folders_of_the_learner_import_downwards():
    def level(name):
        return LEARNING.index(name if name in LEARNING else f"{name}.py")

    assert not [
        (str(path), name)
        for path, name in imported_under("segmenter/learning")
        if name.startswith("svtools.segmenter.learning.")
        and level(name.split(".")[3]) < level(path.parts[2])
    ]


def test_the_runtime_never_imports_the_learner():
    names = {dotted(path): path for path in MODULES}
    waiting = [name for name in names if name.startswith("svtools.segmenter.runtime")]
    reached = set(waiting)
    while waiting:
        tree = parsed(names[waiting.pop()])
        tree.body = [n for n in tree.body if not ast.unparse(n).startswith("if TYPE_CHECKING")]
        found = {name if name in names else name.rpartition(".")[0] for name in imports(tree)}
        waiting += (new := found.intersection(names) - reached)
        reached |= new
    assert "svtools.variety.gaps" in reached
    assert not [name for name in reached if ".learning" in name or name.endswith(".features")]


def test_formats_learn_nothing():
    learners = ("svtools.segmenter.", "svtools.glossing.fitting", "svtools.cutting.training")
    imported = imported_under("formats") + imported_under("interlinear")
    assert not [name for _, name in imported if name.startswith(learners)]
