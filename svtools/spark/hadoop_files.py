"""Files that only Hadoop can open, such as those on HDFS. Their bytes come through Java.

Rows travel as bytes, because as strings Spark would silently mend invalid UTF-8. Files that are
read alike share one DataFrame, whose partitions hold them in no particular order.
"""

import codecs
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple
from urllib.parse import unquote

from svtools.core.errors import SvtoolsError
from svtools.files.source import BLOCK_BYTES
from svtools.spark.parts import HEAD_BYTES, File, Part, is_hidden, split_format

_AT_ONCE_BYTES = 1 << 25
_NO_SPLIT = 1 << 50
_PASS_THROUGH = "org.apache.hadoop.io.compress.PassthroughCodec"
_ENDING_KEYS = [
    f"{shade}io.compress.passthrough.extension" for shade in ("", "org.apache.hadoop.shaded.")
]
"""The build of Hadoop that comes with Spark has renamed this setting along with its packages."""
_CODEC_ENDINGS = {
    **{ending: ending for ending in (".gz", ".bz2", ".deflate", ".zst", ".lz4", ".snappy", ".lzo")},
    ".gzip": ".gz",
    ".zstd": ".zst",
}
"""Spark chooses a decompressor by these endings. They get one that does nothing, as the content
decides.
"""


class _Edges(NamedTuple):
    """The details of a file's start and end that reading it by lines would lose."""

    has_mark: bool = False
    ends_in_newline: bool = True


def locate(spark: Any, name: str) -> tuple[Any, Any]:
    """A Hadoop path and its file system, for which PySpark has no wrapper."""
    path = spark._jvm.org.apache.hadoop.fs.Path(name)
    return path, path.getFileSystem(spark._jsc.hadoopConfiguration())


def _below(system: Any, statuses: Iterable[Any], pattern: str) -> Iterator[File]:
    by_path = {status.getPath().toString(): status for status in statuses}
    for path, status in sorted(by_path.items()):
        if is_hidden(name := path.rpartition("/")[2], pattern):
            continue
        if status.isDirectory():
            yield from _below(system, system.listStatus(status.getPath()), "*")
        elif is_hidden(name) or ":" in name:
            raise SvtoolsError(
                "Spark cannot read a name that holds a colon or starts with _ or .; rename it", path
            )
        else:
            yield File(path, path, status.getLen(), False)


def list_files(spark: Any, pattern: str) -> list[File]:
    path, system = locate(spark, pattern)
    if not (matches := list(system.globStatus(path) or ())):
        raise SvtoolsError("no such file or folder; check the path", pattern)
    return list(_below(system, matches, pattern))


def _ends(spark: Any, file: File) -> tuple[bytes, _Edges]:
    path, system = locate(spark, file.path)
    stream = system.open(path)
    try:
        head = bytes(stream.readNBytes(HEAD_BYTES))
        stream.seek(file.size - 1)
        return head, _Edges(head.startswith(codecs.BOM_UTF8), stream.read() == ord("\n"))
    finally:
        stream.close()


def _key(path: str) -> str:
    return re.sub("/+", "/", path)


def _lines(edges: _Edges, start: int, rows: Iterable[Any]) -> Iterator[bytes]:
    held = bytearray(codecs.BOM_UTF8 * (edges.has_mark and not start))
    for line, *_ in rows:
        if len(held) >= BLOCK_BYTES:
            yield bytes(held)
            held.clear()
        held += line
        held += b"\n"
    yield bytes(held)


def _whole(file: File, edges: _Edges, rows: Iterable[Any]) -> Iterator[bytes]:
    left = file.size
    for chunk in _lines(edges, 0, rows):
        yield chunk[: max(left, 0)]
        left -= len(chunk)
    if left != edges.ends_in_newline - 1:
        raise SvtoolsError(
            "Spark changed its bytes on the way; rename it to end in .txt", file.name
        )


def _parts(
    way: str, files: Mapping[str, tuple[File, _Edges]], encoding: str | None, rows: Iterator[Any]
) -> Iterator[Part]:
    for (path, start), group in groupby(rows, lambda row: row[1:]):
        file, edges = files[_key(unquote(path))]
        if way == "split":
            yield Part(file, _lines(edges, start, group), None, start)
        elif way == "at once":
            yield Part(file, (bytes(content) for content, *_ in group), encoding)
        else:
            yield Part(file, _whole(file, edges, group), encoding)


def _rows(spark: Any, way: str, ending: str, paths: Iterable[str], split_bytes: int) -> Any:
    most = _NO_SPLIT if way == "streamed" else split_bytes
    spark.conf.set("spark.sql.files.maxPartitionBytes", most)
    spark.conf.set("spark.sql.files.openCostInBytes", 1 << 18 if way == "at once" else most)
    escaped = [re.sub(r"[{}\[\]*?\\]", r"\\\g<0>", path) for path in paths]
    if way == "at once":
        frame = spark.read.format("binaryFile").load(escaped).withColumnRenamed("content", "value")
    else:
        raw = {"io.compression.codecs": _PASS_THROUGH, **dict.fromkeys(_ENDING_KEYS, ending)}
        frame = spark.read.options(**raw if ending else {}).text(escaped, lineSep="\n")
    place = ("_metadata.file_path", "_metadata.file_block_start")
    rows = frame.selectExpr("cast(value as binary)", *place).rdd
    rows.getNumPartitions()  # Settles the partitions while these settings hold.
    return rows


def readers(
    spark: Any, files: Sequence[File], encoding: str | None, split_bytes: int
) -> tuple[list[tuple[Any, Any]], bool]:
    """RDDs with what turns their partitions into parts, and whether the text gains a newline."""
    groups: dict[tuple[str, str, int], dict[str, tuple[File, _Edges]]] = defaultdict(dict)
    repeats, gains_newline = Counter[str](), False
    for file in files:
        way, ending, edges = "at once", "", _Edges()
        if file.size > min(split_bytes, _AT_ONCE_BYTES):
            head, edges = _ends(spark, file)
            ending = _CODEC_ENDINGS.get("." + file.path.rpartition(".")[2].lower(), "")
            file = file._replace(format=split_format(head))
            way = "split" if file.format and not (encoding or ending) else "streamed"
        gains_newline = file.is_last and way == "split" and not edges.ends_in_newline
        groups[way, ending, repeats[file.path]][_key(file.path)] = file, edges
        repeats[file.path] += 1
    return [
        (
            _rows(spark, way, ending, [file.path for file, _ in group.values()], split_bytes),
            partial(_parts, way, group, encoding),
        )
        for (way, ending, _), group in groups.items()
    ], gains_newline
