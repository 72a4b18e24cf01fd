"""The saved model answers for any word from what it stores."""

import pickle
import random
import zlib

import numpy as np
import pytest
import toy
from running import lines, resealed, shell, sv

import svtools
from svtools.models.fields import pack_array, pack_lines
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.models.shipped import shipped_morphology, shipped_pretrained
from svtools.segmenter.learning.distilling.examples import Examples
from svtools.segmenter.learning.distilling.tables import count_ngrams
from svtools.segmenter.learning.distilling.training import Batch, Trainee
from svtools.segmenter.learning.fitting import fit_model
from svtools.segmenter.runtime.ngrams import FEATURES, WINDOWS, window_keys
from svtools.variety.gaps import find_gaps


@pytest.fixture(scope="module")
def model(world):
    return svtools.load(world / "words.model")


@pytest.fixture(scope="module")
def teacher(world):
    fitted = fit_model(svtools.read_words(world / "words.tsv"), shipped_pretrained(), {})
    return svtools.Segmenter(FullAnalyzer(fitted, shipped_morphology()))


@pytest.mark.parametrize("method", ["segment", "probabilities", "roles", "stems"])
def test_listed_words_keep_the_full_segmenters_results(method, model, teacher, language):
    assert getattr(model, method)(language) == getattr(teacher, method)(language)


@pytest.mark.parametrize("method", ["segment", "roles", "stems"])
def test_new_words_mostly_get_them_too(method, model, teacher, language):
    draw, roots = random.Random(0), [m[0] for m in language.values() if len(m) == 1]
    made = (draw.choice(["", "un"]) + r + "".join(draw.choice(toy.SUFFIXES)) for r in roots)
    new = [word for word in made if word not in language]
    ours, theirs = getattr(model, method)(new), getattr(teacher, method)(new)
    assert sum(ours[word] == theirs[word] for word in new) > 0.85 * len(new) > 100


@pytest.mark.parametrize("command", ["segment", "tag", "stem --strength 0.5", "apply --stems"])
def test_it_needs_none_of_the_feature_code(command, world):
    result = shell(f"sv-{command} -m words.model", world, "rewalkments", PYTHONVERBOSE="1")
    assert "walk" in result.out and "runtime/student.py" in result.err
    barred = ("segmenter/learning", "/features.py", "scipy", "polars")
    assert [name for name in barred if name in result.err] == []


@pytest.mark.parametrize("unit", ["char", "grapheme", "token"])
@pytest.mark.slow
def test_fit_load_and_pickle_give_the_same_results(unit, language, tmp_path):
    spell = " ".join if unit == "token" else lambda word: word.replace("o", "o\u0331")
    fitted = svtools.fit([spell(word) for word in list(language)[:900]], unit=unit)
    words = [*map(spell, list(language)[850:950]), "x", "Walkers", "a b", "日本"]
    fitted.save(tmp_path / "model")
    pickled = pickle.dumps(fitted)
    assert len(pickled) < (tmp_path / "model").stat().st_size + 500
    for other in (svtools.load(tmp_path / "model"), pickle.loads(pickled)):
        for method in ("probabilities", "roles", "stems"):
            assert getattr(other, method)(words) == getattr(fitted, method)(words)
    assert fitted.stemWord(spell("talkments")).startswith(spell("tal"))


def test_keys_are_equal_where_the_windows_are(language):
    gaps = find_gaps([*list(language)[:60], "a", "aa", "aaa"])
    places = [
        (f"^{gaps.words[word]}$", at + 1) for word, at in zip(gaps.word, gaps.at, strict=True)
    ]
    for (left, right), keys in zip(WINDOWS, window_keys(gaps).tolist(), strict=True):
        windows = [(word[max(at - left, 0) : at], word[at : at + right]) for word, at in places]
        assert len(set(keys)) == len(set(windows)) == len(set(zip(keys, windows, strict=True)))


def test_a_listed_word_has_the_features_that_it_would_have_if_unlisted(language):
    def counted(words):
        gaps = find_gaps(words)
        places = zip(gaps.word, gaps.at, strict=True)
        luck = np.array([zlib.crc32(f"{words[w]}{at}".encode()) % 4 for w, at in places])
        examples = Examples(gaps, np.float32(luck == 0), np.float32(luck == 1))
        features = np.zeros((len(gaps), FEATURES), np.int8)
        return count_ngrams(examples, np.zeros(len(words), np.float32), features), features

    others = [word for word in list(language)[:300] if word != "walks"]
    as_listed = counted(["walks", *others])[1][:6]
    assert as_listed.tolist() == counted(others)[0].features(find_gaps(["walks"])).tolist()
    assert np.count_nonzero(as_listed) > 100


def test_backpropagation_agrees_with_finite_differences():
    draw, first = np.random.default_rng(0), np.array([0, 4, 6, 11])
    stem, allowed = np.zeros(11), np.ones(11, bool)
    stem[first[1:] - 1], allowed[first[:-1]] = 1, False
    batch = Batch(draw.integers(0, 60, (11, FEATURES)), draw.random(11), stem, allowed, first)
    trainee = Trainee(batch, draw)
    trainee.layers = [layer.astype(float) for layer in trainee.layers]

    def loss():
        cut, score = trainee.forward(batch)[-1].T
        at_gaps = (np.logaddexp(0, cut) - batch.cut * cut) * np.multiply(*batch.neighbours())
        return at_gaps.sum() + sum(
            np.logaddexp.reduce(score[start + 1 : stop]) - score[stop - 1]
            for start, stop in zip(first, first[1:], strict=False)
        )

    for layer, gradient in zip(trainee.layers, trainee.gradients(batch), strict=True):
        before, step = loss(), draw.normal(0, 1e-7, layer.shape)
        layer += step
        assert loss() - before == pytest.approx((gradient * step).sum(), rel=1e-3)


@pytest.mark.parametrize(
    "change",
    [
        lambda body: body.pop("student"),
        lambda body: body.update(words=pack_lines(["b", "a"])),
        lambda body: body.update(words="AAAA"),
        lambda body: body.update(counts=body["counts"][:-40]),
        lambda body: body.update(probabilities=pack_array(np.zeros(3), "<u2")),
        lambda body: body.update(casing="upper"),
        lambda body: body["labels"].update(walking=[99]),
        lambda body: body["student"]["layers"].reverse(),
        lambda body: body["student"].update(key_steps=pack_array(np.ones(2), "<u4")),
        lambda body: body["roles"].update(listed=pack_lines(["1"])),
        lambda body: body["roles"]["rare_counts"].pop(),
        lambda body: body["stems"]["keys"].pop(),
        lambda body: body["stems"].update(changes=[[1]]),
    ],
)
def test_a_bad_field_is_refused(change, world):
    model = resealed((world / "words.model").read_text(), change)
    results = [sv(name, "-m", "@model", given="rewalkz\n", model=model) for name in ("tag", "stem")]
    assert max(results).refused("model:", "damaged")


@pytest.mark.parametrize(
    ("words", "cuts"),
    [
        ("unbelievable", ""),
        ("the them these sing ring county friday jury", ""),
        ("walk walks walked talking talked", "walk|s walk|ed talk|ing talk|ed"),
    ],
)
def test_a_few_words_are_cut_only_on_evidence(words, cuts, tmp_path):
    result = sv("segment", "--sep", "|", "--save", tmp_path / "m", given=lines(words.split()))
    assert [cut for cut in result.mapping.values() if "|" in cut] == cuts.split()
    assert "--language" in result.err
    assert svtools.load(tmp_path / "m").morphs("impossible") == ("impossible",)
