"""Reading predictions together with the gold that they are scored on."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from svtools.core.errors import quote, warn
from svtools.core.segmentation import Gold
from svtools.evaluation.metrics import Lines
from svtools.files.source import Source
from svtools.formats.segmentation.items import Item, merged, read_items


class Analysed(NamedTuple):
    words: Gold
    lines: Lines | None
    """Set where the SIGMORPHON scorer would take the file, which counts a word on every line."""


class GoldFile(NamedTuple):
    """A gold standard as it was read, and how that has predictions read."""

    name: str
    gold: Analysed
    metrics: Sequence[str]
    as_scored: Sequence[str]
    """The forms to read as the SIGMORPHON scorer would."""
    by_line: bool
    max_length: int


def _analysed(items: Sequence[Item], is_shared_task: bool) -> Analysed:
    return Analysed(merged(items), [item[:2] for item in items] if is_shared_task else None)


def read_gold_file(
    source: Source, metrics: Sequence[str], by_line: bool, max_length: int
) -> GoldFile:
    is_alone = set(metrics) == {"morph"}
    forms = ["sigmorphon", *["plain"] * by_line] if is_alone else []
    form, items = read_items(source, False, max_length, forms)
    is_shared_task = by_line or form == "sigmorphon"
    forms += ["plain"] * (is_alone and is_shared_task)
    gold = _analysed(list(items), is_shared_task)
    return GoldFile(source.name, gold, metrics, forms, by_line, max_length)


def read_predictions(sources: Sequence[Source], file: GoldFile) -> Analysed:
    """One system's output, which may be in several files."""
    spelled, (expected, gold_lines) = set(file.metrics) != {"morph"}, file.gold
    parts = [
        list(read_items(source, spelled, file.max_length, file.as_scored, expected).lines)
        for source in sources
    ]
    items = [item for part in parts for item in part]
    if file.by_line and items:
        return _analysed(_paired(items, sources[-1], file), True)
    predicted = _analysed(items, gold_lines is not None)
    # Within one file, bpr takes several lines for a word as its alternatives.
    if len(predicted.words) < len(items) and (len(parts) > 1 or set(file.metrics) != {"bpr"}):
        _warn_of_rivals(sources, parts, gold_lines or [])
    return predicted


def _paired(items: Sequence[Item], source: Source, file: GoldFile) -> list[Item]:
    """Give each prediction the word of the gold's line."""
    gold_lines = file.gold.lines or []
    if len(items) != len(gold_lines):
        raise source.error(
            f"{len(items)} lines against the {len(gold_lines)} of {file.name}; "
            "give a line for each, or leave out --by-line"
        )
    return [Item(word, item.analyses) for (word, _), item in zip(gold_lines, items, strict=True)]


def _warn_of_rivals(
    sources: Sequence[Source], parts: Sequence[Sequence[Item]], gold_lines: Lines
) -> None:
    """Lines that disagree on a word are likely from two systems, unless the gold repeats it too."""
    seen = defaultdict(list)
    for source, items in zip(sources, parts, strict=True):
        for item in items:
            seen[item.word].append((source.name, item.analyses[0]))
    repeats = Counter(word for word, _ in gold_lines)
    rivals = [
        word
        for word, found in seen.items()
        if len(found) > max(repeats[word], 1) and len({morphs for _, morphs in found}) > 1
    ]
    if rivals:
        files = " and ".join(dict.fromkeys(name for name, _ in seen[rivals[0]]))
        warn(
            f"{len(rivals)} word(s) have different analyses, such as {quote(rivals[0])} in "
            f"{files}, but all lines are scored as one system; to score several, give each its "
            "own file and add --compare"
        )
