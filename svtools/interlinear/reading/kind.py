"""A kind of file: how it is recognized, and what can be done with it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from svtools.files.source import Source
from svtools.files.structure import Segments, scan_xml
from svtools.interlinear.reading.taken import Taken

if TYPE_CHECKING:
    from svtools.interlinear.reading.document import AnyDocument, Style


class Opening(NamedTuple):
    """The start of a file, by which its kind is told."""

    text: str
    lines: Sequence[str]
    """The first lines that are not blank, trimmed."""
    root: str
    """The name of the first element, if the file is XML or HTML."""


class Scan(NamedTuple):
    """A file divided into text, which sv-apply marks, and everything else.

    A file that has been marked must divide in the same way, so that --undo restores every byte.
    """

    segments: Segments
    reserved: str = ""
    """The characters that would break the file if a marker had them."""


class Article(NamedTuple):
    """What a dictionary says of one morph."""

    headword: str
    """Empty for a subentry."""
    forms: Sequence[tuple[str, str, str]]
    """Each way to write it, with its underlying form and its role."""
    glosses: Sequence[str]
    homograph: str = ""


class Dictionary(NamedTuple):
    articles: Sequence[Article]
    taken: Taken


def short_definitions(definitions: Iterable[str]) -> list[str]:
    """Those of a few words, which can serve in a dictionary that has no glosses."""
    parts = (part.strip(" .") for definition in definitions for part in definition.split(";"))
    return [part for part in parts if 0 < len(part.split()) <= 3]


class Kind(NamedTuple):
    name: str
    description: str
    recognizes: Callable[[Opening], object]
    document: "type[AnyDocument] | None" = None
    """The reading of a glossed text."""
    read_articles: "Callable[[Source, Sequence[Style]], Dictionary] | None" = None
    """The reading of a dictionary. It is told how the texts are written."""
    stream_prose: Callable[[Iterator[str]], Iterator[str]] | None = None
    """From chunks of a file to lines of its text, where files can be too large to read whole."""
    scan: Callable[[Source, Iterator[str], bool], Scan] | None = None
    """It is given the chunks of the file, and whether each line must be answered as it arrives."""
    marks_every_field: bool = False
    """Whether `scan` takes the annotations for text too."""
    has_tabs: bool = False
    """Whether every line may have a tab, as those of a word list do."""
    to_get_text: str = "extract its text first"
    """The advice if more than the text would be counted or marked."""
    to_gloss: str = "extract its text, or give --format text"
    """The advice if it has no `document`, and is given to sv-gloss."""


def scan_markup(source: Source, chunks: Iterator[str], eager: bool) -> Scan:
    """The scan of XML or HTML in which everything between the tags is text."""
    return Scan(scan_xml(chunks), "<&")
