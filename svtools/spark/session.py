"""Starting Spark so that it behaves as a filter: quiet, and with errors of one line."""

import os
import re
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import svtools
from svtools.core.errors import SvtoolsError, needs_extra
from svtools.files.sink import naming
from svtools.files.source import BLOCK_BYTES, Source
from svtools.spark.corpus import FAILURE_MARK, Corpus, list_files
from svtools.spark.local_files import is_stream
from svtools.spark.parts import File

_LOOPBACK = "127.0.0.1"


def _check_java() -> None:
    home = os.environ.get("JAVA_HOME")
    if not shutil.which("java", path=os.path.join(home, "bin") if home else None):
        raise SvtoolsError(
            "Spark needs Java 17 or later, and none was found; install it, as with "
            "apt install default-jre-headless, or set JAVA_HOME"
        )


@contextmanager
def _output_to(log: IO[bytes] | None) -> Iterator[None]:
    """Redirect output while the JVM starts. It keeps those descriptors, and must not write to the
    data.
    """
    saved = [os.dup(1), os.dup(2)]
    try:
        for descriptor in (1, 2):
            os.dup2(log.fileno() if log else 2, descriptor)
        yield
    finally:
        for descriptor, copy in enumerate(saved, 1):
            os.dup2(copy, descriptor)
            os.close(copy)


def _library(folder: str) -> str:
    """This package as a zip file, so that executors need only its dependencies."""
    package, path = Path(svtools.__file__).parent, os.path.join(folder, "svtools.zip")
    with zipfile.ZipFile(path, "w", strict_timestamps=False) as archive:
        for module in package.rglob("*.py"):
            archive.write(module, module.relative_to(package.parent))
    return path


def is_submitted() -> bool:
    """Whether this runs under spark-submit, which has already started Java and chosen the
    master.
    """
    return "PYSPARK_GATEWAY_PORT" in os.environ


def _spooled(source: Source, folder: str) -> File:
    with naming(folder), tempfile.NamedTemporaryFile(dir=folder, delete=False) as copy:
        copy.writelines(source.stored(False, BLOCK_BYTES))
        return File(source.name, copy.name, copy.tell(), True)


@contextmanager
def open_corpus(
    sources: Sequence[Source],
    master: str | None,
    conf: Sequence[str],
    verbose: bool,
    split_bytes: int,
) -> Iterator[Corpus]:
    settings = {"spark.ui.showConsoleProgress": "false"}
    if master or not is_submitted():
        settings["spark.master"] = master or "local[*]"
    if settings.get("spark.master", "").startswith("local"):
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        os.environ.setdefault("SPARK_LOCAL_IP", _LOOPBACK)
        settings |= {"spark.driver.host": _LOOPBACK, "spark.ui.enabled": "false"}
    settings |= dict(setting.split("=", 1) for setting in conf)
    _check_java()
    with needs_extra("spark"):
        from py4j.protocol import Py4JError
        from pyspark.errors import PySparkException
        from pyspark.sql import SparkSession
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        spooled = [is_stream(source.path) and _spooled(source, folder) for source in sources]
        spark = None
        try:
            with _output_to(None if verbose else log):
                spark = (
                    SparkSession.builder.appName("svtools").config(map=dict(settings)).getOrCreate()
                )
            spark.sparkContext.addPyFile(_library(folder))
            files = [
                file
                for source, copy in zip(sources, spooled, strict=True)
                for file in ([copy] if copy else list_files(spark, source.path))
            ]
            yield (corpus := Corpus(spark, files, sources[0], split_bytes))
            corpus.pass_on_warnings()
        except (Py4JError, PySparkException) as error:
            raise _in_one_line(str(error)) from None
        finally:
            if spark:
                spark.stop()


def _in_one_line(report: str) -> SvtoolsError:
    if ours := re.search(f"RuntimeError: {FAILURE_MARK}(.*)", report):
        return SvtoolsError(ours[1])
    causes = re.findall(r"^\w*Error: .*", report, re.MULTILINE) or re.findall(
        r"\w*Exception: .*", report
    )
    cause = causes[0] if causes else report.strip().partition("\n")[0]
    return SvtoolsError(f"Spark failed ({cause[:300]}); --verbose shows its log")
