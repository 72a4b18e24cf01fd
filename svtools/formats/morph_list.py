"""The morph list: a word list of morphs, with an optional third column for their side."""

import re
from collections.abc import Iterable
from typing import IO

from svtools.core.errors import SvtoolsError, quote
from svtools.files import sheet
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.formats.wordlist.entries import read_word_list
from svtools.morphology.affixes.dejean import SIDES, Affix

_MARK = "[-=\u2010\u2011\u2013]"
_BARE = r"[^-=\u2010\u2011\u2013](?:.*[^-=\u2010\u2011\u2013])?"
_HYPHENATED = re.compile(f"{_MARK}(?P<suffix>{_BARE}){_MARK}?|(?P<prefix>{_BARE}){_MARK}")
"""One with a hyphen on each side is a suffix that others follow."""


def read_morph_list(source: Source, sides: Iterable[str], unit: str) -> list[Affix]:
    """A morph with no side of its own is used on each of the given sides."""
    sided = sheet.find_header(
        sheet.top_lines(source), lambda cells: len(cells) == 3 and cells[2] in SIDES
    )
    if sided is None:
        morphs = read_word_list([source], unit)
        listed = [Affix(morph, count, side) for side in sides for morph, count in morphs.items()]
        return _by_hyphens(listed)
    affixes, number = [], 0
    with source.blamed(lambda: number):
        for number, line in source.lines():
            cells = sided.dialect.cells(line)
            if len(cells) == 3 and cells[0] and cells[2].casefold() in SIDES:
                affixes.append(
                    Affix(cells[0], sheet.parse_count(cells[1], sided.dialect), cells[2].casefold())
                )
            elif cells and not (number < sided.line and cells[-1].casefold() == "side"):
                raise SvtoolsError(
                    f"{quote(line)} is not morph<TAB>count<TAB>side; end it in prefix or suffix"
                )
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
