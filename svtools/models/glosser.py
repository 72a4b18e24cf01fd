"""The model that sv-gloss saves: a header, a line of JSON, and any segmenter's own file."""

import json
from collections.abc import Sequence
from typing import IO, Any, NamedTuple

from svtools.core import limits
from svtools.core.casing import CASINGS
from svtools.core.lexicon import Entry
from svtools.core.segmentation import ROLES
from svtools.files.source import Source
from svtools.glossing.glosser import Cutter, Glosser, SegmenterCuts
from svtools.glossing.passages.analyses import Analysis, Morph
from svtools.glossing.passages.writing import Writing
from svtools.glossing.senses.inventory import Inventory
from svtools.glossing.senses.ranker import Weights
from svtools.glossing.underlying.cuts import LetterCuts
from svtools.glossing.weighing import WEIGHTS, Evidence
from svtools.interlinear.reading.document import Style
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.toolbox.columns import SPACINGS
from svtools.models.container import (
    GLOSSER,
    damaged,
    number,
    parsing,
    read_model_file,
    seal,
    unseal,
)
from svtools.models.legacy.glosser_1 import FirstInventory, GreedyGlosser
from svtools.models.segmenter import parse_segmenter, segmenter_bytes

VERSION = 2


class SavedGlosser(NamedTuple):
    glosser: Glosser
    styles: Sequence[Style]
    """Those of the texts that it learned from."""


def write_glosser(out: IO[bytes], saved: SavedGlosser) -> None:
    glosser, numbers = saved.glosser, dict[Morph, int]()

    def numbered(analysis: Analysis) -> list[int]:
        return [numbers.setdefault(morph, len(numbers)) for morph in analysis]

    words = glosser.inventory.words
    content: dict[str, object] = {
        "writing": glosser.writing,
        "styles": saved.styles,
        "words": {key: [[n, *numbered(one)] for one, n in words[key].items()] for key in words},
        "lone": {text: numbered(analysis) for text, analysis in glosser.lone.items()},
        "morphs": list(numbers),
        "lexicon": glosser.inventory.lexicon,
        "shape_weights": glosser.shape_weights,
        "gloss_weights": glosser.gloss_weights,
    }
    version, cutter = 1 if isinstance(glosser, GreedyGlosser) else VERSION, glosser.cutter
    if version == 1:
        content["writing"] = glosser.writing[:4]
        content["styles"] = [(s.kind, s.notation[:3], *s[2:9]) for s in saved.styles]
        content["lexicon"] = [entry[:5] for entry in glosser.inventory.lexicon]
    else:
        content["evidence_weights"] = glosser.evidence_weights._asdict()
        content["cut_weights"] = cutter.weights if isinstance(cutter, LetterCuts) else None
    line = json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()
    rest = segmenter_bytes(cutter.segmenter()) if isinstance(cutter, SegmenterCuts) else b""
    out.write(seal(GLOSSER, version, (line + b"\n" + rest).rstrip()))


def _strings(values: Any) -> tuple[str, ...]:
    if not all(isinstance(value, str) and "\n" not in value for value in values):
        raise damaged("a field is not a line of text")
    return tuple(values)


def _morph_from(data: Any) -> Morph:
    form, gloss, join, role = _strings(data[:4])
    if not form or role not in ("", *ROLES):
        raise damaged("a morph is not valid")
    return Morph(form, gloss, join, role, tuple((n, v) for n, v in map(_strings, data[4])))


def _style_from(data: Any) -> Style:
    kind, (is_apart, *marks), *names, below, between, spacing = data[:9]
    text, words, morphs, gloss = _strings(names)
    if kind == "toolbox" and spacing not in ("", *SPACINGS):
        raise damaged("its spacing is not known")
    form_marks, gloss_marks = _strings(marks[:2])
    notation = Notation(bool(is_apart), form_marks, gloss_marks)
    if marks[2:]:
        notation = notation._replace(keeps_hyphens=bool(marks[2]), keeps_spaces=bool(marks[3]))
    codes = _strings(data[9]) if data[9:] else ()
    lines = _strings(below), _strings(between)
    return Style(str(kind), notation, text, words, morphs, gloss, *lines, str(spacing), codes)


def _weights_from(data: Any) -> Weights:
    return {name: {label: int(w) for label, w in row.items()} for name, row in data.items()}


def _cutter_from(content: Any, rest: bytes, file: str | None, stored: int) -> Cutter:
    if (weights := content.get("cut_weights")) is not None:
        return LetterCuts(_weights_from(weights))
    segmenter = parse_segmenter(rest, file, stored)
    return SegmenterCuts(lambda: segmenter)


def _glosser_from(
    version: int, content: Any, rest: bytes, file: str | None, stored: int
) -> SavedGlosser:
    casing, signs, is_divided, (in_form, in_gloss) = content["writing"][:4]
    writing = Writing(
        CASINGS[CASINGS.index(casing)],
        str(signs),
        bool(is_divided),
        (bool(in_form), bool(in_gloss)),
        reads_zeros=version > 1,
    )
    morphs = list(map(_morph_from, content["morphs"]))
    words = {
        key: {
            (morphs[first], *(morphs[at] for at in others)): int(n) for n, first, *others in found
        }
        for key, found in content["words"].items()
    }
    lexicon = [Entry(*_strings(entry)) for entry in content["lexicon"]]
    # Version 1 needs these weights only for its alternatives and its confidence.
    weights = content["evidence_weights"] if version > 1 else WEIGHTS._asdict()
    glosser = (Glosser if version > 1 else GreedyGlosser)(
        writing,
        (Inventory if version > 1 else FirstInventory)(words, lexicon, casing),
        {text: tuple(morphs[at] for at in own) for text, own in content["lone"].items()},
        _weights_from(content["shape_weights"]),
        _weights_from(content["gloss_weights"]),
        Evidence(**{name: number(weight, name) for name, weight in weights.items()}),
        _cutter_from(content, rest, file, stored),
    )
    return SavedGlosser(glosser, list(map(_style_from, content["styles"])))


def parse_glosser(data: bytes, file: str | None = None, stored: int | None = None) -> SavedGlosser:
    """`stored` is the size of the file that held the data, if that was compressed."""
    version, body = unseal(data, GLOSSER, VERSION)
    line, _, rest = body.partition(b"\n")
    with parsing(file):
        return _glosser_from(version, json.loads(line), rest, file, stored or len(data))


def read_glosser(source: Source) -> SavedGlosser:
    with source.blamed():
        data, stored = read_model_file(source, limits.MODEL_BYTES)
        return parse_glosser(data, source.name, stored)
