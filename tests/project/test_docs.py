"""Every example in the manual, the help and the man pages runs, and prints what is shown."""

import doctest
import os
import re
import shutil
from importlib import import_module
from importlib.util import find_spec

import pytest
from running import DATA, ROOT, needs_data, shell
from terminal import Session

from svtools.cli import COMMANDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NEEDS = {
    "malayalam.md": needs_data,
    "search.md": pytest.mark.skipif(not shutil.which("sqlite3"), reason="needs sqlite3"),
    "postgresql.md": pytest.mark.skipif(
        not os.environ.get("SVTOOLS_POSTGRES"), reason="needs a throwaway server; see .ci/run"
    ),
    "tokenizers.md": pytest.mark.skipif(not find_spec("transformers"), reason="needs transformers"),
}
WITH_TRANSCRIPTS = [
    pytest.param(page, id=page.name, marks=NEEDS.get(page.name, ()))
    for page in PAGES
    if "```console" in page.read_text()
]


def transcript(text):
    """Each command after a prompt, with its continuation lines, and the output below it."""
    for block in re.findall(r"^```console\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            yield re.fullmatch(r"((?:.*[\\|]\n)*.*)\n((?s:.*))", step).groups()


@pytest.mark.parametrize("page", WITH_TRANSCRIPTS)
@pytest.mark.slow
def test_transcripts(page, workspace, english):
    (workspace / "malayalam.txt.xz").symlink_to(DATA / "text" / "mal.txt.xz")
    for folder in ("examples", "bench"):
        (workspace / folder).symlink_to(ROOT / folder)
    for command, shown in transcript(page.read_text()):
        result = shell(f"set +o pipefail; {command}", workspace)
        assert result.err + result.data.decode() == shown, command


@pytest.mark.parametrize(
    "page", [p for p in PAGES if ">>> " in p.read_text()], ids=lambda p: p.name
)
@pytest.mark.slow
def test_python_examples(page, workspace, monkeypatch):
    if "import bm25s" in page.read_text():
        pytest.importorskip("bm25s")
    monkeypatch.chdir(workspace)
    text = page.read_text().replace("```", "")
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    )
    assert result.attempted and not result.failed


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=[pytest.mark.spark] * (n == "spark")) for n in COMMANDS]
)
@pytest.mark.slow
def test_help_examples(name, workspace):
    examples = import_module(f"svtools.cli.{name}").main.examples
    assert examples
    for _, line in examples:
        if name == "label":
            with Session(workspace, *line.split()[1:]) as user:
                user.wait("labelled")
            continue
        result = shell(line, workspace)
        assert result.status == 0, (line, result.err)
        assert result.data or ">" in line or " -o " in line or "cmp" in line or name == "spark", (
            line
        )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], name


def test_man_pages_are_current(tmp_path):
    assert shell(f"python '{ROOT}/man/generate.py' .", tmp_path).out == ""
    committed = {path.name: path.read_text() for path in (ROOT / "man").glob("*.[17]")}
    assert committed == {path.name: path.read_text() for path in tmp_path.iterdir()}, "run make man"


@pytest.mark.skipif(not shutil.which("mandoc"), reason="mandoc is not installed")
def test_man_pages_are_clean():
    assert shell("mandoc -T lint *.1 *.7", ROOT / "man").out == ""


WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted((ROOT / "svtools").rglob("*.py"))
    if ">>> " in path.read_text()
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_docstring_examples(name):
    result = doctest.testmod(import_module(name))
    assert result.attempted and not result.failed
