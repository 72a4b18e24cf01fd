"""The two jobs of sv-spark. Each task runs the code that sv-words or sv-apply runs."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import accumulate
from operator import add
from typing import IO, Any

from svtools.files.decoding import KEEP_STRAY
from svtools.formats.text import encode_marked, read_to_count, read_to_mark
from svtools.spark.corpus import Corpus
from svtools.spark.parts import Part
from svtools.text.marking.marker import Marker, Unmarker
from svtools.text.words.corpus import count_corpus
from svtools.text.words.tokens import WordCounter

_SKIPPED = ""
"""The key under which over-long tokens are counted. An accumulator would count a retried task
twice.
"""
_FETCHED_BYTES = 1 << 24

Place = tuple[int, int]
"""A file's place in the corpus, and a part's in the file."""


def _count(max_length: int, letters: str, parts: Iterator[Part]) -> list[tuple[str, int]]:
    pieces = (piece for part in parts for piece in read_to_count(part, max_length, letters))
    counts, skipped = count_corpus(pieces, WordCounter(max_length, letters), 1)
    return [*counts.items(), (_SKIPPED, skipped)]


def count_on_cluster(corpus: Corpus, max_length: int, letters: str) -> tuple[dict[str, int], int]:
    pairs = corpus.map(partial(_count, max_length, letters))
    counts = dict(pairs.reduceByKey(add, min(pairs.getNumPartitions(), 64) or 1).collect())
    return counts, counts.pop(_SKIPPED, 0)


def _as_bytes(part: Part, marker: Marker | Unmarker, texts: Iterable[str]) -> Iterable[bytes]:
    return filter(None, encode_marked(part, marker, texts, not part.file.is_last))


def _as_lines(part: Part, marker: Marker | Unmarker, texts: Iterable[str]) -> Iterable[bytes]:
    """Runs of whole lines, each with its final line feed."""
    held: list[str] = []
    for text in texts:
        held.append(text)
        if text.endswith("\n"):
            yield "".join(held).encode(errors=KEEP_STRAY)
            held = []
    if held:
        yield "".join([*held, "\n"]).encode(errors=KEEP_STRAY)


def _mark(
    shared: Any,
    encode: Callable[[Part, Marker | Unmarker, Iterable[str]], Iterable[bytes]],
    parts: Iterator[Part],
) -> Iterator[tuple[tuple[Place, int], bytes]]:
    for part in parts:
        marker, done = shared.value, 0
        pieces = read_to_mark(part, marker)
        for chunk in encode(part, marker, map(marker, pieces)):
            yield ((part.file.place, part.start or 0), done), chunk
            done += len(chunk)


def _sizes(records: Iterable[tuple[tuple[Place, int], bytes]]) -> Iterable[tuple[Place, int]]:
    return {place: done + len(chunk) for (place, done), chunk in records}.items()


def _partition(starts: Mapping[Place, int], key: tuple[Place, int]) -> int:
    return (starts[key[0]] + key[1]) // _FETCHED_BYTES


def _in_order(marked: Any) -> Any:
    """Sort the output, in partitions that are small enough for the driver's memory."""
    from pyspark import StorageLevel

    sizes = dict(sorted(marked.persist(StorageLevel.DISK_ONLY).mapPartitions(_sizes).collect()))
    *starts, total = accumulate(sizes.values(), initial=0)
    return marked.repartitionAndSortWithinPartitions(
        total // _FETCHED_BYTES + 1, partial(_partition, dict(zip(sizes, starts, strict=True)))
    )


def mark_to_stream(corpus: Corpus, marker: Marker | Unmarker, out: IO[bytes]) -> None:
    marked = corpus.map(partial(_mark, corpus.context.broadcast(marker), _as_bytes))
    held = b""
    for _, chunk in _in_order(marked).toLocalIterator(prefetchPartitions=True):
        out.write(held)
        held = chunk
    out.write(held[:-1] if corpus.gains_final_newline and marker.keeps_text else held)


def _record(pair: tuple[object, bytes]) -> bytes:
    """Drop a record's final line feed, because Spark adds one when it writes."""
    return pair[1][:-1]


def mark_to_folder(corpus: Corpus, marker: Marker | Unmarker, folder: str) -> None:
    with corpus.new_folder(folder) as hidden:
        marked = corpus.map(partial(_mark, corpus.context.broadcast(marker), _as_lines))
        (marked if corpus.is_in_order else _in_order(marked)).map(_record).saveAsTextFile(hidden)
