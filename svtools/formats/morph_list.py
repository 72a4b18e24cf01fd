"""The morph list: a word list of morphs, with an optional third column for their side."""

import re
from collections.abc import Iterable
from typing import IO

from svtools.core.errors import SvtoolsError, quote
from svtools.files import sheet
from svtools.files.layout import Layout
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.formats.wordlist.entries import read_word_list
from svtools.morphology.affixes.dejean import SIDES, Affix

_MARK = "[-=\u2010\u2011\u2013]"
_BARE = r"[^-=\u2010\u2011\u2013](?:.*[^-=\u2010\u2011\u2013])?"
_HYPHENATED = re.compile(f"{_MARK}(?P<suffix>{_BARE}){_MARK}?|(?P<prefix>{_BARE}){_MARK}")
"""One with a hyphen on each side is a suffix that others follow."""


def _is_sided(cells: list[str]) -> bool:
    return len(cells) == 3 and cells[2].casefold() in SIDES


def read_morph_list(source: Source, sides: Iterable[str], unit: str) -> list[Affix]:
    """A morph with no side of its own is used on each of the given sides."""
    top = sheet.top_lines(source)
    if not (sided := sheet.find_header(top, _is_sided)):
        morphs = read_word_list([source], unit)
        listed = [Affix(morph, count, side) for side in sides for morph, count in morphs.items()]
        return _by_hyphens(listed)
    if header := sheet.find_header(top, lambda names: names[-1:] == ["side"]):
        sheet.skip_titles(source, top, header, _is_sided)
    affixes = []
    with Layout(sided.dialect, (0, 1, 2), 3, header).rows(source, source.lines()) as rows:
        for _, line, cells, (morph, count, side) in rows:
            if not (morph and _is_sided(cells)):
                raise SvtoolsError(
                    f"{quote(line)} is not morph<TAB>count<TAB>side; end it in prefix or suffix"
                )
            affixes.append(Affix(morph, sheet.parse_count(count, sided.dialect), side.casefold()))
    read = _by_hyphens(affixes)
    return [new if new.side == old.side else old for old, new in zip(affixes, read, strict=True)]


def _by_hyphens(affixes: list[Affix]) -> list[Affix]:
    """Read `un-` and `-ing`. In a counted list where few have one, a hyphen is a letter."""
    marked = [_HYPHENATED.fullmatch(affix.morph) for affix in affixes]
    is_counted = any(affix.words != 1 for affix in affixes)
    if is_counted and 2 * sum(map(bool, marked)) <= len(affixes):
        return affixes
    return [
        affix._replace(morph=found[found.lastindex or 0], side=found.lastgroup or affix.side)
        if found
        else affix
        for affix, found in zip(affixes, marked, strict=True)
    ]


def write_morph_list(out: IO[bytes], affixes: Iterable[Affix]) -> None:
    write_rows(out, affixes)
