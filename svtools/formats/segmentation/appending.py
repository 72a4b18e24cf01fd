"""A gold file that grows a line at a time, in its own notation, encoding and line ends."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import permutations
from typing import NamedTuple
from warnings import catch_warnings

from svtools import system
from svtools.core.errors import SvtoolsError, quote
from svtools.core.segmentation import Morphs
from svtools.files import sheet
from svtools.files.compression import is_compressed, is_packed_name
from svtools.files.sink import check_writable, naming
from svtools.files.source import Source
from svtools.formats.kinds import is_glossed
from svtools.formats.segmentation.analyses import separator
from svtools.formats.segmentation.items import merged, read_items

_SAMPLE_LINES = 300


class _Style(NamedTuple):
    """How a line is written. With no dialect, it is `1 a + b`, `word a b` or the morphs alone."""

    sep: str = " "
    dialect: sheet.Dialect | None = sheet.TSV
    word: int | None = 0
    morphs: int = 1
    width: int = 2

    def line(self, word: str, morphs: Morphs) -> str:
        cells = ["" if self.dialect else "1"] * self.width
        cells[self.morphs] = (separator(word) if self.sep == " " else self.sep).join(morphs)
        if self.word is not None:
            cells[self.word] = word
        if self.dialect is None:
            return " ".join(cells)
        delimiter, is_quoted = self.dialect
        return delimiter.join(
            '"' + cell.replace('"', '""') + '"'
            if is_quoted and (delimiter == "\t" or delimiter in cell or '"' in cell)
            else cell
            for cell in cells
        )


def _joined_by(text: str, morphs: Morphs) -> str | None:
    """Return the separator that joins these morphs in the text, or None if the text is anything
    else.
    """
    if len(morphs) == 1:
        return "" if text == morphs[0] else None
    first, *others = map(re.escape, morphs)
    found = re.fullmatch(first + r"(\W{1,12}|_)" + r"(?:\1)".join(others), text)
    return found[1] if found else None


def _styles(line: str, gold: Mapping[str, Sequence[Morphs]]) -> Iterator[_Style]:
    """The ways in which this line may have been written. An uncut word shows no separator."""
    for dialect in sheet.DIALECTS:
        cells = dialect.try_cells(line)
        for word, morphs in permutations(range(min(len(cells), 12)), 2):
            for found in gold.get(cells[word], ())[:1]:
                if (sep := _joined_by(cells[morphs].split(", ")[0], found)) is not None:
                    width = len(cells) if dialect.quoted else max(word, morphs) + 1
                    yield _Style(sep, dialect, word, morphs, width)
    head, _, rest = line.strip().partition(" ")
    for at, spelled, text, width in (
        (0, head, rest.split(", ")[0], 2),
        (None, rest.replace(" + ", "") * head.isdigit(), rest, 2),
        (None, re.sub(r"\W", "", line), line.strip(), 1),
    ):
        for found in gold.get(spelled, ())[:1]:
            if (sep := _joined_by(text, found)) is not None:
                is_counted = at is None and width == 2
                yield _Style(" + " if is_counted else sep, None, at, width - 1, width)


class _Text(Source):
    def __init__(self, like: Source, text: str) -> None:
        super().__init__(like.path, None, like.format, like.format_flag, like.picked)
        self.text = text

    def stored(self, eager: bool, size: int) -> Iterator[bytes]:
        return iter([self.text.encode()])


class GoldFile:
    """A gold file that is reopened for every change, because an editor may have replaced it."""

    def __init__(self, source: Source) -> None:
        self.source = source
        text = "".join(source.texts()).lstrip("\ufeff")
        ending = re.search(r"\r\n?|\n", text)
        self._ending = ending[0] if ending else "\n"
        self._top = "".join(f"{line}\n" for _, line in source.head.lines()[:_SAMPLE_LINES])
        self._added: list[bytes] = []
        self._style = None
        if not is_glossed(_Text(source, text)):
            form, items = read_items(_Text(source, self._top))
            self._known = merged(lines := list(items))
            if form != "morpho-challenge" and not any(item.is_tagged for item in lines):
                self._style = self._find_style()

    def _find_style(self) -> _Style | None:
        if not self._known:
            if header := sheet.find_header([(1, self._top.strip("\n"))], lambda n: len(n) > 1):
                styles = (
                    _Style(" ", header.dialect, word, morphs, len(header.cells))
                    for word, morphs in permutations(range(min(len(header.cells), 12)), 2)
                )
                return next(filter(self._reads_back, styles), None)
            return _Style()
        found = (_styles(line, self._known) for line in self._top.split("\n"))
        votes = Counter(style for styles in found for style in styles)
        ranked = sorted(votes, key=lambda style: (not style.sep, -votes[style]))
        styles = (style._replace(sep=style.sep or " ") for style in ranked[:10])
        return next(filter(self._reads_back, styles), None)

    def _reads_back(self, style: _Style, morphs: Morphs = ("qa", "qb"), word: str = "") -> bool:
        word = word or "".join(morphs)
        try:
            with catch_warnings(action="ignore"):
                text = self._top + style.line(word, morphs) + "\n"
                text.encode(self.source.codec)
                return merged(read_items(_Text(self.source, text)).lines) == self._known | {
                    word: [morphs]
                }
        except (SvtoolsError, UnicodeError):
            return False

    def check(self, words: Iterable[str] = ()) -> None:
        """Refuse a file that could not take an answer for any of these words."""
        if self._style is None:
            raise _refusal(self.source, "its notation has more than a word and its morphs")
        try:
            "".join(words).encode(self.source.codec)
        except UnicodeEncodeError as error:
            letter = quote(error.object[error.start])
            raise _refusal(self.source, f"{self.source.codec} has no {letter}") from None

    def add(self, word: str, morphs: Morphs) -> None:
        """Append an answer, and flush it to the disk before returning."""
        if not (self._style and self._reads_back(self._style, morphs, word)):
            raise SvtoolsError("this file's notation cannot show that; change it, or skip the word")
        codec = self.source.codec
        with open(self.source.path, "a+b", buffering=0) as file:
            size = file.tell()
            ends = tuple(filter(None, (end.encode(codec, "ignore") for end in "\n\r\ufeff")))
            file.seek(max(size - 4, 0))
            is_ended = not size or file.read().endswith(ends)
            line = self._ending * (not is_ended) + self._style.line(word, morphs) + self._ending
            try:
                rest = data = line.encode(codec)
                while rest:
                    rest = rest[file.write(rest) :]
                os.fsync(file.fileno())
            except OSError as error:
                file.truncate(size)
                error.filename = self.source.name
                raise
        self._added.append(data)

    def take_back(self) -> None:
        """Remove the last line that was added."""
        with naming(self.source.name), open(self.source.path, "r+b") as file:
            start = max(file.seek(0, os.SEEK_END) - len(self._added[-1]), 0)
            file.seek(start)
            if file.read() != self._added[-1]:
                raise SvtoolsError("another program has changed the file; remove the line there")
            file.truncate(start)
            os.fsync(file.fileno())
        self._added.pop()


def _refusal(source: Source, reason: str) -> SvtoolsError:
    return source.error(
        f"answers cannot be added to it, as {reason}; name a new file for them after it, "
        f"as in -g {source.name} -g answers.tsv"
    )


@contextmanager
def open_gold(source: Source) -> Iterator[GoldFile]:
    """Open or create a gold file, and lock it against a second sv-label."""
    if source.path == "-" or (os.path.exists(source.path) and not os.path.isfile(source.path)):
        raise _refusal(source, "it is no ordinary file")
    if is_packed_name(source.path) and not os.path.exists(source.path):
        raise source.error("answers are not compressed; give it a name that ends in .tsv")
    check_writable(source.path)
    with open(source.path, "a+b") as file:
        file.seek(0)
        start = file.read(16)
    with system.claiming(source.path) as is_free:
        if not is_free:
            raise source.error("another sv-label is adding to it; quit that one first")
        if is_compressed(start):
            raise _refusal(source, "it is compressed")
        with catch_warnings(action="ignore"):
            gold = GoldFile(source)
        gold.check()
        yield gold
