"""Versions 3 and 4 of the saved segmenter, which stand alone. Long fields are compressed.

Version 4 adds the rules of spelling, and any lemmas.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np

from svtools.core import limits
from svtools.core.casing import CASINGS
from svtools.core.respelling import Respelling
from svtools.core.segmentation import ROLES, Segmentation
from svtools.core.sorted_map import SortedMap
from svtools.models.container import damaged, parsing
from svtools.models.fields import (
    Unpacker,
    check_listing,
    check_probabilities,
    integers,
    known_roles_from,
    pack_array,
    pack_lines,
)
from svtools.models.lemmatizer import lemmatizer_data, lemmatizer_from
from svtools.morphology.apostrophes import UNKNOWN, USES
from svtools.morphology.stems.alternations import Alternations, Change
from svtools.morphology.stems.spelling import StemSpelling
from svtools.segmenter.runtime import lexicon_decoder as lexicon
from svtools.segmenter.runtime.lemmatizing import LemmatizingAnalyzer
from svtools.segmenter.runtime.lexicon_decoder import LexiconDecoder
from svtools.segmenter.runtime.model import Listing
from svtools.segmenter.runtime.ngrams import COLUMNS, LAST_KEY, NgramTable
from svtools.segmenter.runtime.probabilities import CutProbabilities
from svtools.segmenter.runtime.standalone import (
    ROLE_CODES,
    StandaloneAnalyzer,
    StandaloneModel,
    StoredRoles,
    StoredStems,
)
from svtools.segmenter.runtime.student import Student
from svtools.segmenter.runtime.tagging import LENGTHS, PLACES, RoleTable

T = TypeVar("T")

_LARGEST_FACTOR = 50


def _pack_mapping(mapping: Mapping[str, str]) -> list[str]:
    keys = sorted(mapping)
    return [pack_lines(keys), pack_lines(list(map(mapping.__getitem__, keys)))]


def _unpack_mapping(unpack: Unpacker, texts: Sequence[str]) -> Mapping[str, str]:
    keys, values = map(unpack.lines, texts)
    return SortedMap(keys, _filled(values, len(keys)))


def _stems_data(stems: StoredStems) -> dict[str, Any]:
    spelling, alternations = stems.spelling, stems.spelling.alternations
    return {
        "listed": pack_lines(stems.listed),
        "casing": spelling.casing,
        "is_prefixing": spelling.is_prefixing,
        "keys": _pack_mapping(alternations.keys),
        "endings": alternations.endings,
        "changes": [[*context, changes] for context, changes in alternations.changes.items()],
        "readable": _pack_mapping({k: v for k, v in spelling.readable.items() if k != v}),
    }


def _lexicon_data(lexicon: LexiconDecoder) -> dict[str, Any]:
    return {
        "morphs": pack_lines(list(map("\t".join, lexicon.morphs))),
        "factors": lexicon.factors.ravel().tolist(),
        "floor": lexicon.floor,
    }


def content_of(analyzer: StandaloneAnalyzer) -> dict[str, Any]:
    listing, student, roles = (
        analyzer.model.listing,
        analyzer.model.student,
        analyzer.stored_roles.table,
    )
    content: dict[str, Any] = {
        "unit": listing.unit,
        "casing": listing.casing,
        "language": listing.language,
        "needs_evidence": listing.needs_evidence,
        "apostrophes": listing.apostrophes,
        "labels": dict(sorted(listing.labels.items())),
        "unsure": dict(sorted(listing.unsure.items())),
        "words": pack_lines(listing.listed.words),
        "counts": pack_array(listing.counts, "<u8"),
        "probabilities": pack_array(listing.listed.levels, "<u2"),
        "student": {
            "key_steps": pack_array(np.diff(student.table.keys, prepend=0), "<u4"),
            "values": pack_array(student.table.values.T, "i1"),
            "layers": [[layer.shape[1], pack_array(layer, "<i4")] for layer in student.layers],
        },
        "roles": {
            "known": sorted(analyzer.known_roles.items()),
            "listed": pack_lines(analyzer.stored_roles.listed),
            "morphs": pack_lines(roles.morphs),
            "counts": pack_array(roles.counts, "<u4"),
            "rare_counts": roles.rare_counts.ravel().tolist(),
        },
        "stems": analyzer.stored_stems and _stems_data(analyzer.stored_stems),
        "lexicon": listing.lexicon and _lexicon_data(listing.lexicon),
        "underlying": _pack_mapping({w: "\t".join(m) for w, m in listing.underlying.items()}),
    }
    if respelling := listing.respelling:
        content["respelling"] = [respelling.letters, sorted(respelling.elisions)]
        content["is_ready_made"] = listing.is_ready_made
        content["capitals_mark_names"] = listing.capitals_mark_names
    if isinstance(analyzer, LemmatizingAnalyzer):
        content["lemmas"] = lemmatizer_data(analyzer.lemmatizer)
    return content


def _casing(name: Any) -> str:
    if name not in CASINGS:
        raise damaged("its casing is not known")
    return str(name)


def _lexicon_from(unpack: Unpacker, data: Any) -> LexiconDecoder:
    lines = (line.split("\t") for line in unpack.lines(data["morphs"]))
    morphs = [(form, role) for form, role in lines]
    factors = np.array(data["factors"], float).reshape(2, lexicon.PLACES, lexicon.SIZES)
    is_sound = morphs and {role for _, role in morphs} <= {"", *ROLES} and 0 <= data["floor"] < 1
    if not (is_sound and (np.abs(factors) < _LARGEST_FACTOR).all()):
        raise damaged("its lexicon is not valid")
    return LexiconDecoder(morphs, factors, data["floor"])


def _underlying_from(unpack: Unpacker, texts: Sequence[str] | None) -> Segmentation:
    lines = _unpack_mapping(unpack, texts) if texts else {}
    return {word: tuple(morphs.split("\t")) for word, morphs in lines.items()}


def _respelling_from(letters: Any, elisions: Any) -> Respelling:
    if any(len(old) != 1 or re.search(r"\s", old + new) for old, new in letters.items()):
        raise damaged("its rules of spelling are not valid")
    return Respelling(letters, frozenset(map(str, elisions)))


def _listing_from(unpack: Unpacker, content: Any) -> Listing:
    counts = unpack.array(content["counts"], "<u8")
    words, unit = unpack.lines(content["words"], len(counts)), content["unit"]
    check_listing(words, unit, content["labels"], content["unsure"])
    listed = CutProbabilities(words, unpack.array(content["probabilities"], "<u2"))
    check_probabilities(listed, counts)
    if counts.max(initial=0) > limits.COUNT:
        raise damaged("a count is out of range")
    return Listing(
        listed,
        counts.astype(np.int64),
        unit,
        _casing(content["casing"]),
        content["labels"],
        content["unsure"],
        str(content["language"]) if content["language"] else None,
        bool(content["needs_evidence"]),
        USES[USES.index(content["apostrophes"] or UNKNOWN)],
        _lexicon_from(unpack, content["lexicon"]) if content.get("lexicon") else None,
        _underlying_from(unpack, content.get("underlying")),
        _respelling_from(*content["respelling"]) if "respelling" in content else None,
        bool(content.get("is_ready_made")),
        bool(content.get("capitals_mark_names")),
    )


def _student_from(unpack: Unpacker, data: Any) -> Student:
    steps = unpack.array(data["key_steps"], "<u4")
    values = unpack.array(data["values"], "i1").reshape(len(COLUMNS), len(steps))
    table = NgramTable(steps.cumsum(dtype=np.uint32), np.stack(list(values), axis=1))
    layers = tuple(unpack.array(text, "<i4").reshape(-1, width) for width, text in data["layers"])
    student = Student(table, layers)
    if steps.sum(dtype=np.uint64) != LAST_KEY or not student.is_sound():
        raise damaged("its table or layers do not fit together")
    return student


def _filled(lines: list[str], number: int) -> list[str]:
    if len(lines) != number or not all(lines):
        raise damaged("its roles or stems do not fit its words")
    return lines


def _stems_from(unpack: Unpacker, data: Any, words: int) -> StoredStems | None:
    if data is None:
        return None
    alternations = Alternations(
        _unpack_mapping(unpack, data["keys"]),
        {letter: tuple(map(str, endings)) for letter, endings in data["endings"].items()},
        {
            (str(last), str(ending)): [Change(int(n), str(add), bool(b)) for n, add, b in changes]
            for last, ending, changes in data["changes"]
        },
    )
    spelling = StemSpelling(
        _casing(data["casing"]),
        bool(data["is_prefixing"]),
        alternations,
        _unpack_mapping(unpack, data["readable"]),
    )
    return StoredStems(_filled(unpack.lines(data["listed"], words), words), spelling)


def _roles_from(unpack: Unpacker, data: Any, words: int) -> StoredRoles:
    morphs, listed = (
        unpack.lines(data["morphs"]),
        _filled(unpack.lines(data["listed"], words), words),
    )
    if not set("".join(set(listed))) <= set(ROLE_CODES):
        raise damaged("a word's roles are not valid")
    table = RoleTable(
        morphs,
        unpack.array(data["counts"], "<u4").reshape(len(morphs), PLACES, len(ROLE_CODES)),
        integers(data["rare_counts"], 0).reshape(LENGTHS, PLACES, len(ROLE_CODES)),
    )
    return StoredRoles(listed, table)


def _parse_later(file: str | None, unpack: Unpacker, parse: Callable[..., T], *data: Any) -> T:
    with parsing(file):
        return parse(unpack.for_part(parse.__name__), *data)


def analyzer_from(content: Any, file: str | None, stored: int) -> StandaloneAnalyzer:
    unpack = Unpacker(stored)
    model = StandaloneModel(
        _listing_from(unpack, content), _student_from(unpack, content["student"])
    )
    words = len(model.listed.words)
    analyzer = StandaloneAnalyzer(
        model,
        known_roles_from(content["roles"]["known"]),
        partial(_parse_later, file, unpack, _roles_from, content["roles"], words),
        partial(_parse_later, file, unpack, _stems_from, content["stems"], words),
    )
    if "lemmas" not in content:
        return analyzer
    load = partial(
        _parse_later, file, unpack, lemmatizer_from, content["lemmas"], model.listing, file
    )
    return LemmatizingAnalyzer(analyzer, load)
