"""CoNLL-U, the format of Universal Dependencies, and CoNLL-U Plus, which names its own columns."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from svtools.core import limits
from svtools.core.errors import quote, warn
from svtools.files.source import Source
from svtools.formats.interlinear.guesses import UNAPPROVED, guessed_morphs
from svtools.formats.interlinear.sentences import Sentence, Token

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_DECLARED = re.compile(r"# ?global\.columns ?=(.*)")
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_ROW = re.compile(_ID.pattern + r"(?:\t[^\t]*+){9}")
GUESSED = "MGuess"
"""The attribute that says what sv-gloss has guessed."""


class Row(NamedTuple):
    """A token as it was written, with the rows of its parts if it is a multiword token."""

    line: int
    form: str
    cells: dict[str, str]
    parts: list["Row"]

    def column_of(self, attribute: str) -> str | None:
        """CoNLL-U Plus may give an attribute a column of its own."""
        return next((name for name in self.cells if name.endswith(attribute.upper())), None)

    def get(self, attribute: str) -> str:
        """An attribute's value, from the MISC column or from its own."""
        if found := re.search(rf"(?:^|\|){attribute}=([^|]*)", self.cells.get("MISC", "")):
            return found[1]
        cell = self.cells.get(self.column_of(attribute) or "", "_")
        return "" if cell == "_" else cell

    @property
    def morphs(self) -> str:
        return self.get("MSeg")

    @property
    def is_guess(self) -> bool:
        return any(guessed_morphs([row.get(GUESSED)], 1) for row in (self, *self.parts))


def is_conllu(start: str) -> bool:
    for line in re.split("[\r\n]", start):
        if line.startswith("# sent_id =") or declared_columns(line) or _ROW.fullmatch(line):
            return True
        if line.strip() and not line.startswith("#"):
            break
    return False


def declared_columns(line: str) -> Sequence[str] | None:
    names = found[1].upper().split() if (found := _DECLARED.match(line)) else []
    return names if "FORM" in names else None


def _whole_lines(chunks: Iterable[str]) -> Iterator[str]:
    held = ""
    for chunk in chunks:
        # A final CR waits, because the next chunk may start with its line feed.
        *lines, held = re.split(r"\r?\n|\r(?=[^\n])", held + chunk)
        if len(held) > limits.LINE_BYTES:
            lines, held = [*lines, held], ""
        yield from lines
    yield from (held.removesuffix("\r"), "")


def read_rows(source: Source, chunks: Iterable[str]) -> Iterator[list[Row]]:
    columns: Sequence[str] = COLUMNS
    words: list[Row] = []
    covered = 0
    for number, line in enumerate(_whole_lines(chunks), 1):
        if not (line := line.lstrip("\ufeff")).strip():
            yield words
            words, covered = [], 0
            continue
        cells = line.split("\t")
        if line.startswith("#") and (columns[0] == "ID" or line[1:2] == " " or len(cells) == 1):
            columns = declared_columns(line) or columns
            continue
        columns = COLUMNS if len(cells) != len(columns) and _ROW.fullmatch(line) else columns
        row = dict(zip(columns, cells, strict=False))
        if len(cells) != len(columns) or not (index := _ID.fullmatch(row.get("ID", "1"))):
            wanted = (
                "ten columns of CoNLL-U" if columns is COLUMNS else "columns that were declared"
            )
            raise source.error(f"{quote(line)} lacks the {wanted}; complete or remove it", number)
        word = Row(number, row["FORM"], row, [])
        if index[2] == "-":
            words.append(word)
            covered = int(index[3])
        elif not index[2]:
            (words[-1].parts if 0 < int(index[1]) <= covered else words).append(word)
            covered *= int(index[1]) < covered


def read_prose(source: Source, chunks: Iterable[str]) -> Iterator[str]:
    """Yield a sentence on each line. A multiword token such as `del` is given, and not
    its parts.
    """
    for words in filter(None, read_rows(source, chunks)):
        yield " ".join(word.form for word in words) + "\n"


def _analysis(word: Row, has_morphs: bool) -> tuple[str, ...]:
    if word.morphs or not word.parts:
        return (word.morphs,) if word.morphs else () if has_morphs else (word.form,)
    # The Hebrew treebank marks the bound side of a part with an underscore.
    return tuple(part.morphs or part.form.strip("_") or part.form for part in word.parts)


def read_sentences(source: Source, text: str) -> Iterator[Sentence]:
    """A word's morphs are its MSeg. Those of a multiword token are those of its parts in turn."""
    sentences = list(filter(None, read_rows(source, [text])))
    rows = [row for words in sentences for word in words for row in (word, *word.parts)]
    if not (has_morphs := any(row.morphs for row in rows)):
        if not any(row.parts for row in rows):
            return
        warn(
            f"{source.name}: no word has MSeg=, so multiword tokens are read as cut into their "
            "parts, and all other words as whole"
        )
    for words in sentences:
        tokens = [Token(w.form, _analysis(w, has_morphs)) for w in words if not w.is_guess]
        yield Sentence(
            words[0].line,
            " ".join(word.form for word in words),
            [one for one in tokens if one.parts],
            [UNAPPROVED] * (len(words) - len(tokens)),
        )
