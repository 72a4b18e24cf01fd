"""make data: fetching from local repositories, checksums, and going on after a failure."""

import hashlib
import lzma
import shutil
import subprocess

import pytest
from running import DATA, ROOT, needs_data

from recipes.building import build
from recipes.repositories import Repositories, read_pairs

RECIPES = {
    "one": lambda sources: {"a.txt.xz": sources.read("owner/one", "wanted.txt")},
    "deep/two": lambda sources: {"b.tsv": "+".join(sources.lines("owner/two", "wanted.txt"))},
}
CHECKSUMS = {
    "one/a.txt.xz": hashlib.sha256(b"one\n\npinned\n").hexdigest(),
    "deep/two/b.tsv": hashlib.sha256(b"two+pinned").hexdigest(),
}


def git(folder, *arguments):
    who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.check_output(["git", "-C", folder, *who, *arguments], text=True).strip()


@pytest.fixture
def sources(tmp_path):
    """Two repositories to fetch from, which have moved on since the pinned commit."""
    pins = {}
    for name in ("one", "two"):
        (folder := tmp_path / "host" / "owner" / name).mkdir(parents=True)
        git(folder, "init", "-q")
        for setting in ("allowFilter", "allowAnySHA1InWant"):
            git(folder, "config", f"uploadpack.{setting}", "true")
        for version in ("pinned", "later"):
            (folder / "wanted.txt").write_text(f"{name}\n\n{version}\n")
            (folder / "unwanted.txt").write_text("large")
            git(folder, "add", ".")
            git(folder, "commit", "-qm", version)
        pins[f"owner/{name}"] = git(folder, "rev-parse", "HEAD~")
    return Repositories(pins, tmp_path / "sources", (tmp_path / "host").as_uri())


def test_only_the_needed_files_are_fetched_at_the_pinned_commit(sources, tmp_path):
    assert build(RECIPES, sources, tmp_path / "data", CHECKSUMS) == []
    assert lzma.decompress((tmp_path / "data/one/a.txt.xz").read_bytes()) == b"one\n\npinned\n"
    held = git(sources.folder / "owner/one", "cat-file", "--batch-all-objects", "--batch-check")
    assert (held.count(" commit "), held.count(" blob ")) == (1, 1)
    assert sources.names("owner/one") == ["unwanted.txt", "wanted.txt"]


def test_a_clone_that_is_already_there_is_used(sources, tmp_path):
    shutil.move(tmp_path / "host", sources.folder)
    assert build(RECIPES, sources, tmp_path / "data", CHECKSUMS) == []


def test_a_failure_names_its_source_and_the_next_run_goes_on(sources, tmp_path):
    host, out = tmp_path / "host" / "owner", tmp_path / "data"
    (host / "one").rename(host / "away")
    (failure,) = build(RECIPES, sources, out, CHECKSUMS)
    assert failure.startswith("one: owner/one: ") and not (out / "one").exists()
    written = (out / "deep/two/b.tsv").stat().st_mtime_ns
    (host / "away").rename(host / "one")
    assert build(RECIPES, sources, out, CHECKSUMS) == []
    assert (out / "deep/two/b.tsv").stat().st_mtime_ns == written
    (out / "one/a.txt.xz").write_bytes((out / "one/a.txt.xz").read_bytes()[:20])
    assert build(RECIPES, sources, out, CHECKSUMS) == []
    assert lzma.decompress((out / "one/a.txt.xz").read_bytes())


def test_a_result_with_the_wrong_checksum_is_not_written(sources, tmp_path):
    (failure,) = build(RECIPES, sources, tmp_path / "data", CHECKSUMS | {"one/a.txt.xz": "0"})
    assert "a.txt.xz" in failure and "owner/one" in failure
    assert not (tmp_path / "data" / "one").exists()


def test_every_file_has_a_recipe():
    from recipes.catalogue import RECIPES

    paths = read_pairs(ROOT / "recipes" / "checksums.tsv")
    assert {path.rpartition("/")[0] or "." for path in paths} == RECIPES.keys()


@needs_data
def test_the_data_has_the_checksums():
    for path, checksum in read_pairs(ROOT / "recipes" / "checksums.tsv").items():
        if path.startswith("compounds/"):
            continue  # A folder from elsewhere may have another sample of them.
        data = (DATA / path).read_bytes()
        assert (
            hashlib.sha256(lzma.decompress(data) if path.endswith(".xz") else data).hexdigest()
            == checksum
        ), path
