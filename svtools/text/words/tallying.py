"""Counting the words of a large text in Polars, with the result that `make_list` would give.

Polars counts the stretches between ASCII spaces and punctuation. Most are plainly one word, which
no folding changes. Only the others go through the rules in Python.
"""

from collections.abc import Iterable, Iterator

import polars as pl

from svtools.core.alphabet import any_of, stable_in_nfc
from svtools.core.parallel import in_background
from svtools.text.words.pieces import Piece
from svtools.text.words.stretches import on_lines
from svtools.text.words.tokens import (
    Filters,
    Folding,
    WordCounter,
    fold_counts,
    is_long_enough,
    is_run_letter,
)

_BATCH_BYTES, _HELD_BYTES = 1 << 23, 1 << 25
_SAMPLE_STRETCHES, _HELD_FRAMES = 5000, 8
_TEXT, _COUNT = pl.col("text"), pl.col("count")
_SCHEMA = pl.Schema({"text": pl.String, "count": pl.Int64})


def _added(*frames: pl.DataFrame) -> pl.DataFrame:
    return pl.concat(frames).group_by("text").agg(_COUNT.sum())


class _Tally:
    def __init__(self, counter: WordCounter, folding: Folding, filters: Filters) -> None:
        self.counter, self.folding, self.filters = counter, folding, filters
        self.words, self.skipped = _SCHEMA.to_frame(), 0
        self.stretches: list[pl.DataFrame] = []

    def batches(self, pieces: Iterable[Piece]) -> Iterator[bytes]:
        """A stretch on each line, below a header."""
        held, size = [b"text"], 0
        for piece in pieces:
            held.append(on_lines(piece.text.encode(), self.counter.letters))
            self.counter.delimited += piece.words
            self.skipped -= piece.inside_token
            if (size := size + len(held[-1])) >= _BATCH_BYTES:
                yield b"\n".join(held)
                held, size = [b"text"], 0
        yield b"\n".join([*held, b""])

    def add(self, batch: bytes) -> None:
        lines = pl.scan_csv(batch, separator="\0", quote_char=None, schema={"text": pl.String})
        counted = lines.drop_nulls().group_by("text").agg(count=pl.len().cast(pl.Int64))
        self.stretches.append(counted.collect())
        if len(self.stretches) > _HELD_FRAMES:
            self.stretches = [_added(*self.stretches)]

    def _is_plain(self, texts: pl.Series) -> pl.Expr:
        alphabet = set("".join(texts.gather_every(len(texts) // _SAMPLE_STRETCHES + 1)))
        letters, pairs = stable_in_nfc(filter(is_run_letter, alphabet))
        if self.folding.lower or self.folding.turkish or self.filters.drop_capitalized:
            letters = {letter for letter in letters if letter == letter.lower()}
        if self.folding.fold_chillus:
            letters.discard("\u200d")
        run = f"{any_of(filter(str.isalpha, letters))}{any_of(letters)}*"
        is_plain = _TEXT.str.contains(f"^{run}(?:['-]{run})*$")
        if pairs:
            is_plain &= ~_TEXT.str.contains("|".join(map("".join, pairs)))
        return is_plain & (_TEXT.str.len_chars() <= self.counter.max_length)

    def settle(self) -> int:
        """Turn the stretches into words. It gives how many tokens were too long."""
        stretches, self.stretches = _added(self.words.clear(), *self.stretches), []
        flagged = stretches.with_columns(plain=self._is_plain(stretches["text"]))
        others = flagged.filter(~pl.col("plain"))
        texts, times = (others[name].to_list() for name in _SCHEMA)
        self.counter.stretches.update(dict(zip(texts, times, strict=True)))
        counts, skipped = self.counter.take()
        folded = fold_counts(counts, self.folding, self.filters)
        rest = pl.DataFrame({"text": list(folded), "count": list(folded.values())}, _SCHEMA)
        self.words = _added(self.words, flagged.filter("plain").drop("plain"), rest)
        return skipped


def tally_words(
    pieces: Iterable[Piece], counter: WordCounter, folding: Folding, filters: Filters
) -> tuple[pl.DataFrame, int]:
    """The word list as a frame of two columns, and how many tokens were too long."""
    tally, skipped = _Tally(counter, folding, filters), []

    def add(batch: bytes) -> None:
        tally.add(batch)
        held = sum(frame.estimated_size() for frame in tally.stretches)
        if held > max(_HELD_BYTES, tally.words.estimated_size()):
            skipped.append(tally.settle())

    in_background(add, tally.batches(pieces))
    skipped.append(tally.settle())
    words = tally.words.filter(filters.min_count <= _COUNT)
    if filters.min_length > 1:
        is_kept = [is_long_enough(word, filters) for word in words["text"].to_list()]
        words = words.filter(pl.Series(is_kept, dtype=pl.Boolean))
    ranked = words.sort("count", "text", descending=[True, False])
    return ranked[: filters.top], max(sum(skipped) + tally.skipped, 0)
