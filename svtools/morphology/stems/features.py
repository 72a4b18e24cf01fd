"""What a segmented list says about each gap as the end of a stem. No feature names a letter."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.leave_one_out import Group, Stats
from svtools.core.network import FeatureRows, scaled
from svtools.core.parallel import in_threads, together
from svtools.variety.gaps import Gaps
from svtools.variety.parts import LOW_BITS, Parts, find_paradigms, find_parts

_PARADIGM_STEPS = 130
_GRADED = ("morphs_after", "morphs_before", "ending_length", "first_cut", "last_cut", "whole")


class Segmented(NamedTuple):
    gaps: Gaps
    is_cut: Bools
    """The gaps that start a morph, and the last of each word."""
    morph_words: Floats
    """For each gap, how often the list has the morph that goes on from it or across it."""
    morph_final: Floats
    """The share of those times in which that morph ends its word."""
    drops_root: Bools
    """The gaps at which a stem would lose a part of a compound."""


@dataclass(frozen=True)
class Candidates:
    """Each gap divides its word into a stem, which may be all of it, and an ending."""

    words: Segmented
    stats: Stats
    stem: Parts
    ending: Parts
    size: float
    """The number of listed words."""

    @property
    def gaps(self) -> Gaps:
        return self.words.gaps


def find_candidates(words: Segmented, stats: Stats) -> Candidates:
    gaps = words.gaps
    stem, ending = together(
        lambda: find_parts(stats.under("stem"), gaps, slice(None)),
        lambda: find_parts(stats.under("ending"), gaps.backwards(), gaps.mirror()),
    )
    return Candidates(words, stats, stem, ending, stats.of_list("size", lambda: len(gaps.words)))


def _flag(holds: Bools) -> Ints:
    return holds.view(np.int8) * np.int8(40)


def _running_sum(gaps: Gaps, values: Ints) -> Ints:
    """The sum over each word's earlier gaps. Integers keep it exact, whatever words precede."""
    before = np.cumsum(values) - values
    within: Ints = before - gaps.spread(before[gaps.first[:-1]])
    return within


def _place_rows(found: Candidates) -> FeatureRows:
    gaps, is_cut, words, final, _ = found.words
    morphs_before = _running_sum(gaps, is_cut.astype(np.int32))
    morphs_after = gaps.spread(morphs_before[gaps.last]) - morphs_before
    commonness = np.log(words + 1) / np.float32(np.log(found.size + 2))
    # The rarest morph of each ending, by a running minimum that starts afresh in each word.
    level = np.where(gaps.rpos > 0, np.rint(commonness * 127).clip(0, 127), 127).astype(np.int64)
    floor = gaps.word.astype(np.int64) << 7
    rarest_after = (np.minimum.accumulate((level + floor)[::-1])[::-1] - floor).astype(np.int8)
    return {
        "cut": _flag(is_cut),
        "whole": _flag(gaps.rpos == 0),
        "stem_length": scaled(np.log1p(gaps.pos.astype(np.float32)) - 1.7, 60),
        "ending_length": scaled(np.log1p(gaps.rpos.astype(np.float32)), 35),
        "short_stem": _flag(gaps.pos < 3),
        "one_unit": _flag(gaps.rpos == 1),
        "doubled": _flag(gaps.unit == np.roll(gaps.unit, 1)),
        "first_cut": _flag(is_cut & (morphs_before == 1)),
        "last_cut": _flag(is_cut & (morphs_after == 1)),
        "morphs_before": scaled(np.minimum(morphs_before, 4), 20),
        "morphs_after": scaled(np.minimum(morphs_after, 4), 20),
        "morph_commonness": scaled(commonness, 90),
        "morph_final": scaled(final, 60),
        "rarest_after": rarest_after,
        "past_rarest": _flag(rarest_after > gaps.spread(rarest_after[gaps.first[:-1]])),
    }


def _stem_rows(found: Candidates) -> FeatureRows:
    stem, ending, is_cut = found.stem, found.ending.group, found.words.is_cut.astype(np.float32)
    log_words, log_variety = np.log1p(stem.group.others), np.log(stem.variety.astype(np.float32))
    cut_rate = ending.mean_of_others("cut", is_cut, 1)
    productive = np.log1p(ending.others * cut_rate) / np.float32(np.log(found.size + 2))
    longer = found.gaps.spread(np.minimum(log_words[found.gaps.last], 2))
    return {
        "stem_words": scaled(log_words, 18),
        "stem_variety": scaled(log_variety, 35),
        "stem_is_word": scaled(stem.is_word, 40),
        "stem_cut": scaled(stem.group.mean_of_others("cut", is_cut, 1), 80),
        "stem_endings": scaled(stem.group.mean_of_others("productive", productive, 1), 127),
        "ending_productive": scaled(productive, 100),
        "ending_cut": scaled(cut_rate, 80),
        "ending_on_words": scaled(ending.mean_of_others("word", stem.is_word, 2), 80),
        "ending_variety": scaled(ending.mean_of_others("variety", log_variety, 2), 40),
        "ending_goes_on": scaled(ending.mean_of_others("longer", longer, 2), 80),
    }


def _paradigm_rows(found: Candidates) -> FeatureRows:
    """How many stems take both this ending and the commonest other ending of this stem."""
    gaps, ending = found.gaps, found.ending.group
    stems, sibling_words = find_paradigms(
        found.stats, found.stem.group, ending, gaps.unit, gaps.inner
    )
    log_stems = np.log1p(stems)
    return {
        "paradigm": scaled(log_stems, _PARADIGM_STEPS / np.log(found.size + 2)),
        "paradigm_of_ending": scaled(np.sqrt(stems / (ending.others + 3)), 120),
        "paradigm_of_sibling": scaled(np.sqrt(stems / (sibling_words + 3)), 120),
        "ending_paradigms": scaled(ending.mean_of_others("pair", np.minimum(log_stems, 3), 2), 35),
    }


def _for_stems(gaps: Gaps, parts: Sequence[FeatureRows]) -> FeatureRows:
    """Merge features, and zero them at each word's first gap so that the previous word cannot read
    them.
    """
    is_stem = (gaps.pos > 0).view(np.int8)
    return {name: row * is_stem for rows in parts for name, row in rows.items()}


def _agglutination(found: Candidates, paradigm: Ints) -> float:
    """Estimate how agglutinative the list is: about 0 for short endings, and more where
    they stack.
    """
    gaps, often, log_size = found.gaps, found.size / 5000 + 2, np.log(min(found.size / 1e5, 2))
    starts, is_late = gaps.first[:-1], gaps.inner & (gaps.pos >= 3)
    in_paradigm = is_late & (paradigm > _PARADIGM_STEPS * np.log(often) / np.log(found.size + 2))
    reach = np.maximum.reduceat(gaps.rpos * in_paradigm, starts)
    on_word, ending = is_late & (found.stem.is_word > 0), found.ending.group
    is_usual = np.bincount(ending.member, on_word, ending.size)[ending.member] >= often
    steps = np.add.reduceat(on_word & is_usual, starts, dtype=np.int64)
    # Thirty words' worth of the usual values keeps a short list from going to extremes.
    long = (reach - (2.5 + 0.15 * log_size))[reach > 0].sum() / (np.count_nonzero(reach) + 30)
    piled = (steps * (steps - (1.7 + 0.2 * log_size))).sum() / (steps.sum() + 30)
    return round(float(np.clip(long / 0.6 + 1.2 * max(piled, 0), -1, 2.5)), 2)


def first_rows(found: Candidates) -> FeatureRows:
    """The first pass's features: the gap's place among the morphs, and its stem, ending and
    paradigm.
    """
    parts = in_threads(lambda make: make(found), [_stem_rows, _place_rows, _paradigm_rows])
    rows = _for_stems(found.gaps, parts)
    degree = found.stats.of_list("agglutination", lambda: _agglutination(found, rows["paradigm"]))
    # How much of a word is inflection differs between languages, so these weights do too.
    graded = {f"graded_{name}": scaled(rows[name], 0.6 * degree) for name in _GRADED}
    size = scaled(np.array([np.log(np.clip(found.size, 2000, 200_000) / 1e4) / 2]))
    return rows | graded | _for_stems(found.gaps, [{"list.size": size}])


def _choice_rows(name: str, group: Group, chosen: Floats, earlier: Floats) -> FeatureRows:
    return {
        f"{name}_chosen": scaled(np.sqrt(group.mean_of_others("chosen", chosen, 0.5).clip(0)), 100),
        f"{name}_too_long": scaled(group.mean_of_others("earlier", earlier, 0.5), 100),
    }


def _alternation_rows(found: Candidates, chosen: Floats) -> FeatureRows:
    """Whether two stems differ in a last unit that often alternates, as in kitap and kitab."""
    gaps, stem = found.gaps, found.stem.group
    takers = stem.sum_of_others("takers", chosen).clip(0)
    onwards = np.roll(takers + chosen, -1) * (gaps.rpos > 0)
    worth = (np.rint(onwards * 2).astype(np.int64) << 32 | gaps.unit) * (onwards > 0.5)
    sibling = stem.best_sibling("alternant", gaps.unit, worth)
    other, width = sibling & LOW_BITS, len(gaps.alphabet) + 1
    evidence = np.roll(chosen, -1) * (gaps.rpos > 0) * (sibling > 0) * (gaps.pos > 3)
    pair = found.stats.group("alternation", gaps.unit.astype(np.int64) * width + other)
    unit = Group(found.stats.under("unit"), gaps.unit.astype(np.intp), width)
    share = pair.sum_of_others("seen", evidence) / (unit.sum_of_others("seen", evidence) + 10)
    return {
        "takers": scaled(np.log1p(takers), 30),
        "alternant_takers": scaled(np.log1p((sibling >> 32).astype(np.float32) / 2), 30),
        "alternation": scaled(share * (sibling > 0), 200),
    }


def second_rows(found: Candidates, chosen: Floats) -> FeatureRows:
    """The second pass's extra features. `chosen` is the first pass's probability of each stem."""
    earlier = (_running_sum(found.gaps, np.rint(chosen * 1024).astype(np.int64)) / 1024).astype(
        np.float32
    )
    makers = [
        partial(_alternation_rows, found, chosen),
        partial(_choice_rows, "stem", found.stem.group, chosen, earlier),
        partial(_choice_rows, "ending", found.ending.group, chosen, earlier),
    ]
    own = {"chosen": scaled(chosen, 80), "too_long": scaled(earlier, 80)}
    return _for_stems(found.gaps, [own, *in_threads(lambda make: make(), makers)])
