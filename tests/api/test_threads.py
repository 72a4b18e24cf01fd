"""A segmenter or a glosser that threads share gives what it gives to one."""

import sys
from concurrent.futures import ThreadPoolExecutor

import glossed
import pytest

import svtools


@pytest.fixture(autouse=True)
def frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def in_threads(work, items):
    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(work, items))


def test_long_texts_get_their_own_terms(world):
    model = svtools.load(world / "words.model")
    texts = [f"{word} walks " * 20000 for word in ("the", "of", "and", "to")]
    alone = list(map(model.terms, texts))
    assert [a == b for a, b in zip(in_threads(model.terms, texts * 6), alone * 6, strict=True)] == [
        True
    ] * 24


@pytest.mark.parametrize("method", ["segment", "roles", "stems", "stemWords", "terms", "mark"])
def test_first_calls_agree(method, world, language):
    words = [*language, *(f"zo{word}" for word in language)]
    batches = [words[start::150] for start in range(12)]
    given = list(map(" ".join, batches)) if method in ("terms", "mark") else batches
    shared, alone = (getattr(svtools.load(world / "words.model"), method) for _ in range(2))
    assert in_threads(shared, given) == list(map(alone, given))


def test_a_glosser_that_has_not_yet_cut_a_word(world):
    sentences = [f"The zebus {text.lower()}" for text, _, _ in glossed.SENTENCES]
    shared, alone = (svtools.fit_glosser(world / "texts.igt") for _ in range(2))
    assert in_threads(shared.gloss, sentences) == list(map(alone.gloss, sentences))
