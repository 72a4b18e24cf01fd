"""CLDF's ExampleTable: a CSV file with a sentence in each row, and its words in Analyzed_Word."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files import sheet
from svtools.files.source import Picked, Source
from svtools.formats.interlinear.guesses import approved_sentence
from svtools.formats.interlinear.sentences import (
    Sentence,
    Token,
    best_pairing,
    grouped,
    paired,
    token,
)

TEXT, ANALYSES = "primary_text", "analyzed_word"
COMMENT, GUESSED = "comment", re.compile(r"\[svtools guess: ([^]]*)\]")
SEPARATORS = ("\\t", "\t")
"""The standard's own metadata gives a backslash and a t. Many data sets have a real tab."""


def _key(name: str) -> str:
    return name.casefold().replace(" ", "_")


def header_with(text: str, column: str) -> sheet.Header | None:
    top = list(enumerate(text[: 1 << 14].split("\n"), 1))
    found = sheet.find_header(top, lambda names: column in map(_key, names) and len(names) > 1)
    return found and sheet.Header(found.line, found.dialect, list(map(_key, found.cells)))


def is_cldf(start: str) -> bool:
    """A row must have the header's shape, so prose that only names the column is not taken."""
    if ANALYSES not in _key(start[: 1 << 14]):
        return False
    start = re.sub("\r\n?", "\n", start)
    header = header_with(start, ANALYSES)
    below = [line for line in start.split("\n")[header.line :] if line.strip()] if header else []
    return header is not None and (not below or header.dialect.delimiter in "".join(below[:5]))


def place_of(
    header: sheet.Header, pick: str | int | None, usual: str, is_shared: bool
) -> int | None:
    if isinstance(pick, str) and _key(pick) in header.names:
        return header.names.index(_key(pick))
    if isinstance(pick, int) and pick <= len(header.names) and not is_shared:
        return pick - 1
    if pick is not None and not is_shared:
        raise SvtoolsError(f"no column {quote(str(pick))}; check the header", line=header.line)
    return header.names.index(usual) if usual in header.names else None


def read_rows(text: str, header: sheet.Header) -> Iterator[tuple[int, list[str]]]:
    body = io.StringIO("".join(text.split("\n", header.line)[header.line :]))
    reader = csv.reader(
        (line.strip(" \xa0\n") + "\n" for line in body),
        delimiter=header.dialect.delimiter,
        quoting=csv.QUOTE_MINIMAL if header.dialect.quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    line = header.line + 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells[len(header.cells) :]):
                raise csv.Error("more cells than the header has")
            names = [_key(cell.strip()) for cell in cells]
            is_repeat = list(filter(None, names)) == list(filter(None, header.names))
            is_unsplit = len(cells) < len(header.cells) / 2 + 0.5 and re.search(
                "[,;\t]", "".join(cells)
            )
            if not is_repeat and (ANALYSES in names or is_unsplit):
                raise SvtoolsError(
                    "the columns or the separator change here, as if two files had been joined; "
                    "give them one by one",
                    line=line,
                )
            if any(names) and not is_repeat:
                yield line, [cell.strip() for cell in cells] + [""] * len(header.cells)
            line = header.line + reader.line_num + 1
    except csv.Error as error:
        raise SvtoolsError(f"bad CSV ({error}); check the row's quotes", line=line) from None


def _entries(cell: str) -> list[tuple[str, ...]]:
    """A cell's words. An affix that has an entry of its own joins its neighbour."""
    separator = next((separator for separator in SEPARATORS if separator in cell), None)
    entries = [" ".join(entry.split()) for entry in cell.split(separator)]
    return [tuple(" ".join(parts).split()) for parts in grouped(list(filter(None, entries)))]


def plain_text(cell: str) -> str:
    return " ".join(map("".join, _entries(cell)))


def pair_cells(text: str, morphs: str) -> list[Token] | None:
    """An entry with a space may be one word, or several. So may one of the text."""
    if not (analyses := _entries(morphs)):
        return []
    written = list(map("".join, _entries(text)))
    apart = list(grouped([part for parts in analyses for part in parts]))
    cells = [re.split(r"\\t|\t", cell) for cell in (text, morphs)]
    # An empty entry is a word that has not been glossed.
    in_step = [token(w.strip(), m.split()) for w, m in zip(*cells, strict=False) if m.strip()]
    is_in_step = len(cells[1]) > len(in_step) and len(cells[0]) == len(cells[1])
    entries = [tuple(entry.split()) or ("…",) for entry in cells[1]]
    return best_pairing(
        [
            paired(written, analyses),
            paired(written, apart),
            in_step if is_in_step else paired(written, entries),
        ]
    )


def find_columns(text: str, picked: Picked) -> tuple[sheet.Header, int | None, int]:
    """The header, and the columns of the text, if there is one, and of the morphs."""
    named = _key(picked.morphs) if isinstance(picked.morphs, str) else ANALYSES
    if not (header := header_with(text, ANALYSES) or header_with(text, named)):
        raise SvtoolsError("no column Analyzed_Word; name that of the morphs with --morphs-column")
    morphs = place_of(header, picked.morphs, ANALYSES, picked.is_shared) or 0
    return header, place_of(header, picked.word, TEXT, picked.is_shared), morphs


def read_sentences(source: Source, text: str) -> Iterator[Sentence]:
    header, words, morphs = find_columns(text, source.picked)
    languages = Counter[str]()
    for line, cells in read_rows(text, header):
        row = dict(zip(header.names, cells, strict=False))
        if row.get("grammaticality_judgement"):
            continue
        languages[row.get("language_id", "")] += 1
        written = cells[morphs if words is None else words]
        notes = GUESSED.findall(row.get(COMMENT, ""))
        yield approved_sentence(
            line, plain_text(written), pair_cells(written, cells[morphs]), notes
        )
    if len(languages) > 1:
        named = ", ".join(quote(name) for name, _ in languages.most_common(3))
        warn(
            f"the examples are in {len(languages)} languages, such as {named}, which are read as "
            "one; keep the header and the rows of one Language_ID"
        )
