"""Examples of lemmas: form<TAB>lemma, CoNLL-U, or a UniMorph table of lemma, form and features."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import mode
from typing import TypeAlias

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.wordlist import nfc
from svtools.files import sheet
from svtools.files.columns import Wanted, headed_layout, named
from svtools.files.grid import split_lines, usual_dialects
from svtools.files.layout import Layout
from svtools.files.sheet import Lines
from svtools.files.source import Source
from svtools.formats.kinds import kind_of, refuse_kind
from svtools.formats.text import read_text
from svtools.interlinear import conllu

Pair: TypeAlias = tuple[str, str]
_FORMS = named("forms", "form", "word", "wordform", "word form", "inflected", "inflection", "token")
_LEMMAS = named("lemmas", "lemma", "lemmas", "headword", "base", "base form", "lexeme")
_PAIRS = Wanted(
    [_FORMS, _LEMMAS],
    lambda names: bool(_FORMS.ranks(names) and _LEMMAS.ranks(names)),
    lambda cells, places: len(cells) > 1 and _are_alike(*cells[:2]),
)
_FEATURES = re.compile(r"[A-Z][A-Z.]*(?:;[\w.+/(){},:*|-]+)*")
_SAMPLE_LINES, _FEWEST_TO_JUDGE = 2000, 20


def _are_alike(one: str, other: str) -> bool:
    return " " not in one + other and one[:2].casefold() == other[:2].casefold() != ""


def _from_conllu(source: Source) -> list[Pair]:
    return [(nfc(form), nfc(lemma)) for form, lemma in conllu.lemma_pairs(read_text(source))]


def _ends_in_tags(cells: Sequence[str]) -> bool:
    """Whether the second cell has features or a part of speech, where a lemma should be."""
    return len(cells) > 1 and bool(_FEATURES.fullmatch(cells[1])) and not cells[0].isupper()


def _unheaded(source: Source, lines: Lines) -> Layout:
    """Two columns are a form and its lemma. With features in a third, the lemma comes first."""
    sample = lines[:_SAMPLE_LINES]
    for dialect in (*usual_dialects(sample), sheet.SPACES):
        rows = [cells for _, line in sample if (cells := dialect.try_cells(line))]
        margin = split_lines(sample, dialect).margin
        rows = [cells[margin:] for cells in rows]
        if 2 * sum(len(cells) > 1 for cells in rows) <= len(rows):
            continue
        tagged = [cells[2] for cells in rows if len(cells) > 2 and _FEATURES.fullmatch(cells[2])]
        if 2 * len(tagged) > len(rows) and any(";" in tags for tags in tagged):
            return Layout(dialect, (1, 0), mode(map(len, rows))).after_margin(margin)
        if 2 * sum(bool(sheet.NUMBER_LIKE.fullmatch(cells[-1])) for cells in rows) > len(rows):
            break
        if 2 * sum(map(_ends_in_tags, rows)) <= len(rows):
            return Layout(dialect).after_margin(margin)
    number, line = lines[0]
    raise source.error(
        f"{quote(line)} is not a form and its lemma; write form<TAB>lemma, or give CoNLL-U or a "
        "UniMorph table",
        number,
    )


def _refuse_swapped(pairs: list[Pair], line: int) -> None:
    """Many forms share a lemma, and few lemmas share a form."""
    forms, lemmas = (len(set(column)) for column in zip(*set(pairs), strict=True))
    if lemmas >= _FEWEST_TO_JUDGE and forms < 0.8 * lemmas:
        raise SvtoolsError(
            "the first column repeats and the second does not, so the lemmas may come first; "
            "head the columns lemma and form, or swap them",
            line=line,
        )


def _from_table(source: Source) -> list[Pair]:
    lines = [(number, line) for number, line in source.lines() if not line.startswith("# ")]
    if not lines:
        return []
    layout, pairs = headed_layout(source, lines, _PAIRS) or _unheaded(source, lines), []
    with layout.rows(source, lines) as rows:
        for _, line, cells, (form, lemma) in rows:
            if _PAIRS.is_header([cell.casefold() for cell in cells]):
                raise SvtoolsError(sheet.ANOTHER_HEADER)
            if not (form and lemma) or layout.overflows(cells):
                raise SvtoolsError(
                    f"{quote(line)} is not a form and its lemma; correct it, or head the columns "
                    "form and lemma"
                )
            pairs.append((form, lemma))
    if pairs and not layout.header:
        _refuse_swapped(pairs, lines[0][0])
    return pairs


def commonest_lemmas(pairs: Iterable[Pair], name: str) -> dict[str, str]:
    """Give each form its commonest lemma, or its first. Phrases and huge words are left out."""
    lemmas, left_out = dict[str, str](), []
    for pair, _ in Counter(pairs).most_common():
        form, lemma = map(str.strip, pair)
        if max(len(form), len(lemma)) > limits.WORD_LENGTH or len(f"{form} {lemma}".split()) != 2:
            left_out.append(form)
        else:
            lemmas.setdefault(form, lemma)
    if left_out:
        warn(
            f"{name}: left out {len(left_out)} example(s) that are no single words, "
            f"such as {quote(left_out[0])}"
        )
    return lemmas


def read_lemmas(sources: Iterable[Source]) -> dict[str, str]:
    """Each form's lemma. If two files differ on a form, the later one wins."""
    lemmas: dict[str, str] = {}
    for source in sources:
        is_conllu = (kind := kind_of(source)) and kind.name == "conllu"
        if kind and not is_conllu:
            refuse_kind(
                source, kind, "a list of lemmas", "give form<TAB>lemma, CoNLL-U or UniMorph"
            )
        with source.blamed():
            pairs = _from_conllu(source) if is_conllu else _from_table(source)
            lemmas |= (found := commonest_lemmas(pairs, source.name))
        if not found:
            warn(f"{source.name}: no form has a lemma")
    return lemmas
