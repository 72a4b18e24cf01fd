"""Loading what the text commands cut or stem words by: a segmentation or a model."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from svtools.cli.support import analysed, models
from svtools.cli.support.models import Choice
from svtools.core import limits
from svtools.files.source import Source
from svtools.formats.segmentation.items import read_to_look_up
from svtools.text.marking.cut_sources import (
    CutSource,
    Listed,
    Spelling,
    Stems,
    listed_stems,
    of_model,
)

if TYPE_CHECKING:
    from svtools.segmenter.runtime.analyzer import Analyzer


class Wanted(NamedTuple):
    """What is to be written for a word, if it is not all its cuts."""

    stems: bool = False
    lemmas: bool = False
    compounds: bool = False
    strength: float = 0.0


def load_for_text(choice: Choice, with_lemmas: bool = False) -> "Analyzer":
    analyzer = models.load(choice, with_lemmas=with_lemmas)
    if analyzer.model.unit == "token" and isinstance(choice, Source):
        raise choice.error("the model cuts between tokens, not within words; use sv-segment -m")
    return analyzer


def read_cut_source(
    segmentation: Source | None,
    model: Choice | None,
    turkish: bool,
    fold_chillus: bool,
    wanted: Wanted,
) -> tuple[CutSource, Spelling, Stems | None]:
    """Load the source of cuts, the rules for looking words up, and any stemmer."""
    if model:
        return of_model(load_for_text(model, wanted.lemmas), *wanted, turkish, fold_chillus)
    assert segmentation
    stemmer = None
    with segmentation.blamed():
        if wanted.stems:
            words, stems = analysed.read_stems([segmentation], limits.LINE_BYTES, wanted.strength)
            cuts, stemmer = Listed(words), partial(listed_stems, stems)
        elif wanted.compounds:
            cuts = Listed(analysed.read_compounds(segmentation))
        else:
            cuts = Listed(read_to_look_up(segmentation))
    return cuts, Spelling(cuts.known, turkish, fold_chillus), stemmer


def script_check(cuts: CutSource) -> Callable[[str], None] | None:
    """A function that warns of a text in a script that the model does not know."""
    from svtools.segmenter.runtime.compounds import Compounds
    from svtools.segmenter.runtime.model import Model
    from svtools.segmenter.runtime.scripts import check_script

    model = cuts.model if isinstance(cuts, Compounds) else cuts
    return partial(check_script, model) if isinstance(model, Model) else None
