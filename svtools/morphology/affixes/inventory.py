"""A language's affixes, and the sets of them that go on the same stems."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

import numpy as np

from svtools.core.casing import choose_casing, fold_morphs
from svtools.core.segmentation import PREFIX, STEM, SUFFIX, Morphs, Roles, Segmentation

NO_AFFIX = "Ø"
_MOST_AFFIXES, _TRIED_EXAMPLES = 200, 100
_SHARED = 0.55
"""An affix joins a paradigm if this share of the paradigm's stems take it."""


class Affix(NamedTuple):
    affix: str
    role: str
    words: int
    stems: int
    examples: list[str]


class Paradigm(NamedTuple):
    affixes: list[str]
    role: str
    stems: int
    examples: list[str]


def usual_min_stems(words: int) -> int:
    """The default for --min-stems. It grows with the list, as accidental affixes do."""
    return max(2, round(float(np.sqrt(words)) / 12))


def _forms(
    segmentation: Segmentation, roles: Mapping[str, Roles]
) -> Iterator[tuple[str, Morphs, Roles, slice]]:
    """Each word once, whatever its case, with the span from its first stem to its last."""
    seen = set()
    folded = fold_morphs(list(segmentation.values()), choose_casing(segmentation))
    for word, morphs in zip(segmentation, folded, strict=True):
        if STEM in (found := roles[word]) and (form := "".join(morphs)) not in seen:
            seen.add(form)
            yield (
                word,
                morphs,
                found,
                slice(found.index(STEM), len(found) - found[::-1].index(STEM)),
            )


def list_affixes(
    segmentation: Segmentation, roles: Mapping[str, Roles], min_stems: int, examples: int
) -> list[Affix]:
    """List the affixes, those with most stems first, each with examples from different stems."""
    words: dict[tuple[str, str], int] = defaultdict(int)
    stems: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for word, morphs, found, span in _forms(segmentation, roles):
        stem = "".join(morphs[span])
        for key in set(zip(morphs, found, strict=True)):
            if key[1] != STEM and any(map(str.isalpha, key[0])):
                words[key] += 1
                stems[key].setdefault(stem, word)
    affixes = [
        Affix(*key, words[key], len(found), list(islice(found.values(), examples)))
        for key, found in stems.items()
        if len(found) >= min_stems
    ]
    return sorted(affixes, key=lambda affix: (-affix.stems, -affix.words, affix[:2]))


def _as_bits(members: list[int], size: int) -> int:
    flags = np.zeros(size, bool)
    flags[members] = True
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def _lowest_bits(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def _grow(seed: str, stems_of: Mapping[str, int], min_stems: int) -> tuple[frozenset[str], int]:
    """Add the affix that most of the remaining stems take, while enough of them do."""
    affixes, stems = {seed}, stems_of[seed]
    others = {affix: bits for affix, bits in stems_of.items() if affix != seed}
    while others:
        shared = {affix: (stems & bits).bit_count() for affix, bits in others.items()}
        best = max(shared, key=shared.__getitem__)
        share = _SHARED if len(affixes) > 2 else _SHARED / 2
        if shared[best] < max(min_stems, share * stems.bit_count()):
            break
        affixes.add(best)
        stems &= others.pop(best)
        others = {affix: bits for affix, bits in others.items() if shared[affix] >= min_stems}
    return frozenset(affixes), stems


def _paradigms(
    pairs: list[tuple[str, str]], role: str, min_stems: int, examples: int
) -> Iterator[Paradigm]:
    place: dict[str, int] = {}
    members: dict[str, dict[int, int]] = defaultdict(dict)
    for line, (stem, affix) in enumerate(pairs):
        members[affix].setdefault(place.setdefault(stem, len(place)), line)
    common = sorted(members, key=lambda affix: (-len(members[affix]), affix))[:_MOST_AFFIXES]
    stems_of = {affix: _as_bits(list(members[affix]), len(place)) for affix in common}
    found = dict(_grow(seed, stems_of, min_stems) for seed in common)
    names = list(place)
    for affixes, stems in found.items():
        is_part = any(
            affixes < other and 2 * bits.bit_count() > stems.bit_count()
            for other, bits in found.items()
        )
        if len(affixes) > 1 and not is_part:
            # A common word such as `in` has a rare neighbour such as `ins` only by chance.
            first = islice(_lowest_bits(stems), max(examples, _TRIED_EXAMPLES))
            last_lines = sorted((max(members[one][at] for one in affixes), at) for at in first)
            shown = [names[at] for _, at in last_lines[:examples]]
            spelled = [affix or NO_AFFIX for affix in sorted(affixes)]
            yield Paradigm(spelled, role, stems.bit_count(), shown)


def _are_alike(one: Paradigm, other: Paradigm) -> bool:
    """Whether two paradigms are near duplicates, differing only in a rare affix or two."""
    shared, both = set(one.affixes) & set(other.affixes), {*one.affixes, *other.affixes}
    return one.role == other.role and len(shared) > max(5, 0.6 * len(both))


def list_paradigms(
    segmentation: Segmentation, roles: Mapping[str, Roles], min_stems: int, examples: int
) -> list[Paradigm]:
    """List the paradigms, those that cover most words first. Each counted stem takes
    every affix.
    """
    pairs: dict[str, list[tuple[str, str]]] = {PREFIX: [], SUFFIX: []}
    for _, morphs, _, span in _forms(segmentation, roles):
        pairs[PREFIX].append(("".join(morphs[span.start :]), "+".join(morphs[: span.start])))
        pairs[SUFFIX].append(("".join(morphs[: span.stop]), "+".join(morphs[span.stop :])))
    found = [one for role in pairs for one in _paradigms(pairs[role], role, min_stems, examples)]
    listed: list[Paradigm] = []
    for one in sorted(found, key=lambda one: (-one.stems * (len(one.affixes) - 1), one[:2])):
        if not any(_are_alike(one, earlier) for earlier in listed):
            listed.append(one)
    return listed
