import fcntl
import gzip
import lzma
import os
import shutil
import tempfile
from pathlib import Path

import glossed
import pytest
import toy
from hypothesis import HealthCheck, settings
from running import ENVIRONMENT, needs_data, sv

import svtools

# As in the commands. With a worker on each core, more BLAS threads would only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_itemcollected(item):
    """Whatever needs the gold data or a ready-made model is slow."""
    if needs_data.mark in item.iter_markers() or "english" in item.fixturenames:
        item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """One folder for all the workers of a run."""
    folder = tmp_path_factory.getbasetemp()
    return folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder


@pytest.fixture(scope="session", autouse=True)
def cache(shared_folder):
    """Ready-made models are built once for all the workers, and never in the user's own cache."""
    os.environ["XDG_CACHE_HOME"] = ENVIRONMENT["XDG_CACHE_HOME"] = str(shared_folder / "cache")


@pytest.fixture(scope="session")
def english():
    return svtools.load_language("en")


@pytest.fixture(scope="session")
def language():
    return toy.analyses()


@pytest.fixture(scope="session")
def world(shared_folder, language):
    """A file of every kind, under the names that the examples use. Tests only read it."""
    folder = shared_folder / "world"
    with open(shared_folder / "world.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            make_world(Path(tempfile.mkdtemp(dir=shared_folder)), language).rename(folder)
    return folder


def make_world(folder, language):
    text = toy.corpus(language)
    (folder / "corpus.txt").write_text(text)
    (folder / "words.tsv").write_text(
        "".join(f"{w}\t{1 + 900 // n}\n" for n, w in enumerate(language, 1))
    )
    (folder / "gold.tsv").write_text(toy.gold_text(dict(list(language.items())[::10])))
    lemmas = (
        (word, "".join(m for m in morphs if m not in toy.INFLECTIONS))
        for word, morphs in language.items()
    )
    (folder / "lemmas.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in list(lemmas)[::10]))
    (folder / "texts.igt").write_text(glossed.TEXTS)
    (folder / "lexicon.tsv").write_text(glossed.LEXICON)
    (folder / "story.txt").write_text("The dogs jumped.\nThe readers saw a zebu.\n")
    svtools.fit_glosser(folder / "texts.igt", lexicon=folder / "lexicon.tsv").save(
        folder / "texts.glosser"
    )
    (folder / "shards").mkdir()
    middle = text.index("\n", len(text) // 2) + 1
    (folder / "shards" / "a.txt.gz").write_bytes(gzip.compress(text[:middle].encode()))
    (folder / "shards" / "b.txt.xz").write_bytes(lzma.compress(text[middle:].encode()))
    for target, line in {
        "counted.tsv": "count words.tsv",
        "table.tsv": "normalize counted.tsv",
        "base.tsv": "baseline words.tsv",
        "random.tsv": "baseline --random words.tsv",
        "counts.tsv": "words --lower corpus.txt",
        "seg.tsv": "segment --save words.model words.tsv",
        "rule.tsv": "cut -t 1.5 table.tsv",
        "model.json": "train -g gold.tsv table.tsv",
        "best.txt": "tune -g gold.tsv -r nsv>=? --curve curve.tsv table.tsv",
        "similar.tsv": "similar --lower corpus.txt",
        "affixes.tsv": "affixes --variety-share 0.3 words.tsv",
        "marked.txt": "apply -s seg.tsv corpus.txt",
    }.items():
        arguments = [
            folder / word if word.rpartition(".")[2] in ("tsv", "txt", "model") else word
            for word in line.split()
        ]
        (folder / target).write_text(sv(*arguments).out)
    return folder


@pytest.fixture
def workspace(world, tmp_path):
    return shutil.copytree(world, tmp_path / "work")
