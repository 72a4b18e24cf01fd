"""Successor variety, entropy and n-gram features, as seen from one side of each gap."""

from collections.abc import Iterator

import numpy as np

from svtools.core.arrays import Floats, Ints, Numbers
from svtools.core.leave_one_out import Stats
from svtools.segmenter.learning.features.contexts import CONTEXT_UNITS, Contexts, Side

RawFeatures = Iterator[tuple[str, Floats]]
_USED_AGAIN = ("nsv", "word_excess")


def expected_at(stats: Stats, name: str, index: Ints, values: Numbers) -> Floats:
    """The list's mean of `values` at each gap's index. Beyond the largest index, its mean
    is used.
    """

    def means() -> Floats:
        rows = np.bincount(index)
        seen = np.flatnonzero(rows)
        return np.interp(
            np.arange(len(rows)), seen, np.bincount(index, values)[seen] / rows[seen]
        ).astype(np.float32)

    return stats.of_list(name, means).take(index, mode="clip")


def _part_features(contexts: Contexts, side: Side, other: Side) -> RawFeatures:
    stats, gaps = side.stats, contexts.gaps
    log_variety = np.log(side.variety.astype(np.float32))
    log_words = np.log1p(side.part.others)
    word_rate = expected_at(stats, "word", side.distance, side.is_word)
    relative = {
        "nsv": log_variety - np.log(expected_at(stats, "sv", side.distance, side.variety)),
        "nse": side.entropy - expected_at(stats, "se", side.distance, side.entropy),
        "word_excess": side.is_word - word_rate,
        "sv_for_size": log_variety
        - expected_at(stats, "size", (3 * log_words).astype(np.intp), log_variety),
        "transition": np.roll(log_words, -side.step) * (other.distance > 0) - log_words,
    }
    yield from {
        "sv": log_variety,
        "se": side.entropy,
        "word": side.is_word,
        "words": log_words,
    }.items()
    yield "words_for_place", log_words - expected_at(stats, "words", side.distance, log_words)
    yield "distance", np.log1p(side.distance.astype(np.float32))
    yield from relative.items()
    del log_variety, log_words, word_rate

    # How this side behaves in the other words that share the far side: the strongest evidence.
    shared = {}
    for name in list(relative):
        shared[name] = other.part.mean_of_others(name, relative[name], 2)
        yield f"{name}_by_far_part", shared[name]
        if name not in _USED_AGAIN:
            del relative[name], shared[name]
    is_word = other.part.mean_of_others("word", side.is_word, 2)
    yield (
        "word_lift",
        np.log((is_word + 0.02) / (np.maximum(is_word - shared["word_excess"], 0) + 0.02)),
    )
    company = side.part.mean_of_others("company", shared["nsv"], 1)
    yield "nsv_company", company
    yield "word_company", side.part.mean_of_others("word_company", shared["word_excess"], 1)
    yield "nsv_company_by_far_part", other.part.mean_of_others("far_company", company, 2)
    for size, run in enumerate(other.runs[1:3], 2):
        run = run.only(gaps.inner)
        for name in _USED_AGAIN:
            yield f"{name}_by_far_{size}", run.mean_of_others(name, relative[name], 5)


def _run_features(contexts: Contexts, side: Side, other: Side) -> RawFeatures:
    """Features of the n-grams next to the gap, counted anywhere in a word."""
    at_edge = other.distance == 0
    for size in range(2, CONTEXT_UNITS):
        run, longer = side.runs[size - 1], side.runs[size]
        log_count = np.log1p(run.others)
        going_on = np.roll(longer.others, -side.step)
        np.copyto(going_on, run.sum_of_others("edge", at_edge), where=at_edge)
        surprise = log_count - np.log1p(going_on)
        yield f"count_{size}", log_count
        yield f"surprise_{size}", surprise
        yield (
            f"entropy_{size}",
            (run.sum_of_others("surprise", surprise) + surprise) / (run.others + 1),
        )
    yield "vowel", contexts.vowels.take(side.runs[0].member)


def side_features(contexts: Contexts, side: Side) -> RawFeatures:
    other = contexts.right if side is contexts.left else contexts.left
    yield from _part_features(contexts, side, other)
    yield from _run_features(contexts, side, other)
