import lzma
import random
from unittest import mock

import numpy as np
import pytest
import toy
from running import DATA, ROOT, lines, needs_data, resealed, shell, sv

import svtools
from svtools.core.casing import choose_casing, fold
from svtools.models.shipped import shipped_pretrained
from svtools.segmenter.learning.supervised.prototypes import choose_prototypes
from svtools.variety.gaps import find_gaps

SAVED = ROOT / "tests" / "saved"


def f1(model, gold):
    return svtools.evaluate(model.segment(gold), gold).f1


def respelled(gold, change):
    return {"".join(new): new for morphs in gold.values() for new in [tuple(change(morphs))]}


@pytest.fixture(scope="module")
def model(world):
    return svtools.load(world / "words.model")


def test_it_needs_no_labels(model, language):
    assert f1(model, language) > 0.85


def test_prefixes_are_as_easy_as_suffixes(model, language):
    mirrored = respelled(language, lambda morphs: (morph[::-1] for morph in reversed(morphs)))
    assert f1(svtools.fit(list(mirrored)), mirrored) == pytest.approx(f1(model, language), abs=0.01)


def test_it_names_no_letter(language):
    cyrillic = respelled(
        language, lambda morphs: ("".join(chr(ord(c) + 975) for c in m) for m in morphs)
    )
    assert f1(svtools.fit(list(cyrillic)), cyrillic) == f1(svtools.fit(list(language)), language)


def test_short_words_in_a_script_of_thousands():
    draw, signs = random.Random(0), [chr(0x4E00 + n) for n in range(3000)]
    stems = ["".join(draw.choices(signs[30:], k=draw.choice([1, 2, 2]))) for _ in range(3000)]
    gold = {stem + end: (stem, end) for stem in stems for end in draw.sample(signs[:30], 3)}
    gold |= {stem: (stem,) for stem in stems if len(stem) > 1}
    assert f1(svtools.fit(list(gold)), gold) > 0.85


def test_neither_order_nor_the_scale_of_counts_matters(world):
    counts = svtools.read_words(world / "words.tsv")
    shuffled = random.Random(0).sample(list(counts), len(counts))
    scaled = lines(f"{word}\t{counts[word] * 1024}" for word in shuffled)
    assert sv("segment", given=scaled).mapping == sv("segment", world / "words.tsv").mapping


def test_a_word_far_commoner_than_its_stem_is_less_likely_to_be_cut(world):
    counts = svtools.read_words(world / "words.tsv")

    def prob(**changed):
        listed = lines(f"{word}\t{count}" for word, count in (counts | changed).items())
        return sv("segment", "--scores", given=listed).column("prob", "reading")[4]

    assert prob(read=2, reading=100_000) < prob(read=100_000, reading=2)


def test_capitals_are_cut_alike(language, tmp_path):
    listed = [*language, *(word.title() for word in list(language)[::3]), "WALKERS"]
    model = svtools.fit(listed)
    found = model.segment([*listed, "READERS", "Unwalkable", "unwalkable"])
    assert found["WALKERS"] == ("WALK", "ER", "S")
    assert all(tuple(m.lower() for m in found[w]) == found[w.lower()] for w in found)


def test_a_label_mends_the_capitalized_word_too(language):
    model = svtools.fit([*language, "Walking"], {"walking": ["wal", "king"]})
    assert model.segment(["Walking", "WALKING"]) == {
        "Walking": ("Wal", "king"),
        "WALKING": ("WAL", "KING"),
    }


@pytest.mark.parametrize(
    ("words", "word", "form"),
    [
        ("this This THIS Anglo-Saxon McCoy that", "This", "this"),
        ("ışık Işık İz iz", "IŞIK", "ışık"),
        ("istanbul İstanbul is", "İstanbul", "istanbul"),
        ("kitAb Alkitab yaktub maSr Tayyib", "Tayyib", "Tayyib"),
    ],
)
def test_capitals_that_are_letters_stay(words, word, form):
    assert fold(word, choose_casing(words.split())) == form


def test_the_network_equals_a_plain_version_of_itself():
    network, draw = shipped_pretrained().second, np.random.default_rng(0)
    inner = find_gaps(["a", "walking", "be"] * 400).inner
    rows = {name: draw.integers(-60, 60, len(inner), np.int8) for name in network.features}

    def layer(weights, inputs):
        return weights @ np.append(inputs, 30)

    def active(sums):
        return np.clip(np.rint(sums / 512), 0, 480)

    def first(at):
        return layer(network.first, [rows[name][at] for name in network.features])

    def votes(at):
        deep = np.zeros(len(network.second))
        if inner[at]:
            near = [active(first(at + step)[:-3]) for step in (-1, 0, 1)]
            deep = active(layer(network.second, np.concatenate(near)))
        return layer(network.last, deep) + first(at)[-3:]

    gaps = [at for at in [*range(30), *range(4080, 4110), len(inner) - 2] if inner[at]]
    expected = [sum(votes(at + step)[step + 1] for step in (-1, 0, 1)) / 512 / 30 for at in gaps]
    assert network.log_odds(rows, inner)[gaps].tolist() == np.float32(expected).tolist()


@needs_data
@pytest.mark.parametrize("size", [30_000, 100_000, 600_000, None])
@pytest.mark.slow
def test_the_commonest_english_words_stay_whole(size):
    text = lzma.decompress((DATA / "text" / "eng-brown.txt.xz").read_bytes()).decode()[:size]
    common = ["the", "is", "was", "as", "his", "this", "have", "they", "one", "were", "This"]
    found = svtools.fit(svtools.words(text)).segment([*common, "asked", "years"])
    assert [" ".join(morphs) for morphs in found.values()] == [*common, "ask ed", "year s"]


@pytest.mark.parametrize(
    "words", ["a\n", "a\nb\n", "ab\n", "walk\nwalks\n", "a" * 256 + "\n" + "ab" * 128]
)
def test_a_small_list_gets_a_warning(words):
    result = sv("segment", given=words)
    assert [morphs.replace(" ", "") for morphs in result.mapping.values()] == words.split()
    assert "too few to learn from" in result.err


def test_a_list_over_the_limit_is_scored_against_its_commonest_words(language):
    with mock.patch("svtools.segmenter.learning.fitting.MOST_CHARACTERS", 20_000):
        assert f1(svtools.fit(list(language)), language) > 0.8


@pytest.mark.parametrize("step", [25, 3])
@pytest.mark.slow
@pytest.mark.floors
def test_labels_teach_a_convention_that_the_list_cannot(language, step):
    joined = respelled(
        language,
        lambda morphs: " ".join(morphs).replace(" er", "er").replace(" ing", " in g").split(),
    )
    labels = dict(list(joined.items())[::step])
    others = {word: morphs for word, morphs in joined.items() if word not in labels}
    assert (
        f1(svtools.fit(list(joined)), others)
        < 0.9
        < 0.97
        < f1(svtools.fit(list(joined), labels), others)
    )


@pytest.mark.parametrize(
    "gold",
    ["walking\twa lki ng\n", "walking\twalking\n", "walking\tw a l k i n g\nabsent\tab sent\n"],
)
@pytest.mark.slow
def test_a_labelled_word_comes_back_and_one_label_does_no_harm(gold, world, language):
    found = sv("segment", "-g", "@gold", world / "words.tsv", gold=gold).mapping
    assert list(found) == list(language)
    assert found["walking"] == gold.split("\n")[0].split("\t")[1]
    assert svtools.evaluate({word: text.split() for word, text in found.items()}, language).f1 > 0.8


def test_the_threshold_cuts_more_or_less_and_agrees_with_the_scores(world):
    table = sv("segment", "--scores", world / "words.tsv").out
    cuts = [sv("segment", "-t", t, world / "words.tsv").out for t in (0.2, 0.8)]
    assert cuts[0].count(" ") > cuts[1].count(" ")
    assert cuts == [sv("cut", "-t", t, given=table).out for t in (0.2, 0.8)]


@pytest.mark.slow
def test_a_saved_model_scores_each_word_alone(world, language, tmp_path):
    labels = dict(list(language.items())[::5])
    trained = svtools.fit(list(language), labels)
    trained.save(tmp_path / "model.gz")
    loaded = svtools.load(tmp_path / "model.gz")
    new = toy.analyses(40, seed=5)
    words = [*new, "x", "日本", "q" * 200, *list(language)[:50]]
    together = loaded.segment(words)
    assert together == trained.segment(words) and loaded.segment(list(language)) == trained.segment(
        language
    )
    assert all(loaded.segment([word])[word] == together[word] for word in words[::7])
    assert f1(loaded, new) > 0.85
    first, second = (
        sv("segment", "-m", tmp_path / "model.gz", "--scores", given=lines(w)).rows
        for w in (words, words[::-1])
    )
    assert sorted(first) == sorted(second)


@pytest.mark.slow
def test_the_model_does_not_depend_on_the_number_of_cores(world):
    line = "sv-segment -g gold.tsv --save /dev/stdout words.tsv -o /dev/null"
    assert (
        shell(line, world, OPENBLAS_NUM_THREADS="2").out == shell(f"taskset -c 0 {line}", world).out
    )


def test_suggestions_are_new_varied_words_of_the_input(world, language):
    suggested = sv(
        "segment", "-g", world / "gold.tsv", "--suggest", 30, world / "words.tsv"
    ).mapping
    assert len(suggested) == 30 and set(suggested) <= set(language) - set(
        svtools.read_gold(world / "gold.tsv")
    )
    assert len({max(language[word], key=len) for word in suggested}) > 20


def test_suggestions_favour_common_words_and_offer_one_spelling(language):
    words = random.Random(0).sample(list(language), len(language))
    counts = {word: 1 + 20_000 // rank for rank, word in enumerate(words, 1)}
    counts |= {word.title(): 1 for word in words}
    listed = lines(f"{word}\t{count}" for word, count in counts.items())
    suggested = sv("segment", "--suggest", 20, given=listed).mapping
    assert sorted(map(words.index, suggested))[10] < len(words) / 20


def test_an_old_model_needs_no_counting_for_listed_words():
    model = svtools.load(SAVED / "segmenter-2.xz")
    listed = model._model.listed.words[-1]
    with mock.patch("svtools.segmenter.learning.passes.find_contexts", side_effect=LookupError):
        assert "".join(model.morphs(listed.title())) == listed.title()
        with pytest.raises(LookupError):
            model.segment(["unlisted"])


def test_the_shipped_weights_are_small():
    assert (
        ROOT / "svtools" / "segmenter/learning/pretrained/weights.json"
    ).stat().st_size < 150_000


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda m: m[: len(m) // 2], "cut off or altered"),
        (lambda m: m.replace("unit", "unim"), "cut off or altered"),
        (lambda m: m.replace('"version": 2', '"version": 99'), "newer"),
        (lambda m: "", "damaged"),
        (lambda m: resealed(m, lambda body: body.pop("base")), "damaged"),
        (lambda m: resealed(m, lambda body: body["words"].append(3)), "damaged"),
        (lambda m: resealed(m, lambda body: body["labels"].update(walking=[99])), "damaged"),
        (lambda m: resealed(m, lambda body: body["labels"].update(absent=[1])), "damaged"),
        (lambda m: resealed(m, lambda body: body["base"]["first"]["first"].pop()), "damaged"),
        (lambda m: resealed(m, lambda body: body["roles"].append([["a"], ["X"]])), "damaged"),
        (lambda m: resealed(m, lambda body: body["morphology"]["stems"].pop()), "damaged"),
        (lambda m: resealed(m, lambda body: body["counts"].pop()), "damaged"),
        (lambda m: resealed(m, lambda body: body["base"]["known"][0][1].pop()), "damaged"),
        (lambda m: resealed(m, lambda body: body["base"]["known"][0][2].pop()), "damaged"),
        (lambda m: resealed(m, lambda body: body.update(answers="AAAA")), "damaged"),
        (lambda m: resealed(m, lambda body: body.update(casing="upper")), "damaged"),
        (lambda m: resealed(m, lambda body: body["base"]["cut"]["slopes"].pop()), "damaged"),
        (
            lambda m: resealed(
                m, lambda body: body["base"]["first"]["features"].__setitem__(0, "x")
            ),
            "damaged",
        ),
    ],
)
def test_a_bad_model_of_version_2_is_refused(damage, message):
    model = damage(lzma.decompress((SAVED / "segmenter-2.xz").read_bytes()).decode())
    assert sv("segment", "-m", "@model", given="walks\n", model=model).refused("model:", message)


@pytest.mark.parametrize(("part", "value"), [(0, [1]), (1, 0), (2, [0.5])])
def test_bad_prototypes_are_refused(part, value):
    saved = lzma.decompress((SAVED / "segmenter-2-labelled.xz").read_bytes())
    model = resealed(saved, lambda body: body["passes"][1]["prototypes"].__setitem__(part, value))
    assert sv("segment", "-m", "@model", given="walks\n", model=model).refused("model:", "damaged")


def test_prototypes_vote_as_the_features_that_they_were_fitted_by():
    draw = np.random.default_rng(0)
    windows = draw.integers(-60, 60, (50, 3, 7)).astype(np.float32)
    prototypes, to_votes = choose_prototypes(windows, np.arange(10), np.arange(50))
    features = prototypes.kernel(windows) @ to_votes
    distances = np.square(windows[:, None] - windows[:10]).sum(axis=(2, 3))
    likeness, weights = np.exp(-distances / prototypes.width), draw.normal(size=10)
    assert likeness @ (to_votes @ weights) == pytest.approx(features @ weights, abs=1e-3)
    assert features[:10] @ features[:10].T == pytest.approx(likeness[:10], abs=0.02)


def test_a_classifier_is_named_as_the_wrong_kind(world):
    assert sv("segment", "-m", world / "model.json", given="walks\n").refused("sv-predict")
