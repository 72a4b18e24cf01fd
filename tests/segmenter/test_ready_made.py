"""Ready-made languages, and the cache that holds them."""

import sys
from unittest import mock

import pytest
from running import shell, start, sv

import svtools
from svtools.languages import ready_made
from svtools.languages.frequencies import LANGUAGES

pytestmark = pytest.mark.slow
wordfreq = pytest.importorskip("wordfreq")


@pytest.fixture
def small(monkeypatch, tmp_path):
    """An empty cache, and lists that are quick to learn from."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(ready_made, "LIST_SIZE", 400)
    return tmp_path / "cache"


def stem():
    return sv("stem", "--language", "id", given="abc\n")


def test_every_list_of_wordfreq_is_offered():
    assert list(LANGUAGES) == sorted(wordfreq.available_languages())


@pytest.mark.parametrize(
    ("command", "output"),
    [
        ("segment", "rewalking\tre walk ing\n"),
        ("tag", "rewalking\tre walk ing\tPRE STM SUF\n"),
        ("stem", "rewalking\trewalk\n"),
        ("apply", "re@@ walk@@ ing\n"),
    ],
)
def test_a_language_stands_in_for_a_model(command, output, english):
    result = sv(command, "--language", "en", given="rewalking\n")
    assert (result.out, result.err) == (output, "")


def test_a_tokenizer_takes_a_language(english, world):
    assert '"ing"' in sv("tokenizer", "--language", "en", "--size", 500, world / "corpus.txt").out


@pytest.mark.floors
def test_the_first_use_builds_and_says_so(small):
    assert "building the Indonesian model" in stem().err
    with mock.patch.dict(sys.modules, wordfreq=None):
        assert stem().err == ""


@pytest.mark.parametrize("damage", [b"", b"junk", b'{"format": "svtools-segmenter", "version": 9}'])
def test_a_damaged_file_is_built_again(damage, small):
    (path := ready_made.cache_path("id")).parent.mkdir(parents=True)
    path.write_bytes(damage)
    assert "the cached one is damaged" in stem().err and stem().err == ""


def test_an_upgrade_builds_its_own_model(small, monkeypatch):
    before = ready_made.cache_path("id")
    monkeypatch.setattr(svtools, "__version__", "99")
    assert len({before, ready_made.cache_path("id"), ready_made.cache_path("id", True)}) == 3


def test_it_works_where_nothing_can_be_written(small):
    small.write_text("a file in place of the folder")
    result = stem()
    assert result.out.startswith("abc\t") and "set XDG_CACHE_HOME" in result.err


def test_parallel_first_uses_build_once(tmp_path):
    script = f"""import os; os.environ["XDG_CACHE_HOME"] = {str(tmp_path)!r}
import svtools.languages.ready_made as r; r.LIST_SIZE = 400
import svtools; print(svtools.load_language("id").probabilities(["abcdef"]))"""
    processes = [start([sys.executable, "-c", script], tmp_path) for _ in range(3)]
    outputs, errors = zip(*(process.communicate() for process in processes), strict=True)
    assert len(set(outputs)) == 1 and b"abcdef" in outputs[0]
    assert b"".join(errors).count(b"building the Indonesian model") == 1


def test_errors_say_what_to_do(small):
    assert sv("segment", "--language", "xx", given="a").refused("'xx'", " en es ", status=2)
    with pytest.raises(svtools.SvtoolsError, match=" en es "):
        svtools.load_language("../en")
    with mock.patch.dict(sys.modules, wordfreq=None):
        assert stem().refused("pip install '.[wordlists]'")


def test_labels_and_saving_join_the_input_to_the_language(small, tmp_path):
    options = ["--language", "en", "-g", "@gold", "--save", tmp_path / "model"]
    result = sv("segment", *options, given="zorbing\nthe\n", gold="zorbing\tzor bing\n")
    assert (result.rows, result.err) == ([["zorbing", "zor bing"], ["the", "the"]], "")
    assert repr(svtools.load(tmp_path / "model")) == "<svtools.Segmenter: 401 words, 1 labelled>"
    assert shell("ls cache", tmp_path).status != 0


def test_vietnamese_syllables_stay_whole(small):
    model, words = svtools.load_language("vi"), ["những", "đường", "nghiêng"]
    assert model.segment(words) == {word: (word,) for word in words}
    assert model.stemWords(words) == words and model.terms("đường")[0] == "đường"
