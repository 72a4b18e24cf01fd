"""Ready-made languages, and the cache that holds them."""

import sys
from unittest import mock

import pytest
from running import lines, start, sv

import svtools
from svtools.languages import ready_made, sources
from svtools.languages.frequencies import LANGUAGES, check_language

pytestmark = pytest.mark.slow
wordfreq = pytest.importorskip("wordfreq")


@pytest.fixture
def small(monkeypatch, tmp_path):
    """An empty cache, and lists that are quick to learn from."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(sources, "LIST_SIZE", 400)
    return tmp_path / "cache"


def stem():
    """Japanese has no labels and no dictionary, so a short list of it is quickly learned."""
    return sv("stem", "--language", "ja", given="ことば\n")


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
    assert "building the Japanese model" in stem().err
    with mock.patch.dict(sys.modules, wordfreq=None):
        assert stem().err == ""


@pytest.mark.parametrize("damage", [b"", b"junk", b'{"format": "svtools-segmenter", "version": 9}'])
def test_a_damaged_file_is_built_again(damage, small):
    (path := ready_made.cache_path("ja")).parent.mkdir(parents=True)
    path.write_bytes(damage)
    assert "the cached one is damaged" in stem().err and stem().err == ""


def test_an_upgrade_builds_its_own_model(small, monkeypatch):
    before = ready_made.cache_path("ja")
    monkeypatch.setattr(svtools, "__version__", "99")
    assert len({before, ready_made.cache_path("ja"), ready_made.cache_path("ja", True)}) == 3


def test_it_works_where_nothing_can_be_written(small):
    small.write_text("a file in place of the folder")
    result = stem()
    assert result.out.startswith("ことば\t") and "set XDG_CACHE_HOME" in result.err


def test_parallel_first_uses_build_once(tmp_path):
    script = f"""import os; os.environ["XDG_CACHE_HOME"] = {str(tmp_path)!r}
import svtools.languages.sources as r; r.LIST_SIZE = 400
import svtools; print(svtools.load_language("ja").probabilities(["ことば"]))"""
    processes = [start([sys.executable, "-c", script], tmp_path) for _ in range(3)]
    outputs, errors = zip(*(process.communicate() for process in processes), strict=True)
    assert len(set(outputs)) == 1 and "ことば".encode() in outputs[0]
    assert b"".join(errors).count(b"building the Japanese model") == 1


def test_errors_say_what_to_do(small):
    assert sv("segment", "--language", "xx", given="a").refused("'xx'", " en es ", status=2)
    with pytest.raises(svtools.SvtoolsError, match=" en es "):
        svtools.load_language("../en")
    with mock.patch.dict(sys.modules, wordfreq=None):
        assert stem().refused("pip install '.[wordlists]'")


def test_labels_and_saving_join_the_input_to_the_language(english, tmp_path):
    """One label changes its own word, and next to nothing else."""
    options = ["--language", "en", "-g", "@gold", "--save", tmp_path / "model"]
    result = sv("segment", *options, given="zorbing\nthe\n", gold="zorbing\tzor bing\n")
    assert (result.rows, result.err) == ([["zorbing", "zor bing"], ["the", "the"]], "")
    own, words = svtools.load(tmp_path / "model"), wordfreq.top_n_list("en", 5000)[::5]
    assert "100,001 words, 1 labelled" in repr(own) and own.lemma("went") == "go"
    assert svtools.evaluate(own.segment(words), english.segment(words)).f1 > 0.97


def test_enough_labels_impose_another_convention(english):
    words = [word for word in wordfreq.top_n_list("en", 9000)[1000::8] if word.isalpha()]
    shallow = {
        word: ("".join(morphs[:-1]), morphs[-1]) if morphs[-1] in ("s", "ed", "ing") else (word,)
        for word, morphs in english.segment(words).items()
        if word not in ("s", "ed", "ing")
    }
    gold = "".join(f"{word}\t{' '.join(shallow[word])}\n" for word in words[::2])
    others = {word: shallow[word] for word in words[1::2]}
    found = sv("segment", "--language", "en", "-g", "@gold", given=lines(others), gold=gold).mapping
    after = svtools.evaluate({word: found[word].split() for word in others}, others).f1
    assert after > 0.9 > 0.75 > svtools.evaluate(english.segment(others), others).f1


def test_a_few_examples_correct_their_own_lemmas_and_no_others(english, tmp_path):
    options = ["--language", "en", "--lemmas", "@fixes", "--save", tmp_path / "model"]
    sv("segment", *options, given="", fixes="better\tbetter\nzorbs\tzorb\ndata\tdatum\n")
    own, words = svtools.load(tmp_path / "model"), wordfreq.top_n_list("en", 3000)
    assert own.stemWords(["better", "Better", "zorbs", "data"]) == [
        "better",
        "Better",
        "zorb",
        "datum",
    ]
    changed = {word for word, one in own.lemmas(words).items() if one != english.lemma(word)}
    assert "better" in changed and changed <= {"better", "data"}
    assert svtools.load_language("en", lemmas={"better": "bet"}).lemma("better") == "bet"


def test_english_as_a_speaker_would_have_it(english):
    text = "Jennifer and Carmen went early; only several cities had news of the busy business."
    assert english.mark(text, lemmatize=True) == (
        "Jennifer and Carmen go early; only several city have news of the busy business."
    )
    plurals = english.segment(
        ["cities", "families", "stories", "parties", "classes", "inner-cities"]
    )
    assert {morphs[-1] for morphs in plurals.values()} == {"es"}
    assert english.morphs("cities'") == ("citi", "es", "'")
    assert english.mark("China and Boeing, Oﬃces", "|") == "China and Boeing, Oﬃce|s"
    assert english.morphs("bookshelves", compounds=True) == ("book", "shelves")


def test_a_saved_copy_needs_no_dictionary(english, tmp_path):
    english.save(tmp_path / "model")
    with mock.patch.dict(sys.modules, simplemma=None, wordfreq=None):
        assert svtools.load(tmp_path / "model").lemma("abjured") == "abjure"


@pytest.mark.parametrize("name", ["en-US", "en_GB.UTF-8", "EN", "eng", "English", "english"])
def test_other_names_for_a_language(name):
    assert check_language(name) == "en"


def test_a_language_is_never_taken_for_its_neighbour():
    assert list(map(check_language, ["sr_RS@latin", "deu", "ger", "no"])) == [
        "sh",
        "de",
        "de",
        "nb",
    ]
    for name in ("af", "be_BY", "nn", "gl", "Galician", "und", "C"):
        with pytest.raises(svtools.SvtoolsError, match="no list"):
            check_language(name)


def test_a_wrong_script_gets_one_warning(english):
    for command in ("segment", "stem", "tag", "apply"):
        result = sv(command, "--language", "en", given="собаками\nгородов\ndog\n")
        assert result.out and result.err.count("in Cyrillic letters") == 1
    assert sv("apply", "--language", "en", given="The word for dog is собака.\n").err == ""


def test_text_where_words_or_files_are_wanted(english):
    assert sv("segment", "--language", "en", given="The dogs walked home.\n").refused("sv-apply")
    assert sv("stem", "--language", "en", "walked").refused("echo walked | sv-stem --language en")
    assert sv("segment", "--language", "en", "it's me").refused("'it'\"'\"'s me' | sv-apply")
    assert sv("segment", "--language", "en", "words.txt").refused("check the path")
    with pytest.warns(svtools.SvtoolsWarning, match=r"use mark\(\)"):
        english.morphs("the dogs walked")


def test_changed_labels_or_a_changed_dictionary_renew_the_model(small, monkeypatch, tmp_path):
    before = ready_made.cache_path("hi")
    monkeypatch.setattr(ready_made, "dictionary_stamp", lambda code: 7)
    assert ready_made.cache_path("hi") != before
    monkeypatch.undo()
    monkeypatch.setenv("XDG_CACHE_HOME", str(small))
    monkeypatch.setattr(sources, "LIST_SIZE", 400)
    monkeypatch.setattr(sources, "LABELS", tmp_path)
    (tmp_path / "hi.tsv").write_text("सरकार\tसर कार\tSTM SUF\n", "utf-8")
    assert ready_made.cache_path("hi") != before
    assert svtools.load_language("hi").morphs("सरकार") == ("सर", "कार")
    assert not svtools.load_language("hi", generic=True).has_lemmas


def test_vietnamese_syllables_stay_whole(small):
    model, words = svtools.load_language("vi"), ["những", "đường", "nghiêng"]
    assert model.segment(words) == {word: (word,) for word in words}
    assert model.stemWords(words) == words and model.terms("đường")[0] == "đường"
