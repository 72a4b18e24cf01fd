"""The options of the commands that read running text, on one machine or on Spark."""

from collections.abc import Mapping, Sequence
from typing import Any

import click

from svtools.cli.support import models, options
from svtools.cli.support.command import InputFile, LayoutOption, as_usage_error, refuse_together
from svtools.cli.support.cut_sources import Wanted, load_for_text, read_cut_source, script_check
from svtools.core import limits
from svtools.files.source import Source
from svtools.formats.kinds import CORPUS_FORMS
from svtools.formats.segmentation.items import INPUT_FORMS
from svtools.formats.text import read_terms
from svtools.formats.wordlist.layout import LAYOUTS
from svtools.text.marking.cut_sources import Spelling
from svtools.text.marking.marker import Marker, Unmarker, check_marker
from svtools.text.marking.protecting import Protection, compile_pattern
from svtools.text.words.tokens import Filters, Folding, check_letters

jobs = options.whole("-j", "--jobs", least=1, help="Use N cores. The default is all of them.")


def _check_letters(ctx: click.Context, param: click.Parameter, letters: str) -> str:
    with as_usage_error():
        return check_letters(letters)


letters = click.option(
    "--letters",
    metavar="CHARS",
    default="",
    show_default=False,
    callback=_check_letters,
    help="Count these characters as letters too, such as an apostrophe at a word's edge.",
)


def _layout(
    choices: Sequence[str], columns: Sequence[str], more_help: str = ""
) -> options.Decorator:
    field = click.option(
        "--field",
        metavar="NAME",
        help="The field of JSON lines or Parquet that holds the text, if it is not text. A dot "
        "leads into a nested record, or into each record of a list, as in messages.content.",
    )
    named = click.option(
        "--format",
        cls=LayoutOption,
        columns=columns,
        type=click.Choice(choices),
        metavar="NAME",
        help=f"The kind of the input, if it is not detected rightly: {', '.join(CORPUS_FORMS)}"
        f"{more_help}.",
    )
    return options.together(field, named)


layout = _layout(CORPUS_FORMS, ("word", "morphs"))
layout_or_list = _layout(
    [*CORPUS_FORMS, *LAYOUTS],
    ("word", "count", "morphs"),
    f"; or of a word list, {', '.join(LAYOUTS)}",
)


def check_layout(sources: Sequence[Source], is_list: bool, list_flag: str) -> None:
    """For a command that reads text, or with `list_flag` reads word lists."""
    refuse_together(
        *(
            (f"with {list_flag}", "morphs_column", "field")
            if is_list
            else (f"without {list_flag}", "count_column")
        )
    )
    if (name := sources[0].format) and name not in (LAYOUTS if is_list else CORPUS_FORMS):
        raise click.UsageError(
            f"--format {name} has no effect {'with' if is_list else 'without'} {list_flag}"
        )


max_length = options.whole(
    "--max-length",
    least=1,
    default=limits.WORD_LENGTH,
    help="A token of more characters than this is no word.",
)
fold_chillus = options.flag(
    "--fold-chillus", help="Read Malayalam consonant + virama + ZWJ as the atomic chillu letter."
)
folding = options.together(
    options.flag("--lower", help="Put words in lower case."),
    options.flag("--turkish", help="Put words in lower case, with I as ı and İ as i."),
    fold_chillus,
)
list_making = options.together(
    options.whole(
        "--min-count", default=0, show_default=False, help="Drop words seen fewer than N times."
    ),
    options.whole(
        "--min-length", default=1, show_default=False, help="Drop words of fewer than N characters."
    ),
    options.flag("--drop-capitalized", help="Drop words that have a capital letter anywhere."),
    options.whole("--top", help="Keep the N commonest words."),
    folding,
    letters,
    max_length,
)


def list_settings(given: Mapping[str, Any]) -> tuple[Folding, Filters]:
    return (
        Folding(given["lower"], given["turkish"], given["fold_chillus"]),
        Filters(given["min_count"], given["min_length"], given["drop_capitalized"], given["top"]),
    )


cut_source = options.together(
    click.option(
        "-s",
        "--segmentation",
        type=InputFile("--list-format"),
        help="Cut as this segmentation does. Other words stay whole.",
    ),
    options.layout("--list-format", INPUT_FORMS, "the segmentation"),
    models.segmenter("Cut with a model from sv-segment --save, which scores any word."),
)
lookup = options.together(
    options.flag(
        "--turkish", help="Try I as ı and İ as i first when looking up a capitalized word."
    ),
    fold_chillus,
    letters,
    max_length,
)
marking = options.together(
    cut_source,
    click.option(
        "--marker",
        default="@@ ",
        metavar="TEXT",
        show_default="'@@ '",
        help="What to put at a cut.",
    ),
    options.flag("--undo", help="Take the markers out again. Give the same --marker and --column."),
    options.flag("--stems", help="Write each word's stem in its place. This cannot be undone."),
    options.flag(
        "--lemmatize",
        help="Write each word's lemma in its place. It needs --language, or a model that has "
        "learned lemmas.",
    ),
    options.compounds,
    options.flag(
        "--terms",
        help="Write the terms to index or to query, a line for each line: stems, roots and their "
        "first letters. It needs -m or --language.",
    ),
    options.whole(
        "--ngrams",
        least=1,
        help="With --terms, add each word's N-grams of letters. 4 finds a little more in a larger "
        "index, and 2 suits Chinese.",
    ),
    options.strength,
    click.option(
        "--protect",
        type=InputFile(),
        help="Leave whole the literal terms in FILE, one on each line.",
    ),
    click.option(
        "--protect-pattern",
        "patterns",
        multiple=True,
        metavar="REGEX",
        help="Leave whole what REGEX matches within a line. Repeat it for more.",
    ),
    options.whole("--column", least=1, help="Change only the Nth tab-separated column."),
    lookup,
    layout,
)


def make_marker(
    segmentation: Source | None,
    model: Source | None,
    language: str | None,
    marker: str,
    undo: bool,
    stems: bool,
    lemmatize: bool,
    compounds: bool,
    terms: bool,
    ngrams: int | None,
    strength: float,
    column: int | None,
    protect: Source | None,
    patterns: tuple[str, ...],
    turkish: bool,
    fold_chillus: bool,
    **settings: Any,
) -> Marker | Unmarker:
    with as_usage_error():
        check_marker(marker)
    if column and "\t" in marker:
        raise click.UsageError("with --column, the marker cannot hold a tab")
    if column:
        refuse_together("with --column", "field")
    if not terms:
        refuse_together("without --terms", "ngrams")
    if undo:
        refuse_together("with --undo", "stems", "terms", "lemmatize", "compounds")
        return Unmarker(marker, column)
    if (segmentation is None) == ((choice := models.choose(model, language)) is None):
        raise click.UsageError("give one of -s, -m, --language and --undo")
    if terms:
        refuse_together(
            "with --terms", "stems", "lemmatize", "compounds", "marker", "protect", "patterns"
        )
        if choice is None:
            raise click.UsageError(
                "--terms needs -m or --language; save a model with sv-segment --save"
            )
        from svtools.text.search.terms import Terms
        from svtools.text.search.writer import TermWriter

        analyzer, folding = load_for_text(choice), Folding(False, turkish, fold_chillus)
        of_tokens = Terms(analyzer, ngrams, strength, folding, settings["max_length"])
        settings |= {"column": column, "check_first": script_check(analyzer.model)}
        return TermWriter(analyzer.model, Spelling(()), terms=of_tokens, **settings)
    if stems or lemmatize:
        others = ("lemmatize",) if stems else ()
        refuse_together(
            f"with --{'stems' if stems else 'lemmatize'}", "marker", "compounds", *others
        )
    if not stems:
        refuse_together("without --stems", "strength")
    if lemmatize and choice is None:
        raise click.UsageError(
            "--lemmatize needs --language, or -m with a model from sv-segment --lemmas"
        )
    with as_usage_error():
        for pattern in patterns:
            compile_pattern(pattern)
    protection = Protection(read_terms(protect) if protect else (), patterns)
    cuts, spelling, stemmer = read_cut_source(
        segmentation, choice, turkish, fold_chillus, Wanted(stems, lemmatize, compounds, strength)
    )
    settings["check_first"] = script_check(cuts) if choice else None
    return Marker(cuts, spelling, marker, column, stemmer, protection, **settings)
