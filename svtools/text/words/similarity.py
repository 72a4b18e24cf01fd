"""Words that share significant neighbours in running text (after Bordag)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import regex
from scipy import sparse
from scipy.special import xlogy

from svtools.core.arrays import Floats, Ints, offsets, ranges
from svtools.core.errors import SvtoolsError
from svtools.core.parallel import in_processes
from svtools.text.words.pieces import Piece
from svtools.text.words.tokens import Folding, is_word, token_pattern

MIN_TOKENS = 1000
_BREAK = 0
_BLOCK_PAIRS = 3_000_000
_BLOCK_WORDS = 1 << 12
_SCORE_BITS, _WORD_BITS = 20, 30


@dataclass(frozen=True)
class Bigrams:
    words: list[str]
    """Commonest first."""
    counts: Ints
    pairs: sparse.csr_array
    """How often the row's word stands directly before the column's, on one line."""
    skipped: int


def count_bigrams(
    pieces: Iterable[Piece], folding: Folding, max_length: int, letters: str = ""
) -> Bigrams:
    # A line break is found as an empty token.
    token_or_break = regex.compile(token_pattern(letters).pattern + r"|[\r\n]")
    place = {"": _BREAK}
    token_place: dict[str, int] = {}
    counts, pairs, last, skipped = (
        np.zeros(1, np.int64),
        sparse.csr_array((1, 1), dtype=np.int64),
        _BREAK,
        0,
    )
    for piece in pieces:
        tokens = token_or_break.findall(piece.text)
        for token in set(tokens).difference(token_place):
            if len(token) > max_length:
                skipped += tokens.count(token)
            elif is_word(token):
                token_place[token] = place.setdefault(folding(token), len(place))
        skipped -= piece.inside_token
        ids = np.array([last, *(token_place.get(token, _BREAK) for token in tokens)])
        size, last = len(place), int(ids[-1])
        counts = np.pad(counts, (0, size - len(counts))) + np.bincount(ids[1:], minlength=size)
        pairs.resize((size, size))
        pairs += sparse.csr_array(
            (np.ones(len(tokens), np.int64), (ids[:-1], ids[1:])), (size, size)
        )
    words, totals = list(place), counts.tolist()
    order = sorted(range(1, len(words)), key=lambda index: (-totals[index], words[index]))
    return Bigrams(
        [words[index] for index in order], counts[order], pairs[order][:, order], max(skipped, 0)
    )


def log_likelihood_ratio(both: Floats, first: Floats, second: Floats, total: float) -> Floats:
    """Dunning's statistic for a pair of words, negative where the pair is rarer than chance."""
    cells = (both, first - both, second - both, total - first - second + both)
    margins = (first, total - first, second, total - second)
    statistic = 2 * (
        sum(xlogy(n, n) for n in cells) - sum(xlogy(n, n) for n in margins) + xlogy(total, total)
    )
    signed: Floats = np.where(both * total > first * second, statistic, -np.abs(statistic))
    return signed


class NeighbourVectors:
    """Each word's significant left and right neighbours, compared by their cosine."""

    def __init__(self, bigrams: Bigrams, significance: float, min_count: int, top: int) -> None:
        pairs = bigrams.pairs.tocoo().astype(float)
        first, second = pairs.sum(axis=1)[pairs.row], pairs.sum(axis=0)[pairs.col]
        kept = log_likelihood_ratio(pairs.data, first, second, pairs.data.sum()) > significance
        right = sparse.csr_array(
            (np.ones(kept.sum(), np.int32), (pairs.row[kept], pairs.col[kept])), pairs.shape
        )
        self.neighbours = sparse.hstack([right, right.T], format="csr")
        # A rare word gets a row, but its few neighbours would make it look similar to too many.
        self.owners = self.neighbours[: int((bigrams.counts >= min_count).sum())].T.tocsr()
        self.words, self.top = np.array(bigrams.words, object), top
        self.norm = np.sqrt(np.diff(self.neighbours.indptr))
        tokens = int(bigrams.counts.sum())
        if tokens < MIN_TOKENS or np.diff(self.owners.indptr).max() < 2:
            cause = (
                f"only {tokens} words, under {MIN_TOKENS}"
                if tokens < MIN_TOKENS
                else "no two words share a significant neighbour"
            )
            raise SvtoolsError(
                f"the corpus is too small to give contexts ({cause}); "
                "give more running text, or run sv-weight without -s"
            )

    def blocks(self) -> list[tuple[int, int]]:
        """Runs of words that have a bounded number of candidates between them."""
        candidates = np.minimum(
            self.neighbours @ np.diff(self.owners.indptr).astype(np.int64), len(self.words)
        )
        cost = np.maximum(candidates, _BLOCK_PAIRS // (_BLOCK_WORDS // 2))
        starts = np.flatnonzero(np.diff(cost.cumsum() // _BLOCK_PAIRS, prepend=-1))
        return list(pairwise([*starts.tolist(), len(self.words)]))

    def __call__(self, block: tuple[int, int]) -> list[tuple[str, str]]:
        """Each word with its most similar words, joined by spaces. Ties go to the commoner."""
        start, stop = block
        shared = self.neighbours[start:stop] @ self.owners
        row, other = np.repeat(np.arange(stop - start), np.diff(shared.indptr)), shared.indices
        cosine = shared.data / (self.norm[start:stop][row] * self.norm[other])
        distance = np.rint((1 - cosine) * ((1 << _SCORE_BITS) - 2)).astype(np.int64)
        itself = np.flatnonzero(other == row + start)
        distance[itself] = (1 << _SCORE_BITS) - 1
        ranked = np.sort((row << _SCORE_BITS | distance) << _WORD_BITS | other)
        found = np.diff(shared.indptr) - np.bincount(row[itself], minlength=stop - start)
        found = np.minimum(found, self.top)
        best = self.words[
            ranked[ranges(shared.indptr[:-1], found)] & ((1 << _WORD_BITS) - 1)
        ].tolist()
        spans = pairwise(offsets(found).tolist())
        return [
            (word, " ".join(best[a:b]))
            for word, (a, b) in zip(self.words[start:stop], spans, strict=True)
            if b > a
        ]


def similar_words(
    contexts: NeighbourVectors, jobs: int | None = None
) -> Iterator[tuple[float, list[tuple[str, str]]]]:
    """Blocks of results, each with the share of the work that is then done."""
    blocks = contexts.blocks()
    for done, rows in enumerate(in_processes(contexts, blocks, jobs), 1):
        yield done / len(blocks), rows
