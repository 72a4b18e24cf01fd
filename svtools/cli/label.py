import os
import sys
import warnings
from collections.abc import Iterator

import click

from svtools.cli.support import models, options
from svtools.cli.support.command import InputFile, Sources, command, tell
from svtools.cli.support.labelled import check_overlap
from svtools.cli.support.progress import progress_bar
from svtools.core.errors import warn
from svtools.core.parallel import Worker
from svtools.core.wordlist import add_up, nfc
from svtools.files.source import Source
from svtools.formats.kinds import is_glossed
from svtools.formats.teaching import read_to_learn
from svtools.formats.text import read_prose
from svtools.formats.wordlist.entries import read_word_list
from svtools.system import terminal_path
from svtools.text.words.concordance import Concordance
from svtools.text.words.tokens import split_tokens


@command(
    "sv-label",
    ("Label words, or go on where you stopped", "sv-label -g answers.tsv words.tsv"),
    ("Start from what another file teaches", "sv-label -g gold.tsv -g answers.tsv words.tsv"),
    adds_to_last=True,
)
@options.gold(
    "The file that the answers are added to. It is made if it is missing. Repeat it to learn from "
    "other files too, and name that one last.",
    multiple=True,
)
@options.lexicon
@click.option(
    "--text",
    type=InputFile(),
    multiple=True,
    help="A text from which to show a sentence with each word. Repeat it for more files. The input "
    "and the -g files serve too, if they are Toolbox, FLEx, ELAN, CLDF or CoNLL-U texts.",
)
@models.generic
@options.word_list
def main(
    sources: Sources,
    gold: Sources,
    lexicon: Sources,
    text: Sources,
    generic: bool,
    unit: str,
    max_length: int,
) -> None:
    """Label, in a terminal, the words that teach sv-segment most.

    Each word comes with a guess. Enter accepts it, or first put spaces or hyphens between the
    morphs. Tab skips the word, Ctrl-Z undoes the last answer, and Ctrl-D quits. An answer is in
    the gold file before the next word shows, in that file's own notation. The guesses improve as
    you go; stop when you accept most of them, or after about sixty.
    """
    is_piped = any(source.path == "-" for source in sources)
    if not (sys.stderr.isatty() or sys.stdout.isatty()) or not (is_piped or sys.stdin.isatty()):
        raise click.UsageError(
            "there is no terminal to ask in; sv-segment --suggest N writes the words to a file "
            "for you to correct"
        )
    screen = sys.stderr if sys.stderr.isatty() else sys.stdout
    if is_piped and (sys.stdin.isatty() or not terminal_path(screen.fileno())):
        raise click.UsageError("name the word list")

    tell("starting; the first word comes once the list has been scored")

    from svtools.cli.support.asking import converse
    from svtools.cli.support.terminal import open_terminal
    from svtools.formats.segmentation.appending import open_gold
    from svtools.models.shipped import shipped_pretrained
    from svtools.segmenter.learning.active.labelling import Loop
    from svtools.segmenter.learning.active.questions import Examiner

    with open_gold(gold[-1]) as answers:
        labels = (taught := read_to_learn(gold, lexicon, unit, max_length)).labels
        words, passages = _read_input(sources, unit, max_length)
        if not words:
            warn("the input is empty, so there is nothing to label")
            return
        answers.check(words)
        check_overlap(gold, labels, words)
        passages += (line for source in text for line in _lines(source))
        texts = Concordance([*passages, *_glossed_lines(gold)])
        with progress_bar() as progress:
            examiner = Examiner(
                words, shipped_pretrained(generic), labels, unit, progress, lexicon=taught.lexicon
            )
        models.report_language(examiner.language)
        with Worker(examiner.questions) as adviser, open_terminal() as terminal:
            converse(terminal, Loop(adviser, labels), answers, texts)


def _lines(source: Source) -> list[str]:
    return nfc("".join(read_prose(source))).splitlines()


def _read_input(sources: Sources, unit: str, max_length: int) -> tuple[dict[str, int], list[str]]:
    """The words of the input, and the lines of those of its files that are texts."""
    lines = [line for source in filter(is_glossed, sources) for line in _lines(source)]
    lists = [source for source in sources if not is_glossed(source)]
    used = ((word, 1) for line in lines for word in split_tokens(line, "")[1::2])
    listed = read_word_list(lists, unit, max_length).items()
    return add_up([*listed, *(pair for pair in used if len(pair[0]) <= max_length)]), lines


def _glossed_lines(golds: Sources) -> Iterator[str]:
    """Read the glossed texts a second time, without repeating their warnings."""
    for gold in golds:
        again = Source(gold.path, gold.encoding, gold.format, gold.format_flag, gold.picked)
        if os.path.isfile(gold.path):
            with warnings.catch_warnings(action="ignore"):
                lines = _lines(again) if is_glossed(again) else []
            yield from lines
