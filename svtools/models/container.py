"""What every saved model starts with: JSON that names its format and version."""

import codecs
import hashlib
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.files.compression import decompressed
from svtools.files.source import BLOCK_BYTES, Source

CLASSIFIER, SEGMENTER, GLOSSER = "svtools-classifier", "svtools-segmenter", "svtools-glosser"
_USED_BY = {
    CLASSIFIER: "sv-predict",
    SEGMENTER: "sv-segment -m or sv-apply -m",
    GLOSSER: "sv-gloss -m",
}


def damaged(detail: str) -> SvtoolsError:
    return SvtoolsError(f"the model is damaged ({detail}); copy or train it again")


@contextmanager
def parsing(file: str | None) -> Iterator[None]:
    """Report a field that is missing or has the wrong type as damage."""
    try:
        yield
    except SvtoolsError as error:
        raise SvtoolsError(error.problem, file) from None
    except (
        LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError
    ) as error:  # fmt: skip
        detail = f"{type(error).__name__}: {str(error)[:60]}"
        raise SvtoolsError(damaged(detail).problem, file) from None


def most_inflated(stored: int) -> int:
    """The limit on what a model's file of this size may inflate to."""
    allowance, most = limits.INFLATED_BYTES
    return min(allowance + limits.INFLATION * stored, most)


def too_inflated(most: int) -> SvtoolsError:
    return SvtoolsError(
        f"the model inflates to over {most >> 20} MB, the limit for a file of its size; "
        "check where it came from, or train it again"
    )


class ModelFile(NamedTuple):
    data: bytes
    stored: int
    """Its size on disk, where it may be compressed as a whole."""


def read_model_file(source: Source, limit: int) -> ModelFile:
    """Refuse a foreign file at its first bytes, and an oversized one before holding all of it."""
    chunks: list[bytes] = []
    size = stored = 0

    def counted() -> Iterator[bytes]:
        nonlocal stored
        for chunk in source.stored(False, BLOCK_BYTES):
            stored += len(chunk)
            yield chunk

    for chunk in filter(None, decompressed(counted(), BLOCK_BYTES)):
        if not chunks:
            start = chunk[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
            if start[:1] not in (b"", b"{") or not chunk[:4096].strip(b"\0"):
                raise SvtoolsError("not an svtools model; make one with sv-train, or with --save")
            for kind in (SEGMENTER, GLOSSER) if limit < limits.MODEL_BYTES else ():
                if start.startswith(b'{"format": "%s"' % kind.encode()):
                    raise _other_kind(kind)
        chunks.append(chunk)
        if (size := size + len(chunk)) > limit:
            raise SvtoolsError(
                f"over the limit of {limit >> 20} MB for this kind of model; check the file"
            )
        if size > most_inflated(stored):
            raise too_inflated(most_inflated(stored))
    data = b"".join(chunks)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        # So Windows PowerShell saves whatever is sent to a file with >.
        data = data.decode("utf-16", "replace").encode()
    return ModelFile(data, stored)


def _other_kind(kind: str) -> SvtoolsError:
    return SvtoolsError(f"this is an {kind} model; use it with {_USED_BY[kind]}")


def parse_header(data: bytes, kind: str, newest: int) -> Mapping[str, Any]:
    if len(data) > limits.MODEL_HEADER_BYTES:
        raise damaged("its header is too long")
    try:
        header = json.loads(data)
    except json.JSONDecodeError as error:
        raise SvtoolsError(damaged(error.msg).problem, line=error.lineno) from None
    except (ValueError, RecursionError):
        raise damaged("it is not JSON") from None
    found = header.get("format") if isinstance(header, dict) else None
    if found != kind:
        raise (
            _other_kind(found) if found in tuple(_USED_BY) else damaged("it names no known format")
        )
    version = header.get("version")
    if type(version) is not int or version < 1:
        raise damaged("it has no format version")
    if version > newest:
        raise SvtoolsError(
            f"the model has format version {version}, newer than the {newest} that this release "
            "reads; upgrade svtools"
        )
    return dict(header)


def seal(kind: str, version: int, body: bytes, **more: str) -> bytes:
    """A model's file: a line that names it and has its checksum, and then the body."""
    header = {"format": kind, "version": version, "sha256": hashlib.sha256(body).hexdigest()}
    data = json.dumps(header | more).encode() + b"\n" + body + b"\n"
    if len(data) > limits.MODEL_BYTES:
        raise SvtoolsError(
            f"the model would be over the limit of {limits.MODEL_BYTES >> 20} MB; "
            "use a shorter list, as with sv-words --top"
        )
    return data


def unseal(data: bytes, kind: str, newest: int) -> tuple[int, bytes]:
    """Check a file that `seal` made, and return its version and its body."""
    line, _, body = data.partition(b"\n")
    # A classifier spreads over several lines, and is parsed whole so that it can be named.
    header = parse_header(data if line.strip() == b"{" else line, kind, newest)
    # A copy made in text mode may have other line ends. No body holds a bare carriage return.
    body = body.rstrip().replace(b"\r\n", b"\n")
    if header.get("sha256") != hashlib.sha256(body).hexdigest():
        raise damaged("it is cut off or altered, as its checksum shows")
    return header["version"], body


def number(value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e100:
        raise damaged(f"{name} is not a finite number")
    return float(value)
