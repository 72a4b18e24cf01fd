"""The Python API as the users of other libraries expect it."""

import inspect
import pickle
import unicodedata

import pytest

import svtools


@pytest.fixture(scope="module")
def model(world):
    return svtools.load(world / "words.model")


def test_pystemmers_methods_keep_order_and_repeats_and_take_any_token(model):
    odd = ["", " ", "a\tb", "q" * 999, "\ud800"]
    assert model.stemWords(["walks", "talked", "walks", *odd]) == ["walk", "talk", "walk", *odd]
    assert (model.stemWord("walking"), model.stemWords(iter([]))) == ("walk", [])


@pytest.mark.parametrize("method", ["", "stemWords", "stems"])
@pytest.mark.slow
def test_bm25s_stems_with_it(method, model):
    bm25s = pytest.importorskip("bm25s")
    stemmer = getattr(model, method, model)
    found = bm25s.tokenize("walks walked talking", stemmer=stemmer, return_ids=False)
    assert found == [["walk", "walk", "talk"]]


def test_one_word(model):
    assert model.morphs("walkers") == ("walk", "er", "s")
    assert model.morphs("walkers", threshold=1) == ("walkers",)
    assert pickle.loads(pickle.dumps(model.stems))(["walks"]) == {"walks": "walk"}


@pytest.mark.parametrize("method", ["segment", "probabilities", "roles", "stems"])
def test_a_decomposed_word_finds_its_result(method, model):
    word = unicodedata.normalize("NFD", "wälking")
    found = getattr(model, method)([word])
    assert list(found) == ["wälking"] and word in found
    assert found[word] == found.get(word) == found["wälking"]
    assert found.get("walk") is None and "walk" not in found


def test_words_takes_a_file_or_documents(world):
    with open(world / "corpus.txt") as file:
        assert svtools.words(file) == svtools.words((world / "corpus.txt").read_text())
    assert svtools.words(["a b", "b"]) == {"b": 2, "a": 1}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda model: model.segment(["a"], 5), "threshold is 5; give a number from 0 to 1"),
        (lambda model: model.morphs("a", float("nan")), "threshold is nan"),
        (lambda model: model.segment(["a"], "0.5"), "threshold is '0.5'"),
        (lambda model: model.mark(None), "NoneType; give a str"),
        (lambda model: model.segment(None), "NoneType; give a list"),
        (lambda model: model.segment(["\ud800"]), "surrogate"),
        (lambda model: model.terms(b"walks"), "decode it"),
        (lambda model: model.stemWords("walks"), "use stemWord"),
        (lambda model: svtools.words(b"walks"), "decode it"),
        (lambda model: svtools.words(None), "NoneType"),
    ],
)
def test_a_mistake_gets_a_clear_error(call, message, model):
    with pytest.raises(svtools.SvtoolsError, match=message):
        call(model)


def test_repr(english):
    assert repr(english) == "<svtools.Segmenter: 100,000 words, 0 labelled, recognized as English>"


def test_every_parameter_is_described():
    public = [getattr(svtools, name) for name in svtools.__all__]
    public += [value for name, value in vars(svtools.Segmenter).items() if name[0] != "_"]
    undescribed = [
        (function.__name__, name)
        for function in filter(inspect.isfunction, public)
        for name in inspect.signature(function).parameters
        if name not in ("self", "max_length") and name not in function.__doc__
    ]
    assert undescribed == []
