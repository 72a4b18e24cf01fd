"""What sv-eval --summary writes: a table of mistakes, a blank line, and a table of scores."""

from collections.abc import Sequence
from typing import IO

from svtools.evaluation.bands import scores_by_band
from svtools.evaluation.metrics import Score, Scoring
from svtools.evaluation.mistakes import Kind, Mistake, commonest_mistakes, is_by_morph
from svtools.files.sink import write_rows
from svtools.formats.segmentation.analyses import separator

_ANY_MORPH = "*"


def _example(mistake: Mistake) -> str:
    """An analysis with a bar at the cut in question. For a whole morph, it is just the word."""
    if mistake.width == 1:
        return mistake.word
    join, after = separator(mistake.word).join, mistake.place + 1
    return f"{join(mistake.morphs[:after])}|{join(mistake.morphs[after:])}"


def _kind_row(kind: Kind) -> list[object]:
    context = (_ANY_MORPH if morph is None else morph for morph in kind.context)
    return [kind.error, *context, kind.weight, kind.share, ", ".join(map(_example, kind.examples))]


def is_summary_header(names: list[str]) -> bool:
    return {"error", "share", "examples"}.issubset(names) or {"by", "from", "to"}.issubset(names)


def write_summary(out: IO[bytes], systems: Sequence[Scoring], most: int) -> None:
    """If the systems have names, each row starts with one."""
    named = ["system"] if systems[0].name else []
    context = ["morph"] if is_by_morph(systems[0].reference.metrics) else ["left", "right"]
    mistakes: list[Sequence[object]] = [[*named, "error", *context, "count", "share", "examples"]]
    scores: list[Sequence[object]] = [[*named, "by", "from", "to", "words", *Score._fields]]
    for system in systems:
        name = [system.name] if named else []
        mistakes += ([*name, *_kind_row(kind)] for kind in commonest_mistakes(system, most))
        scores += (
            [*name, band.by, band.first, band.last, len(band.words), *score]
            for band, score in scores_by_band(system)
        )
    write_rows(out, [*mistakes, [], *scores])
