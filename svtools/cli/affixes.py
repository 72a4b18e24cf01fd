from typing import Any

import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command
from svtools.core.errors import warn
from svtools.core.wordlist import WordList
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-affixes",
    ("Find suffixes", "sv-affixes words.tsv > affixes.tsv"),
    ("Prefixes too, in a small list", "sv-affixes --side both --min-words 20 words.tsv"),
)
@options.sides("What to find.")
@options.share(
    "--variety-share",
    default=0.5,
    help="Step 1: over this share of the alphabet must precede an ending.",
)
@options.share(
    "--longer-share",
    default=0.5,
    help="Step 1: prefer a longer ending that has over this share of its words.",
)
@options.whole(
    "--min-words",
    help="Step 1: keep endings found in more words than this. "
    "The default is 100, and less for under 10,000 words.",
)
@options.share(
    "--known-share",
    default=0.5,
    help="Step 2: the least share of a stem's continuations that are known.",
)
@options.whole(
    "--min-proposals",
    help="Step 2: keep endings proposed more often than this. "
    "The default is 5, and less for under 10,000 words.",
)
@options.share(
    "--alphabet-coverage",
    default=0.999,
    help="The alphabet is the commonest units that make up this share of the list.",
)
@options.whole("--top", least=1, help="Look only at the N commonest words.")
@click.option(
    "--word-stems/--any-stems",
    default=None,
    show_default=False,
    help="Step 2: take only stems that are words themselves, or any.",
)
@options.word_list
def main(
    sources: Sources,
    out: Output,
    sides: list[str],
    top: int | None,
    word_stems: bool | None,
    unit: str,
    max_length: int,
    **settings: Any,
) -> None:
    """Find the affixes of a word list by Déjean's first two steps.

    Step 1 takes the endings that most letters can precede. Step 2 finds stems that mostly go on
    with those endings, and adds what else they go on with. Prefixes are the mirror image. Writes
    morph<TAB>words<TAB>side, for sv-match.

    Déjean's counts suit a small corpus, so the defaults are --top 10000 and --word-stems. If you
    set --min-words or --min-proposals, it runs as published, on every word and any stem.
    """
    from svtools.formats.morph_list import write_morph_list
    from svtools.morphology.affixes.dejean import USUAL_WORDS, Discovery, commonest, find_affixes

    words: WordList = read_word_list(sources, unit, max_length)
    is_fitted = settings["min_words"] is settings["min_proposals"] is None
    if top or is_fitted:
        words = commonest(words, top or USUAL_WORDS)
    settings["word_stems"] = is_fitted if word_stems is None else word_stems
    affixes = [
        affix for name in sides for affix in find_affixes(words, name, Discovery(**settings), unit)
    ]
    if words and not affixes:
        warn("no affix was found; lower --min-words or --variety-share")
    write_morph_list(out, affixes)
