import random

import pytest
from running import lines, sv

import svtools
from svtools.models.shipped import shipped_pretrained
from svtools.segmenter.learning.pretrained.known_languages import recognize
from svtools.variety.gaps import find_gaps

pytestmark = pytest.mark.slow

wordfreq = pytest.importorskip("wordfreq")


def recognized(words):
    language = recognize(shipped_pretrained().known, find_gaps(list(words)))
    return language and language.name


def listed(code, size):
    words = filter(str.isalpha, wordfreq.top_n_list(code, size))
    return {word: 10**7 // rank for rank, word in enumerate(words, 1)}


@pytest.mark.parametrize("size", [5000, 30_000])
@pytest.mark.parametrize(
    ("code", "name"), {"en": "eng", "de": "deu", "cs": "ces", "ru": "rus", "tr": "tur"}.items()
)
def test_a_known_language_is_recognized(code, name, size):
    assert recognized(listed(code, size)) == name


@pytest.mark.parametrize("code", ["nl", "fr", "ca", "es", "sv", "sk", "bg", "ar"])
def test_its_neighbours_are_not_taken_for_it(code):
    assert recognized(listed(code, 30_000)) is None


def test_borrowed_words_do_not_decide_for_a_large_script():
    draw, signs = random.Random(0), [chr(0x4E00 + n) for n in range(3000)]
    native = {"".join(draw.choices(signs, k=3)) for _ in range(20_000)}
    assert recognized([*native, *listed("en", 5000)]) is None


def test_a_made_up_language_is_not_known(language):
    assert recognized(language) is None


def test_english_is_cut_lightly_and_czech_finely():
    english = svtools.fit(listed("en", 20_000)).segment(["provide", "includes", "without"])
    assert list(english.values()) == [("provide",), ("include", "s"), ("with", "out")]
    czech = svtools.fit(listed("cs", 20_000)).segment(["případě", "hlavní"])
    assert list(czech.values()) == [("pří", "pad", "ě"), ("hlav", "n", "í")]


@pytest.mark.parametrize(
    ("code", "common"),
    [("de", "und ist nicht das mit auf sich auch"), ("ru", "на не для но если или что как")],
)
def test_common_words_stay_whole_though_the_gold_lacks_them(code, common):
    found = svtools.fit(listed(code, 20_000)).segment(common.split())
    assert " ".join("|".join(morphs) for morphs in found.values()) == common


@pytest.mark.parametrize(("flags", "is_fine"), [([], True), (["--generic"], False)])
def test_a_saved_model_keeps_to_its_depth_for_new_words(flags, is_fine, tmp_path):
    words = listed("cs", 6000)
    given = lines(f"{word}\t{count}" for word, count in list(words.items())[:5000])
    seen = sv("segment", *flags, "--save", tmp_path / "model", given=given).mapping
    new = sv("segment", "-m", tmp_path / "model", given=lines(list(words)[5000:])).mapping
    for found in (seen, new):
        cuts = sum(morphs.count(" ") for morphs in found.values()) / len(found)
        assert (cuts > 1.5) == is_fine, cuts


def test_a_saved_model_cannot_be_made_generic(world):
    assert sv("segment", "-m", world / "words.model", "--generic", given="a\n").status == 2


def test_recognition_is_reported_and_saved(tmp_path):
    given = lines(f"{word}\t{count}" for word, count in listed("en", 3000).items())
    result = sv("segment", "--save", tmp_path / "model", given=given)
    assert result.err.count("\n") == 1 and "recognized English" in result.err
    assert svtools.load(tmp_path / "model").language == "English"
    assert sv("segment", "--generic", given=given).err == ""
    assert svtools.fit(listed("en", 3000), generic=True).language is None


@pytest.mark.parametrize("other", ["de", "tr"])
def test_a_mixed_list_is_no_one_language(other):
    words = listed("en", 6000) | listed(other, 12_000)
    assert recognized(words) and svtools.fit(words).language is None


def test_the_commonest_words_must_be_in_the_language_too():
    common = {word: 1000 + count for word, count in listed("fr", 1500).items()}
    words = {word: 1 + count // 10**5 for word, count in listed("fi", 12_000).items()} | common
    assert recognized(words) == "fin" and svtools.fit(words).language is None


def test_a_list_is_mixed_if_half_its_tokens_are_another_language():
    finnish = {word: 1 + count // 10 for word, count in listed("fi", 30_000).items()}
    assert svtools.fit(finnish | {w: n // 8 for w, n in listed("en", 700).items()}).language is None
