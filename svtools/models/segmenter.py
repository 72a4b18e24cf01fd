"""The model that sv-segment saves: a line of JSON that describes it, and a line that holds it.

Each format version has a module of its own. Those of the older versions are imported only when
they are needed, because they bring in the full segmenter.
"""

import json
from typing import IO, Any

from svtools.core import limits
from svtools.files.source import Source
from svtools.models import standalone
from svtools.models.container import (
    SEGMENTER,
    parsing,
    read_model_file,
    seal,
    unseal,
)
from svtools.models.fields import check_inflation
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer

VERSION = 4


def _content_of(analyzer: Analyzer) -> tuple[int, dict[str, Any]]:
    if isinstance(analyzer, StandaloneAnalyzer):
        return VERSION if analyzer.model.listing.respelling else 3, standalone.content_of(analyzer)
    from svtools.models.legacy import versions

    return versions.content_of(analyzer)


def _analyzer_from(version: int, content: Any, file: str | None, stored: int) -> Analyzer:
    if version >= 3:
        return standalone.analyzer_from(content, file, stored)
    from svtools.models.legacy import versions

    return versions.READERS[version](content)


def segmenter_bytes(analyzer: Analyzer) -> bytes:
    version, content = _content_of(analyzer.storable())
    body = json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()
    check_inflation(content, len(body))
    language = analyzer.model.listing.language
    return seal(SEGMENTER, version, body, **{"language": language} if language else {})


def write_segmenter(out: IO[bytes], analyzer: Analyzer) -> None:
    out.write(segmenter_bytes(analyzer))


def read_segmenter(source: Source) -> Analyzer:
    with source.blamed():
        data, stored = read_model_file(source, limits.MODEL_BYTES)
        return parse_segmenter(data, source.name, stored)


def parse_segmenter(data: bytes, file: str | None = None, stored: int | None = None) -> Analyzer:
    """`stored` is the size of the file that held the data, if that was compressed."""
    version, body = unseal(data, SEGMENTER, VERSION)
    with parsing(file):
        return _analyzer_from(version, json.loads(body), file, stored or len(data))
