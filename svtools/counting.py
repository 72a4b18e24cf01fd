"""Successor and predecessor variety and entropy (Harris 1955; Hafer and Weiss 1974)."""

from collections.abc import Callable, Iterator

import numpy as np

from svtools.arrays import Floats, Ints, as_written
from svtools.gaps import Gaps, find_gaps
from svtools.table import Table
from svtools.trie import Branching, build_trie
from svtools.wordlist import WordList

BLOCK_GAPS = 1 << 17


def counts_of(words: WordList) -> Ints:
    return np.fromiter(words.values(), np.int64, len(words))


def position_table(gaps: Gaps, counts: Ints) -> Table:
    """The columns that every table starts with."""
    columns = {"count": gaps.spread(counts), "at": gaps.at, "pos": gaps.pos, "rpos": gaps.rpos}
    return Table(gaps.words, gaps.word, columns)


class _Direction:
    """One trie, and the nodes in it of the gaps to be scored."""

    def __init__(self, listed: Gaps, scored: Gaps | None, weight: Ints | None, end: bool) -> None:
        trie, node = build_trie(listed)
        self.branching = Branching(trie, listed, node, weight, end)
        self.node = node if scored is None else trie.find(scored)


def count_blocks(
    words: WordList,
    against: WordList | None = None,
    unit: str = "char",
    end: bool = True,
    tokens: bool = False,
    progress: Callable[[float], None] = lambda share: None,
) -> Iterator[Table]:
    """The table of the words, a run of whole words at a time."""
    gaps, counts = find_gaps(list(words), unit), counts_of(words)
    weight = counts_of(words if against is None else against) if tokens else None
    if against is None:
        left = _Direction(gaps, None, weight, end)
        right = _Direction(gaps.backwards(), None, weight, end)
    else:
        listed = find_gaps(list(against), unit)
        gaps = gaps.in_alphabet(listed.alphabet)
        left = _Direction(listed, gaps, weight, end)
        right = _Direction(listed.backwards(), gaps.backwards(), weight, end)
    for chosen, rows, part in gaps.blocks(BLOCK_GAPS):
        progress(rows.start / max(len(gaps), 1))
        added = None
        if against is not None:
            added = counts[chosen] if tokens else np.ones(len(part.words), np.int64)
        mirror = part.mirror().astype(np.intp)
        sv, se, pw = left.branching.scores(part, left.node[rows], added)
        # Mirroring leaves END in place, and that is all that scoring needs of the units.
        pv, pe, sw = (x.take(mirror) for x in right.branching.scores(part, right.node[rows], added))
        scores: dict[str, Floats] = {"sv": sv, "pv": pv, "se": as_written(se), "pe": as_written(pe)}
        scores |= {"pw": pw.astype(np.int8), "sw": sw.astype(np.int8)}
        yield position_table(part, counts[chosen]).with_columns(scores)
