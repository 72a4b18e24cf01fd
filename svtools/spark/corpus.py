"""Text files on a Spark cluster, as partitions of parts that each act as a Source."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from svtools.core.errors import SvtoolsError, SvtoolsWarning, warn
from svtools.files.source import Picked, Source
from svtools.spark import hadoop_files, local_files
from svtools.spark.parts import File, Part

FAILURE_MARK = "svtools input error: "
_SCHEME = re.compile(r"([a-zA-Z][a-zA-Z0-9+.-]*):(?=/)")
_MOST_WARNINGS = 5

Work = Callable[[Iterator[Part]], Iterable[Any]]


def _local_path(spark: Any, name: str) -> str | None:
    if scheme := _SCHEME.match(name):
        return re.sub("^file:(//[^/]*)?", "", name) if scheme[1] == "file" else None
    default = spark._jsc.hadoopConfiguration().get("fs.defaultFS", "file:")
    return name if default.startswith("file:") else None


def list_files(spark: Any, name: str) -> list[File]:
    """The files behind a path, a folder or a glob, in order of name."""
    if (path := _local_path(spark, name)) is None:
        return hadoop_files.list_files(spark, name)
    return local_files.list_files(path)


class _Union:
    """Accumulates warnings as a set, so that a retried task does not repeat them."""

    def zero(self, _: set[str]) -> set[str]:
        return set()

    def addInPlace(self, one: set[str], other: set[str]) -> set[str]:
        return one | other


def _laid_out(layout: tuple[str | None, Picked], part: Part) -> Part:
    named, part.picked = layout
    part.format = named or ("jsonl" if part.picked.field else part.format)
    return part


def _run(
    read: Any, layout: tuple[str | None, Picked], work: Work, notes: Any, rows: Iterator[Any]
) -> Iterator[Any]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SvtoolsWarning)
        try:
            yield from work(map(partial(_laid_out, layout), read(rows)))
        except SvtoolsError as error:
            raise RuntimeError(f"{FAILURE_MARK}{error}") from None
    notes.add({str(note.message) for note in caught if note.category is SvtoolsWarning})


class Corpus:
    def __init__(self, spark: Any, files: Sequence[File], like: Source, split_bytes: int) -> None:
        """Every file is read with the encoding, the format and the columns of `like`."""
        encoding, self._layout = like.encoding, (like.format, like.picked)
        if like.format not in (None, "text", "jsonl") or like.picked.word:
            split_bytes = max([split_bytes, *(file.size for file in files)])
        self.spark, self.context = spark, spark.sparkContext
        placed = [f._replace(place=n, is_last=n == len(files) - 1) for n, f in enumerate(files)]
        near, far = ([f for f in placed if f.size and f.is_local == way] for way in (True, False))
        tasks = local_files.plan_tasks(near, encoding, split_bytes, self.context.defaultParallelism)
        self._readers, self.gains_final_newline = hadoop_files.readers(
            spark, far, encoding, split_bytes
        )
        if tasks or not far:
            rows = self.context.parallelize(tasks, len(tasks) or 1)
            self._readers.append((rows, partial(local_files.read_parts, encoding)))
        self.is_in_order = not far
        """Whether the partitions follow the order of the text."""
        self._notes = self.context.accumulator(set(), _Union())

    def map(self, work: Work) -> Any:
        """An RDD of the results of `work`, which takes all the parts of one task."""
        return self.context.union(
            [
                rows.mapPartitions(partial(_run, read, self._layout, work, self._notes))
                for rows, read in self._readers
            ]
        )

    def pass_on_warnings(self) -> None:
        notes = sorted(self._notes.value)
        for note in notes[:_MOST_WARNINGS]:
            warn(note)
        if len(notes) > _MOST_WARNINGS:
            warn(f"and {len(notes) - _MOST_WARNINGS} more warnings")

    @contextmanager
    def new_folder(self, name: str) -> Iterator[str]:
        """A hidden folder beside the named one, which it becomes once the work has succeeded."""
        local = _local_path(self.spark, name)
        whole = name.rstrip("/") if local is None else f"file:{os.path.abspath(local)}"
        target, system = hadoop_files.locate(self.spark, whole)
        target = system.makeQualified(target)
        taken = SvtoolsError("it already exists; remove it, or name another folder", name)
        if system.exists(target):
            raise taken
        hidden = f"{target.getParent().toString()}/.svtools.{os.urandom(6).hex()}.part"
        temporary, _ = hadoop_files.locate(self.spark, hidden)
        try:
            yield hidden
            if system.exists(target):
                raise taken
            if not system.rename(temporary, target):
                raise SvtoolsError("the finished folder could not be given this name", name)
        finally:
            self.context.cancelAllJobs()
            system.delete(temporary, True)
