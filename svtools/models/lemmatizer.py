"""The lemmas of a saved segmenter, which format version 4 adds."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from svtools.core.line_table import LineTable, PagedTable
from svtools.core.respelling import Respelling
from svtools.models.container import damaged, parsing
from svtools.models.fields import (
    Unpacker,
    integers,
    pack_array,
    pack_lines,
    pack_text,
)
from svtools.morphology.apostrophes import UNKNOWN
from svtools.morphology.lemmas.candidates import Clitic, Knowledge, Listed
from svtools.morphology.lemmas.edits import EdgeChanges
from svtools.morphology.lemmas.enclitics import Enclitics
from svtools.morphology.lemmas.forms import FormTable
from svtools.morphology.lemmas.lemmatizer import GROUPINGS, Lemmatizer
from svtools.morphology.lemmas.ranking import Ranker
from svtools.segmenter.runtime.model import Listing


def _pack_table(table: Mapping[str, str]) -> dict[str, str]:
    """Each page under its first key, so that one word needs only a few of them unpacked."""
    pages = (table if isinstance(table, LineTable) else LineTable.of(table)).pages()
    return {first: pack_text(text) for first, text in pages}


def _page(unpack: Unpacker, texts: Sequence[str], file: str | None, number: int) -> LineTable:
    with parsing(file):
        return LineTable(unpack.text(texts[number]))


def _table(unpack: Unpacker, pages: Mapping[str, str], file: str | None) -> LineTable:
    firsts = sorted(pages)
    return PagedTable(firsts, partial(_page, unpack, [pages[first] for first in firsts], file))


def ranker_data(ranker: Ranker) -> list[Any]:
    return [ranker.hidden.tolist(), ranker.output.tolist()]


def ranker_from(data: Any) -> Ranker:
    hidden, output = data
    if not (ranker := Ranker(np.array(list(map(integers, hidden))), integers(output))).is_sound():
        raise damaged("its layers do not fit together")
    return ranker


def lemmatizer_data(lemmatizer: Lemmatizer) -> dict[str, Any]:
    knowledge, listed = lemmatizer.knowledge, lemmatizer.knowledge.listed
    edges = {"backs": knowledge.backs, "fronts": knowledge.fronts}
    return {
        "words": pack_lines(list(listed.place)),
        "counts": pack_array(np.array(listed.counts, np.int64), "<u8"),
        "lemmas": pack_lines(listed.lemmas),
        "certainty": pack_array(np.array(listed.certainty, np.int64), "u1"),
        "stems": pack_lines(listed.stems),
        "starts": _pack_table(knowledge.forms.starts),
        "endings": pack_lines(knowledge.forms.endings),
        "paradigms": _pack_table(knowledge.paradigms),
        **{name: [pack_lines(own.edges), pack_lines(own.changes)] for name, own in edges.items()},
        "circumfixes": knowledge.circumfixes,
        "inflections": knowledge.inflections,
        "clitics": knowledge.clitics,
        "groups": _pack_table(knowledge.groups),
        "ranker": ranker_data(lemmatizer.ranker),
        **{
            name: _pack_table(getattr(lemmatizer, name)) for name in ("given", "exact", "spellings")
        },
        "rivals": None if lemmatizer.rivals is None else _pack_table(lemmatizer.rivals),
        "drops_repeats": lemmatizer.drops_repeats,
        "grouping": lemmatizer.grouping,
        "separate": sorted(lemmatizer.separate),
        "enclitics": lemmatizer.enclitics,
    }


def _listed_from(unpack: Unpacker, data: Any) -> Listed:
    counts = unpack.array(data["counts"], "<u8").tolist()
    words, lemmas, stems = (
        unpack.lines(data[name], len(counts)) for name in ("words", "lemmas", "stems")
    )
    certainty = unpack.array(data["certainty"], "u1").tolist()
    place = dict(zip(words, range(len(words)), strict=True))
    if set(map(len, (place, lemmas, counts, certainty, stems or words))) != {len(words)}:
        raise damaged("its lemmas do not fit its words")
    return Listed(place, counts, lemmas, certainty, stems)


def _clitic_from(data: Any) -> Clitic:
    hosts, of_words, of_inflected, (same, same_too), (examples, examples_too), as_affix = data
    integers([hosts, of_words, of_inflected, same, same_too, examples, examples_too, as_affix], 0)
    return Clitic(*data)


def lemmatizer_from(unpack: Unpacker, data: Any, listing: Listing, file: str | None) -> Lemmatizer:
    knowledge = Knowledge(
        _listed_from(unpack, data),
        FormTable(_table(unpack, data["starts"], file), unpack.lines(data["endings"])),
        _table(unpack, data["paradigms"], file),
        EdgeChanges(*map(unpack.lines, data["backs"])),
        EdgeChanges(*map(unpack.lines, data["fronts"])),
        {edit: abs(int(times)) for edit, times in data["circumfixes"].items()},
        {
            end: [(str(old), str(new), int(share)) for old, new, share in changes]
            for end, changes in data["inflections"].items()
        },
        {name: _clitic_from(clitic) for name, clitic in data["clitics"].items()},
        _table(unpack, data["groups"], file),
    )
    return Lemmatizer(
        knowledge,
        ranker_from(data["ranker"]),
        listing.casing,
        listing.respelling or Respelling(),
        listing.apostrophes or UNKNOWN,
        dict(_table(unpack, data["given"], file)),
        _table(unpack, data["exact"], file),
        _table(unpack, data["spellings"], file),
        None if data["rivals"] is None else _table(unpack, data["rivals"], file),
        bool(data["drops_repeats"]),
        GROUPINGS[GROUPINGS.index(data["grouping"])],
        frozenset(data["separate"]),
        Enclitics(*(list(map(str, part)) for part in data["enclitics"])),
    )
