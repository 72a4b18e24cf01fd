"""The package works away from the checkout. Its dependencies come from the test environment."""

import shutil
import sys
import sysconfig

import pytest
from running import ROOT, shell

pytestmark = pytest.mark.slow
PIP = f"{sys.executable} -m pip"
NEEDED = ["bin", "man", "svtools", "README.md", "pyproject.toml", "setup.cfg"]


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_installed_pipeline_runs(way, workspace, tmp_path):
    clone, home = tmp_path / "clone", tmp_path / "home"
    clone.mkdir()
    for name in NEEDED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, clone / name)
    prepare, package = {
        "wheel": (f"{PIP} wheel -q --no-deps ./clone", "svtools_morph-*.whl"),
        "git": (
            "cd clone; git init -q; git add .; git -c user.name=test -c "
            "user.email=test@example.org commit -qm all; cd ..",
            f"git+file://{clone}",
        ),
    }[way]
    steps = f"set -e; {sys.executable} -m venv --without-pip home; {prepare}; "
    steps += f"{PIP} --python home/bin/python install -q --no-deps --no-compile {package}"
    assert shell(steps, tmp_path, PYTHONPATH="").out == ""
    shutil.rmtree(clone)
    (next(home.glob("lib/*/site-packages")) / "others.pth").write_text(
        sysconfig.get_path("purelib")
    )

    def run(line):
        return shell(
            line, workspace, PATH=f"{home}/bin:/usr/bin:/bin", PYTHONPATH="", MANPATH=""
        ).out

    assert run("python -c 'import svtools; print(svtools.__file__)'").startswith(str(home))
    pipeline = "sv-count words.tsv | sv-normalize -b base.tsv | sv-cut -t 1.5 | sv-eval -g gold.tsv"
    assert run(pipeline) == shell(pipeline, workspace).out
    assert run("sv-segment words.tsv") == (workspace / "seg.tsv").read_text()
    assert (home / "share/man/man7/svtools.7").exists()
    if shutil.which("man"):
        assert run("man -w sv-cut").startswith(str(home))
