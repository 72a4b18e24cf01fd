"""The input of sv-tag and sv-stem: a segmentation, or plain words with a model."""

from typing import TYPE_CHECKING

import click

from svtools.cli.support import models, options
from svtools.cli.support.command import LayoutOption, Sources
from svtools.cli.support.models import Choice
from svtools.core.segmentation import Segmentation
from svtools.core.wordlist import WordList
from svtools.files.source import Source
from svtools.formats.segmentation.items import (
    INPUT_FORMS,
    first_analyses,
    read_compactly,
    read_lines,
)
from svtools.formats.segmentation.roles import known_roles
from svtools.formats.wordlist.entries import read_word_list
from svtools.formats.wordlist.layout import LAYOUTS

if TYPE_CHECKING:
    from svtools.segmenter.runtime.analyzer import Analyzer
    from svtools.segmenter.runtime.model import Model

words_or_segmentation = options.together(
    models.segmenter(
        "Read plain words, and analyse each on its own, by a model from sv-segment --save."
    ),
    options.max_length,
    click.option(
        "--format",
        cls=LayoutOption,
        columns=("word", "count", "morphs"),
        type=click.Choice([*INPUT_FORMS, *LAYOUTS]),
        metavar="NAME",
        help=f"The layout of the input, if it cannot be detected: {', '.join(INPUT_FORMS)}; "
        f"or with -m, {', '.join(LAYOUTS)}.",
    ),
)


def choose_model(sources: Sources, model: Source | None, language: str | None) -> Choice | None:
    """Check that --format suits the kind of input, which depends on whether there is a model."""
    choice = models.choose(model, language)
    if (layout := sources[0].format) and layout not in (LAYOUTS if choice else INPUT_FORMS):
        raise click.UsageError(
            f"--format {layout} is for input {'without' if choice else 'with'} -m or --language"
        )
    return choice


def read_words_for(model: "Model", sources: Sources, max_length: int) -> WordList:
    from svtools.segmenter.runtime.scripts import check_script

    words = read_word_list(sources, model.unit, max_length)
    check_script(model, " ".join(words))
    return words


def read_words_by(
    choice: Choice, sources: Sources, max_length: int, with_lemmas: bool = False
) -> tuple["Analyzer", list[str]]:
    analyzer = models.load(choice, with_lemmas=with_lemmas)
    return analyzer, list(read_words_for(analyzer.model, sources, max_length))


def read_stems(
    sources: Sources, max_length: int, strength: float
) -> tuple[Segmentation, dict[str, str]]:
    """Read a segmentation and stem it. Stems tagged in FlatCat's or Tikhonov's way are kept."""
    from svtools.models.shipped import shipped_morphology
    from svtools.morphology.analysis import Morphology
    from svtools.morphology.large_lists import stems_in_parts
    from svtools.morphology.stems.spelling import by_roles

    words, lines = read_compactly(sources, max_length)
    weights, known = shipped_morphology(), known_roles(lines)
    stems = stems_in_parts(
        words, lambda part: Morphology(part, weights, known, strength).stems(part)
    )
    for word, analyses, roles, is_tagged in lines:
        if is_tagged and analyses[0] == words[word]:
            stems[word] = by_roles(word, words[word], roles, prefixes=False)
    return words, stems


def read_compounds(source: Source) -> Segmentation:
    """Read a segmentation, and keep only its cuts between roots."""
    from svtools.models.shipped import shipped_morphology
    from svtools.morphology.analysis import Morphology
    from svtools.morphology.roles.joints import compound_parts

    words = first_analyses(lines := read_lines([source]))
    roles = Morphology(words, shipped_morphology(), known_roles(lines)).roles(words)
    return {word: compound_parts(morphs, roles[word]) for word, morphs in words.items()}
