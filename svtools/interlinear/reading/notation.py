"""The two ways to write a glossed word: joined, as `walk-ed`, and apart, as `walk -ed`.

>>> reader = NotationReader()
>>> analysis = reader.read(["un-", "do"], ["REV-", "do"])
>>> [(morph.form, morph.gloss, morph.role) for morph in analysis]
[('un', 'REV', 'PRE'), ('do', 'do', 'STM')]
>>> Notation().forms(analysis), reader.notation().glosses(analysis)
(['un-do'], ['REV-', 'do'])
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.core.wordlist import nfc
from svtools.glossing.passages.analyses import UNKNOWN, Analysis, Morph
from svtools.glossing.passages.signs import MARKS

_SPLITTERS = [re.compile(f"([{marks}])") for marks in (MARKS, "-=\u2010\u2011", "-")]
"""A gloss may leave a reduplication or a clitic undivided, so fewer marks are tried in turn."""
ROLE_OF_TYPE = {
    **dict.fromkeys(("prefix", "proclitic", "prefixing interfix"), PREFIX),
    **dict.fromkeys(("root", "bound root", "stem", "bound stem", "particle"), STEM),
    **dict.fromkeys(("suffix", "enclitic", "suffixing interfix"), SUFFIX),
}
"""The types of morph that FLEx writes in its texts and in LIFT."""


def _edges(part: str) -> tuple[str, str, str]:
    body = part.strip(MARKS)
    return part.partition(body) if body else ("", part, "")


def _attached(parts: Sequence[str]) -> list[str]:
    """Toolbox may set a hyphen apart from its suffix, and then repeats it in every line."""
    found: list[str] = []
    for part in parts:
        if len(found) > 1 and not found[-1].strip(MARKS):
            found[-1] += part
        else:
            found.append(part)
    return found


def roles_of(parts: Sequence[str]) -> tuple[str, ...]:
    """Infer roles from the hyphens on separately written morphs, as in `un- do -ing`.

    A hyphen that stands alone may join a suffix or a compound, so it gives none.
    """
    if len(parts) < 2 or any(part in MARKS or _SPLITTERS[0].search(part[1:-1]) for part in parts):
        return ()
    return tuple(
        SUFFIX if part[0] in MARKS else PREFIX if part[-1] in MARKS else STEM for part in parts
    )


def _pieces(form: str, gloss: str) -> tuple[list[str], list[str]]:
    """Divide a part and its gloss alike. The marks stand between the pieces."""
    for splitter in _SPLITTERS:
        forms = splitter.split(form)
        glosses = splitter.split(gloss) if gloss else [""] * len(forms)
        if len(forms) == len(glosses) and all(forms):
            return forms, glosses
    return [form], [gloss]


def joined_like(part: str, glosses: Sequence[str]) -> str:
    """Join the glosses of a word's morphs by the marks that the word has.

    >>> joined_like("dog-s=too", ["dog", "-PL", "ADD"]), joined_like("men", ["man", "PL"])
    ('dog-PL=ADD', 'man.PL')
    """
    pieces = _pieces(part, "")[0]
    if len(pieces[::2]) != len(glosses):
        return re.sub(rf"\0?([{MARKS}])\0?", r"\1", "\0".join(glosses)).replace("\0", ".")
    pieces[::2] = [_edges(gloss)[1] for gloss in glosses]
    return "".join(pieces)


class Notation(NamedTuple):
    is_apart: bool = False
    form_marks: str = MARKS
    gloss_marks: str = MARKS
    """The marks that are written on a morph that stands apart, and on its gloss."""
    keeps_hyphens: bool = False
    """Whether the gloss of a word of one morph may have hyphens, as where words are not divided."""
    keeps_spaces: bool = False
    """Whether glosses have spaces, even in lines of columns."""

    def _cells(self, analysis: Analysis, values: Sequence[str], marks: str) -> list[str]:
        joins = [morph.join for morph in analysis]
        if not self.is_apart:
            pairs = zip(joins, values, strict=True)
            return ["".join(join.replace(" ", "-") + value for join, value in pairs)] * bool(values)
        cells = list(values)
        for at, join in enumerate(joins):
            if at and join in marks and analysis[at - 1].role == PREFIX:
                cells[at - 1] += join
            elif join in marks:
                cells[at] = join + cells[at]
        return cells

    def forms(self, analysis: Analysis) -> list[str]:
        return self._cells(analysis, [morph.form for morph in analysis], self.form_marks)

    def glosses(self, analysis: Analysis) -> list[str]:
        return self._cells(analysis, [self._gloss(m, analysis) for m in analysis], self.gloss_marks)

    def _gloss(self, morph: Morph, analysis: Analysis) -> str:
        """Between joined glosses, a hyphen within one would be read as a boundary."""
        is_whole = self.keeps_hyphens and len(analysis) == 1
        if self.is_apart or is_whole or not set(morph.form).isdisjoint(MARKS):
            return morph.gloss
        return _SPLITTERS[0].sub(".", morph.gloss)

    def cells(self, parts: Sequence[str], analysis: Analysis) -> tuple[list[str], list[str]]:
        """The morphs and the glosses of a word. If a person gave it `parts`, it keeps those."""
        if parts:
            return list(parts), self.glosses_under(parts, analysis)
        return self.forms(analysis), self.glosses(analysis)

    def notes(self, analysis: Analysis, name: str) -> list[str]:
        return self._cells(analysis, [dict(m.notes).get(name, UNKNOWN) for m in analysis], "")

    def marked_notes(self, analysis: Analysis, name: str) -> list[str]:
        """The same with the marks that the glosses have, as Toolbox writes every line."""
        values = [_edges(dict(morph.notes).get(name, UNKNOWN))[1] for morph in analysis]
        return self._cells(analysis, values, self.gloss_marks)

    def glosses_under(self, parts: Sequence[str], analysis: Analysis) -> list[str]:
        """The glosses of a person's own morphs, with a cell for each of their parts."""
        morphs, cells = iter(analysis), []
        for part in _attached(parts):
            before, body, after = _edges(part)
            pieces = _pieces(body, "")[0]
            own = self._replace(is_apart=len(pieces) == 1 and len(parts) > 1)
            pieces[::2] = [own._gloss(next(morphs), analysis) for _ in pieces[::2]]
            before, after = (edge if edge in self.gloss_marks else "" for edge in (before, after))
            cell = before + "".join(pieces) + after
            cells += [cell] if part in parts else [part[0], cell.lstrip(MARKS)]
        return cells


def without_spaces(cells: Sequence[str]) -> list[str]:
    """For formats in which a space ends a cell. The Leipzig Glossing Rules put stops for them."""
    return [".".join(cell.split()) for cell in cells]


class NotationReader:
    """Reads glossed words, and meanwhile finds out how they are written."""

    def __init__(self) -> None:
        self._seen: Counter[object] = Counter()
        self._known: dict[object, Analysis] = {}

    @property
    def has_glosses(self) -> bool:
        return bool(self._seen["gloss"])

    def notation(self) -> Notation:
        seen = self._seen
        return Notation(
            seen["apart"] > seen["joined"],
            MARKS * (seen["marked"] >= seen["unmarked"]),
            "".join(mark for mark in MARKS if seen[mark, True] >= seen[mark, False]),
            bool(seen["hyphenated whole"]),
            bool(seen["spaced"]),
        )

    def read(
        self,
        parts: Sequence[str],
        glosses: Sequence[str] = (),
        notes: Mapping[str, Sequence[str]] | None = None,
        roles: Sequence[str] = (),
    ) -> Analysis:
        """The glosses, the roles and each note count only if there is one for each part."""
        lines = {name: tuple(cells) for name, cells in (notes or {}).items()}
        key = tuple(parts), tuple(glosses), tuple(lines.items()), tuple(roles)
        if key not in self._known:
            lines = {name: cells for name, cells in lines.items() if len(cells) == len(parts)}
            morphs = tuple(self._morphs(parts, glosses, lines))
            if len(roles) == len(morphs) and all(roles):
                morphs = tuple(m._replace(role=role) for m, role in zip(morphs, roles, strict=True))
            self._known[key] = morphs
        return self._known[key]

    def _morphs(
        self, parts: Sequence[str], glosses: Sequence[str], notes: Mapping[str, Sequence[str]]
    ) -> Iterator[Morph]:
        written = _attached(parts)

        def in_step(cells: Sequence[str]) -> list[str]:
            cells = _attached(cells) if len(written) < len(parts) else cells
            return list(map(nfc, cells)) if len(cells) == len(written) else [""] * len(written)

        glosses, notes = in_step(glosses), {name: in_step(cells) for name, cells in notes.items()}
        edges = [_edges(nfc(part)) for part in written]
        is_marked = any(before or after for before, _, after in edges)
        if len(written) > 1:
            self._seen.update(["apart", "marked" if is_marked else "unmarked"])
        for at, (before, body, after) in enumerate(edges):
            gloss = glosses[at]
            if gloss:
                self._seen.update(["gloss", *["spaced"] * (" " in gloss)])
                self._seen.update((mark, mark in (gloss[0], gloss[-1])) for mark in before + after)
            forms, pieces = _pieces(body, _edges(gloss)[1])
            join = (before or edges[at - 1][2] or " ")[0] if at else ""
            said = {name: cells[at] for name, cells in notes.items() if cells[at]}
            if len(forms) == 1:
                role = SUFFIX if before and at else PREFIX if after else STEM
                if len(written) == 1 and _SPLITTERS[0].search(pieces[0]):
                    self._seen["hyphenated whole"] += 1
                is_known = is_marked and len(written) > 1
                yield Morph(body, pieces[0], join, role * is_known, tuple(said.items()))
                continue
            self._seen["joined"] += 1
            split = {name: _pieces(body, cell)[1] for name, cell in said.items()}
            for place in range(0, len(forms), 2):
                own = tuple(
                    (n, cells[place]) for n, cells in split.items() if len(cells) == len(forms)
                )
                yield Morph(
                    forms[place], pieces[place], forms[place - 1] if place else join, "", own
                )
