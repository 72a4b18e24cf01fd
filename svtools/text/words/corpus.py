"""Counting the words of a whole corpus, on every core."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

from svtools.core.errors import warn
from svtools.core.parallel import in_processes
from svtools.system import cores
from svtools.text.words.pieces import Piece
from svtools.text.words.tokens import WordCounter

_TALLIED_LENGTH, _SAMPLE = 3 << 20, 1 << 14


def _count_piece(counter: WordCounter, piece: Piece | None) -> tuple[dict[str, int], int]:
    """Count a piece. The counts are returned only when they grow large, or when `piece` is None."""
    if piece is None:
        return counter.take()
    counter.add(piece.text)
    counter.delimited += piece.words
    counts, skipped = counter.take() if counter.is_full() else ({}, 0)
    return counts, skipped - piece.inside_token


def count_corpus(
    pieces: Iterable[Piece], counter: WordCounter, jobs: int | None = None
) -> tuple[Counter[str], int]:
    total: Counter[str] = Counter()
    skipped, jobs = 0, jobs or cores()
    work = partial(_count_piece, counter)
    # Workers take items in turn, so each gets one of the last.
    for counts, too_long in in_processes(work, chain(pieces, [None] * jobs), jobs):
        total.update(counts)
        skipped += too_long
    return total, max(skipped, 0)


def is_worth_tallying(pieces: Iterator[Piece]) -> tuple[bool, Iterator[Piece]]:
    """Decide whether to count in Polars, which pays only for a long text with many spaces."""
    head, length = [], 0
    for piece in pieces:
        head.append(piece)
        if (length := length + len(piece.text)) >= _TALLIED_LENGTH:
            break
    breaks = sum(piece.text[:_SAMPLE].count(end) for piece in head for end in " \n\t")
    sampled = sum(min(len(piece.text), _SAMPLE) for piece in head)
    return length >= _TALLIED_LENGTH and breaks * 30 > sampled, chain(head, pieces)


def report_skipped(skipped: int, max_length: int) -> None:
    if skipped:
        warn(
            f"skipped {skipped} token(s) of over {max_length} characters; "
            "--max-length sets the limit"
        )
