"""Counting the words of a whole corpus, on every core."""

from collections import Counter
from collections.abc import Iterable
from functools import partial

from svtools.errors import warn
from svtools.parallel import in_processes
from svtools.pieces import Piece
from svtools.tokens import count_words


def count_piece(piece: Piece, max_length: int) -> tuple[dict[str, int], int]:
    counts, skipped = count_words(piece.text, max_length)
    return counts, max(skipped - piece.inside_token, 0)


def count_corpus(
    pieces: Iterable[Piece], max_length: int, jobs: int | None = None
) -> tuple[Counter[str], int]:
    total: Counter[str] = Counter()
    skipped = 0
    for counts, too_long in in_processes(partial(count_piece, max_length=max_length), pieces, jobs):
        total.update(counts)
        skipped += too_long
    return total, skipped


def report_skipped(skipped: int, max_length: int) -> None:
    if skipped:
        warn(
            f"skipped {skipped} token(s) of over {max_length} characters; "
            "--max-length sets the limit"
        )
