import os
from collections.abc import Iterable
from typing import Any

import click

from svtools.cli.support import models, options, text_options
from svtools.cli.support.command import (
    Output,
    Sources,
    command,
    refuse_together,
)
from svtools.core import limits
from svtools.core.wordlist import WordList
from svtools.formats.text import read_to_count
from svtools.formats.wordlist.entries import read_word_list, write_word_list
from svtools.languages.frequencies import read_language
from svtools.text.words.corpus import count_corpus, is_worth_tallying, report_skipped
from svtools.text.words.pieces import Piece
from svtools.text.words.tokens import Filters, Folding, WordCounter, make_list


@command(
    "sv-words",
    ("Count a corpus", "sv-words --lower corpus.txt > counts.tsv"),
    (
        "Woods and Katz's clean-up",
        "sv-words --min-count 2 --min-length 3 --drop-capitalized corpus.txt",
    ),
    ("Join the counts of two shards", "sv-words --merge counts.tsv words.tsv"),
    ("Start with no corpus", "sv-words --language tr --top 1000"),
)
@options.flag("--merge", help="Add up word lists, in place of reading text.")
@models.language("Take the list from the wordfreq package (the extra named wordlists).")
@text_options.list_making
@text_options.jobs
@text_options.layout_or_list
def main(
    sources: Sources,
    out: Output,
    merge: bool,
    language: str | None,
    letters: str,
    max_length: int,
    jobs: int | None,
    **given: Any,
) -> None:
    """Make a counted word list from running text.

    A word is a run of letters, digits, combining marks, ZWJ and ZWNJ that starts with a letter or
    a digit and has at least one letter. A single apostrophe or hyphen joins two runs, as do the
    marks that a script has inside words. Of JSON lines, Parquet, CoNLL-U and glossed files it reads
    the text alone. Writes word<TAB>count, commonest first.
    """
    counts: WordList
    settings = text_options.list_settings(given)
    text_options.check_layout(sources, merge, "--merge")
    if language is not None:
        refuse_together(
            "with --language", "merge", "format", "field", "word_column", "morphs_column"
        )
        if sources[0].path != "-":
            raise click.UsageError("--language reads no file; give one or the other")
        listed = read_language(language)
    elif merge:
        listed = read_word_list(sources, max_length=limits.LINE_BYTES)
    if merge or language is not None:
        counts = {word: count for word, count in listed.items() if len(word) <= max_length}
        skipped = len(listed) - len(counts)
    else:
        pieces = (
            piece for source in sources for piece in read_to_count(source, max_length, letters)
        )
        is_large, text = is_worth_tallying(pieces)
        if is_large:
            return _tally(out, text, WordCounter(max_length, letters), settings, jobs)
        counts, skipped = count_corpus(text, WordCounter(max_length, letters), jobs)
    report_skipped(skipped, max_length)
    write_word_list(out, make_list(counts, *settings))


def _tally(
    out: Output,
    pieces: Iterable[Piece],
    counter: WordCounter,
    settings: tuple[Folding, Filters],
    jobs: int | None,
) -> None:
    if jobs:
        os.environ["POLARS_MAX_THREADS"] = str(jobs)
    from svtools.files.frames import write_frame
    from svtools.text.words.tallying import tally_words

    words, skipped = tally_words(pieces, counter, *settings)
    report_skipped(skipped, counter.max_length)
    write_frame(out, words)
