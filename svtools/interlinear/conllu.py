"""CoNLL-U, the format of Universal Dependencies, and CoNLL-U Plus, which names its own columns.

A word's morphs are its MSeg, and their glosses its MGloss. A word that has neither may have a Gloss
as a whole. A treebank can be very large, so its words are counted and marked as its lines arrive.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files.structure import Segments, split_lines
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import ALL, Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.guesses import read_notes
from svtools.interlinear.reading.kind import Kind, Opening, Scan
from svtools.interlinear.reading.notation import Notation, without_spaces
from svtools.interlinear.reading.taken import Taken

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_DECLARED = re.compile(r"# ?global\.columns ?=(.*)")
_TRANSLATION = re.compile(r"# ?(?:text_(?:en|eng)|text\[en\w?\]|translation) ?=(.*)")
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_ROW = re.compile(_ID.pattern + r"(?:\t[^\t]*+){9}")
_MORPHS, _GLOSSES, _GUESSED = "MSeg", "MGloss", "MGuess"
_WHOLE_GLOSS, _REMARK = "Gloss", "MConfidence"
_BY_PARTS = "the parts of multiword tokens"


class _Row(NamedTuple):
    """A token as it was written, with the rows of its parts if it is a multiword token."""

    line: int
    start: int
    cells: dict[str, str]
    parts: list["_Row"]

    def _column_of(self, attribute: str) -> str:
        """CoNLL-U Plus may give an attribute a column of its own."""
        ending = re.compile(f"(?<!M){re.escape(attribute.upper())}$")
        return next(filter(ending.search, self.cells), "")

    def get(self, attribute: str) -> str:
        """An attribute's value, from the MISC column or from its own."""
        if found := re.search(
            rf"(?:^|\|){re.escape(attribute)}=([^|]*)", self.cells.get("MISC", "")
        ):
            return found[1].strip()
        cell = self.cells.get(self._column_of(attribute), "_")
        return "" if cell == "_" else cell

    def with_attributes(self, attributes: dict[str, str]) -> Edit:
        """An empty value removes its attribute."""
        cells = dict(self.cells)
        for name, value in attributes.items():
            if column := self._column_of(name):
                cells[column] = value or "_"
            elif "MISC" in cells:
                pairs = [pair for pair in cells["MISC"].split("|") if pair not in ("_", "")]
                kept = [pair for pair in pairs if not pair.startswith(f"{name}=")]
                new = [f"{name}=" + value.replace("|", "\\p")] * bool(value)
                cells["MISC"] = "|".join([*kept, *new]) or "_"
            elif value:
                raise SvtoolsError(
                    f"there is no column in which to write {name}; add a MISC column",
                    line=self.line,
                )
        stop = self.start + len("\t".join(self.cells.values()))
        return Edit(self.start, stop, "\t".join(cells.values()))


_Sentence = Sentence[list[_Row], _Row]


def _declared_columns(line: str) -> Sequence[str] | None:
    names = found[1].upper().split() if (found := _DECLARED.match(line)) else []
    return names if "FORM" in names else None


def _is_conllu(start: Opening) -> bool:
    for line in re.split("[\r\n]", start.text):
        if line.startswith("# sent_id =") or _declared_columns(line) or _ROW.fullmatch(line):
            return True
        if line.strip() and not line.startswith("#"):
            break
    return False


def _parse_lines(lines: Iterable[str]) -> Iterator[tuple[str, str, Sequence[str], list[str]]]:
    """Each line as it was written and bare, the names of the columns, and the line's cells.

    A comment or a blank line has no cells.
    """
    columns: Sequence[str] = _COLUMNS
    for written in lines:
        line = written.lstrip("\ufeff").rstrip("\r\n")
        cells = line.split("\t") if line.strip() else []
        if line.startswith("#") and (columns[0] == "ID" or line[1:2] == " " or len(cells) == 1):
            columns, cells = _declared_columns(line) or columns, []
        elif len(cells) != len(columns) and _ROW.fullmatch(line):
            columns = _COLUMNS
        yield written, line, columns, cells


def _read_rows(lines: Iterable[str]) -> Iterator[tuple[list[_Row], str]]:
    """The tokens of each sentence, and its translation."""
    tokens, translations, covered, stop = list[_Row](), list[str](), 0, 0
    for number, (written, line, columns, cells) in enumerate(_parse_lines(chain(lines, [""])), 1):
        stop += len(written)
        if cells:
            named = dict(zip(columns, cells, strict=False))
            if len(cells) != len(columns) or not (index := _ID.fullmatch(named.get("ID", "1"))):
                is_plus = columns is not _COLUMNS
                wanted = "columns that were declared" if is_plus else "ten columns of CoNLL-U"
                raise SvtoolsError(
                    f"{quote(line)} lacks the {wanted}; complete or remove it", line=number
                )
            row = _Row(number, stop - len(written.lstrip("\ufeff")), named, [])
            if index[2] == "-":
                tokens.append(row)
                covered = int(index[3])
            elif not index[2]:
                (tokens[-1].parts if 0 < int(index[1]) <= covered else tokens).append(row)
                covered *= int(index[1]) < covered
        elif not line.strip():
            if tokens:
                yield tokens, " ".join(translations)
            tokens, translations, covered = [], [], 0
        elif not tokens and (found := _TRANSLATION.match(line)):
            translations.append(found[1])


def _text_of(tokens: Sequence[_Row]) -> str:
    """A multiword token such as `del` is given, and not its parts."""
    return " ".join(token.cells["FORM"] for token in tokens)


def _stream_prose(chunks: Iterator[str]) -> Iterator[str]:
    for tokens, _ in _read_rows(split_lines(chunks, limits.LINE_BYTES)):
        yield _text_of(tokens) + "\n"


def lemma_pairs(chunks: Iterator[str]) -> Iterator[tuple[str, str]]:
    """Each form with its lemma, but for multiword tokens and misspellings."""
    for tokens, _ in _read_rows(split_lines(chunks, limits.LINE_BYTES)):
        for token in tokens:
            form, lemma = token.cells["FORM"], token.cells.get("LEMMA", "_")
            if not (token.parts or lemma == "_" or "Typo=Yes" in token.cells.get("FEATS", "")):
                # Some treebanks mark the joints of a compound in its lemma.
                yield form, "".join(sign for sign in lemma if sign not in "#_=" or sign in form)


def _scan_forms(chunks: Iterator[str]) -> Segments:
    for written, _, columns, cells in _parse_lines(split_lines(chunks)):
        if len(cells) > (at := columns.index("FORM")):
            cells = written.split("\t", at + 1)
            yield "\t".join([*cells[:at], ""]), False
            yield cells[at], True
            yield "\t".join(["", *cells[at + 1 :]]), False
        else:
            yield written, False


class ConlluDocument(Document[list[_Row], _Row]):
    usual = Style("conllu")

    def __post_init__(self) -> None:
        self._rows = list(_read_rows(split_lines([self.text])))
        self._tokens = [token for tokens, _ in self._rows for token in tokens]
        self._parts = [part for token in self._tokens for part in token.parts]
        picked = self.source.picked
        self._morphs = self._attribute(picked.morphs, _MORPHS)
        self._glosses = self._attribute(picked.gloss, _GLOSSES)
        self._has_divided = any(part.get(self._morphs) for part in self._parts)
        self._by_parts = self._has_divided or any(map(self._gloss_of, self._parts))
        if (known := self.known_style) and not any(map(self._gloss_of, self._tokens)):
            self._by_parts |= known.words == _BY_PARTS

    def _has(self, attribute: str) -> bool:
        return any(row.get(attribute) for row in chain(self._tokens, self._parts))

    def _attribute(self, pick: str | int | None, usual: str) -> str:
        """The one that the user has named, if this file or the glossed texts have it."""
        names = [name for style in self.known for name in (style.morphs, style.gloss)]
        is_known = pick in names and self.known_style is not None
        return pick if isinstance(pick, str) and (is_known or self._has(pick)) else usual

    def _gloss_of(self, row: _Row) -> str:
        return row.get(self._glosses) or ("" if row.get(self._morphs) else row.get(_WHOLE_GLOSS))

    @property
    def taken(self) -> Taken:
        glosses = [name for name in dict.fromkeys((self._glosses, _WHOLE_GLOSS)) if self._has(name)]
        names = {"word": ["FORM"], "morphs": [self._morphs], "gloss": glosses}
        return Taken("FORM", self._morphs * self._has(self._morphs), " or ".join(glosses), names)

    def _word(self, row: _Row) -> WrittenWord[_Row]:
        form, morphs, gloss = row.cells["FORM"], row.get(self._morphs), self._gloss_of(row)
        is_whole, [guessed] = bool(gloss and not morphs), read_notes([row.get(_GUESSED)])
        return WrittenWord(
            row,
            form,
            (morphs or form,) * bool(morphs or gloss),
            [gloss.replace("\\p", "|")],
            has_letters(form) and not row.get(self._glosses),
            guessed=guessed,
            is_whole=is_whole,
            remark=row.get(_REMARK),
        )

    def _whole_token(self, token: _Row, is_uncut: bool) -> WrittenWord[_Row]:
        """A multiword token has the morphs of its parts in turn. `is_uncut` leaves others whole."""
        word, inner = self._word(token), list(map(self._word, token.parts))
        # The Hebrew treebank marks the bound side of a part with an underscore.
        parts = tuple(
            one.place.get(self._morphs) or one.text.strip("_") or one.text for one in inner
        )
        guessed = ALL if any(one.guessed == ALL for one in inner) else word.guessed
        own = () if word.is_whole else word.parts
        return WrittenWord(
            token, word.text, own or parts or (word.text,) * is_uncut, guessed=guessed
        )

    def read(self) -> Iterator[_Sentence]:
        """Where the file analyses the parts of multiword tokens, those are the words."""
        for tokens, translation in self._rows:
            words: list[WrittenWord[_Row]] = []
            for token in tokens:
                is_own = token.get(self._morphs) or self._gloss_of(token)
                is_divided = self._by_parts and token.parts and not is_own
                words += map(self._word, token.parts if is_divided else [token])
            yield Sentence(tokens, tokens[0].line, _text_of(tokens), words, translation)

    def read_examples(self) -> Iterator[_Sentence]:
        """In gold, a multiword token is always one word, as it is in the text."""
        if is_uncut := bool(self._parts) and not self._has(self._morphs):
            warn(
                f"{self.source.name}: no word has MSeg=, so multiword tokens are read as cut into "
                "their parts, and all other words as whole"
            )
        for sentence in self.read():
            words = [self._whole_token(row, is_uncut) for row in sentence.place]
            yield sentence._replace(words=words)

    def own_style(self, notation: Notation) -> Style:
        """In a treebank that glosses only whole words, no attribute has the morphs."""
        morphs = self._morphs * self._has(self._morphs)
        gloss = self._glosses if morphs or self._has(self._glosses) else _WHOLE_GLOSS
        return Style(self.usual.kind, notation, "", _BY_PARTS * self._by_parts, morphs, gloss)

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        notation = Notation(keeps_hyphens=style.notation.keeps_hyphens)
        for word in (word for sentence in sentences for word in sentence.drafted):
            forms, glosses = word.cells(notation)
            [form] = without_spaces(forms)
            [gloss] = glosses if style.notation.keeps_spaces else without_spaces(glosses)
            new = {self._glosses: gloss, _GUESSED: word.guessed}
            if word.is_whole and word.replaces:
                new = {self._glosses if word.place.get(self._glosses) else _WHOLE_GLOSS: gloss}
                new[_GUESSED] = word.guessed
            elif style.gloss and not (style.morphs or word.parts) and len(word.draft) == 1:
                new = {style.gloss: gloss, _GUESSED: word.guessed}
            elif not word.kept_parts:
                new[self._morphs] = form
            yield word.place.with_attributes(new)

    def remark_edits(self, sentences: Sequence[_Sentence]) -> Iterable[Edit]:
        for word in (word for sentence in sentences for word in sentence.words if word.remark):
            yield word.place.with_attributes({_REMARK: word.remark})

    def approval_edits(self) -> Iterable[Edit]:
        for row in chain(self._tokens, self._parts):
            if row.get(_GUESSED) or row.get(_REMARK):
                yield row.with_attributes({_GUESSED: "", _REMARK: ""})


KIND = Kind(
    "conllu",
    "CoNLL-U",
    _is_conllu,
    ConlluDocument,
    stream_prose=_stream_prose,
    scan=lambda source, chunks, eager: Scan(_scan_forms(chunks), "\t"),
    has_tabs=True,
)
