from itertools import chain, islice
from typing import Any

from svtools.cli import KEPT
from svtools.cli.support import options, text_options
from svtools.cli.support.command import Output, Sources, command
from svtools.core.parallel import in_processes
from svtools.formats.text import encode_marked, read_to_mark, write_text


@command(
    "sv-apply",
    ("Mark the boundaries in a corpus", "sv-apply -s seg.tsv corpus.txt > marked.txt"),
    ("Get the corpus back", "sv-apply --undo marked.txt | cmp - corpus.txt"),
    (
        "Score unknown words too, but leave links alone",
        r"sv-apply -m words.model --protect-pattern 'https?://\S+' corpus.txt",
    ),
    ("Stems in place of words", "sv-apply -s seg.tsv --stems corpus.txt"),
    ("Lemmas in place of words", "echo 'She went home.' | sv-apply --language en --lemmatize"),
    ("Terms for a search index", "sv-apply -m words.model --terms corpus.txt"),
)
@text_options.marking
@options.flag("--line-buffered", help="Answer each line as it arrives, to serve as a coprocess.")
@text_options.jobs
def main(
    sources: Sources, out: Output, line_buffered: bool, jobs: int | None, **given: Any
) -> None:
    """Mark morph boundaries in running text, reversibly.

    Finds words as sv-words does, and writes walk@@ ing. A word that is not listed as it is spelled
    is cut like one that differs only in case, apostrophes or soft hyphens. Spacing, line ends,
    case, encoding and normalization form stay as they were. A marker that is already in the text
    is doubled, so --undo restores every byte. In JSON lines, XML, HTML, CoNLL-U and glossed files,
    only the text is changed.
    """
    marker = text_options.make_marker(**given)
    KEPT[:] = [marker]
    for source in sources:
        pieces = read_to_mark(source, marker, line_buffered)
        # The workers inherit what the first piece makes ready, such as a model's statistics.
        first = map(marker, islice(pieces, 1))
        marked = chain(first, in_processes(marker, pieces, 1 if line_buffered else jobs))
        write_text(out, encode_marked(source, marker, marked, source is not sources[-1]))
