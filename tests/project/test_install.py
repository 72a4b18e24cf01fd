"""The package works away from the checkout. Its dependencies come from the test environment."""

import shutil
import sys
import sysconfig
import tarfile
import zipfile

import pytest
from running import ROOT, shell

from svtools import __version__
from svtools.cli import COMMANDS

pytestmark = pytest.mark.slow
PIP = f"{sys.executable} -m pip"
BUILD = f"{sys.executable} -m build"
FOLDERS = ["bench", "bin", "docs", "examples", "man", "recipes", "svtools", "tests", "training"]
FILES = ["MANIFEST.in", "Makefile", "README.md", "pyproject.toml", "setup.cfg"]


def files_in(folder, *names):
    paths = (path for name in names for path in (folder / name).rglob("*") if path.is_file())
    return {str(path.relative_to(folder)) for path in paths}


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "clone"
    for name in FOLDERS:
        shutil.copytree(
            ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__", ".*")
        )
    for name in FILES:
        shutil.copy(ROOT / name, folder / name)
    return folder


def built(clone):
    """Build the source distribution, and from that the wheel. Neither may lack a file."""
    assert shell(BUILD, clone, PYTHONPATH="").status == 0
    name = f"svtools_morph-{__version__}"
    with tarfile.open(clone / "dist" / f"{name}.tar.gz") as source:
        held = {member.removeprefix(f"{name}/") for member in source.getnames()}
    assert {*files_in(clone, *FOLDERS), *FILES} - held == set()
    wheel = clone / "dist" / f"{name}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as archive:
        assert files_in(clone, "svtools") - set(archive.namelist()) == set()
    assert wheel.stat().st_size < 15_000_000
    return wheel


def committed(clone):
    steps = "git init -q; git add .; git -c user.name=test -c user.email=test@example.org commit -qm all"  # noqa: E501
    assert shell(f"set -e; {steps}", clone).out == ""
    return f"git+file://{clone}"


@pytest.mark.parametrize("prepare", [built, committed])
def test_the_installed_commands_run(prepare, clone, workspace, english, tmp_path):
    home = tmp_path / "home"
    steps = f"set -e; {sys.executable} -m venv --without-pip home; "
    steps += f"{PIP} --python home/bin/python install -q --no-deps --no-compile {prepare(clone)}"
    assert shell(steps, tmp_path, PYTHONPATH="").out == ""
    shutil.rmtree(clone)
    (next(home.glob("lib/*/site-packages")) / "others.pth").write_text(
        sysconfig.get_path("purelib")
    )
    installed = {path.name for path in (home / "bin").glob("sv*")}
    assert installed == {"svtools", "sv-spark.py", *(f"sv-{name}" for name in COMMANDS)}

    def run(line):
        return shell(
            line, workspace, PATH=f"{home}/bin:/usr/bin:/bin", PYTHONPATH="", MANPATH=""
        ).out

    assert run("python -c 'import svtools; print(svtools.__file__)'").startswith(str(home))
    pipeline = "sv-count words.tsv | sv-normalize -b base.tsv | sv-cut -t 1.5 | sv-eval -g gold.tsv"
    assert run(pipeline) == shell(pipeline, workspace).out
    assert run("sv-segment words.tsv") == (workspace / "seg.tsv").read_text()
    assert run("echo rebuilding | svtools segment --language en") == "rebuilding\tre build ing\n"
    assert (home / "share/man/man7/svtools.7").exists()
    if shutil.which("man"):
        assert run("man -w sv-cut").startswith(str(home))
