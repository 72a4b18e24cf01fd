"""The word list: `word` or `word<TAB>count`, and the layouts that other tools give it."""

import re
from collections.abc import Iterable, Iterator
from typing import IO

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.wordlist import WordList, check_length
from svtools.files.sheet import parse_count
from svtools.files.sink import write_lines
from svtools.files.source import Block, Source
from svtools.formats.wordlist.joined import check_row, check_separator
from svtools.formats.wordlist.layout import ListLayout, find_layout
from svtools.formats.wordlist.wide import PICK


def read_word_list(
    sources: Iterable[Source], unit: str = "char", max_length: int = limits.WORD_LENGTH
) -> dict[str, int]:
    counts: dict[str, int] = {}
    for source in sources:
        layout, total, last = find_layout(source, unit), 0, ("", 0)
        has_counts = False
        for block in source.blocks():
            if not (source.format or layout.is_wide or unit == "token"):
                has_counts = check_separator(source, block, layout, has_counts)
            words, numbers = _read_block(source, block, layout, unit, max_length)
            total, last = total + sum(numbers), (words[-1], numbers[-1]) if words else last
            fresh = dict(zip(words, numbers, strict=True))
            if len(fresh) == len(words) and counts.keys().isdisjoint(fresh.keys()):
                counts |= fresh
                continue
            for word, count in zip(words, numbers, strict=True):
                counts[word] = counts.get(word, 0) + count
            if max(map(counts.__getitem__, fresh)) > limits.COUNT:
                raise source.error(f"counts add up to over {limits.COUNT:.0e}; scale them down")
        if last[0].casefold() in ("total", "grand total", "sum") and 2 * last[1] == total > 4:
            warn(
                f"{source.name}: read the last row as the word {quote(last[0])}; "
                "remove it if it is a total"
            )
    return counts


def _read_block(
    source: Source, block: Block, layout: ListLayout, unit: str, max_length: int
) -> tuple[list[str], list[int]]:
    if layout == ListLayout():
        text = block.text()
        cells = text.replace("\n", "\t").split("\t")[:-1]
        word = rf"[^\t\n \xa0]{{1,{min(max_length, limits.LINE_BYTES)}}}+"
        if re.fullmatch(rf"(?:{word}\t[0-9]{{1,15}}+\n)*+", text):
            return cells[::2], list(map(int, cells[1::2]))
        if re.fullmatch(rf"(?:{word}\n)*+", text) and not re.search('[,;][A-Za-z"]', text):
            return cells, [1] * len(cells)
    entries = list(_entries(source, block, layout, unit, max_length))
    return [word for word, _ in entries], [count for _, count in entries]


def _entries(
    source: Source, block: Block, layout: ListLayout, unit: str, max_length: int
) -> Iterator[tuple[str, int]]:
    spaced = []
    # Past a header's last name, a cell shows that a delimiter stood within some other cell.
    is_open = layout.is_wide and not layout.header and layout.dialect.delimiter in "\t /"
    with layout.rows(source, block.lines()) as rows:
        for number, line, cells, (word, written) in rows:
            if not source.format:
                check_row(cells, layout)
            if layout.needs_count and len(cells) == 1:
                if layout.places[0] and line.endswith(" ") and cells[0].isdigit():
                    warn(f"{source.name}:{number}: skipped the count of an empty word")
                    continue
                raise SvtoolsError(
                    f"{quote(line)} lacks a word or a count, unlike the other lines; "
                    f"complete it, or give {source.format_flag} words if each line is one entry"
                )
            if not is_open and layout.overflows(cells):
                raise SvtoolsError(
                    f"{len(cells)} cells where a word and a count were expected; "
                    f"correct the line, or {PICK}. A table needs its own header"
                )
            if not word:
                raise SvtoolsError("a count with no word; fill the word in or remove the line")
            count = parse_count(written, layout.dialect) if written else 1
            if unit == "token":
                word = " ".join(filter(None, word.split(" ")))
            elif " " in word and len(cells) == 1 and not source.format:
                spaced.append(number)
            check_length(word, unit, max_length)
            yield word, count
    if spaced:
        warn(f"{source.name}:{spaced[0]}: read {len(spaced)} line(s) with a space as one word each")


def write_word_list(out: IO[bytes], counts: WordList) -> None:
    write_lines(out, (f"{word}\t{count}" for word, count in counts.items()))
