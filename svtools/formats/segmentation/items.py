"""Segmentations and gold standards, in our form and in those of other tools."""

from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import IO, NamedTuple

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.segmentation import Morphs, Segmentation, Spaced, boundaries, marked_morphs
from svtools.core.wordlist import check_length
from svtools.files.sheet import NUMBER_LIKE
from svtools.files.sink import write_lines
from svtools.files.source import Block, Source
from svtools.formats.kinds import kind_of, refuse_kind
from svtools.formats.segmentation import analyses
from svtools.formats.segmentation.layout import Entry, find_entries
from svtools.formats.segmentation.notation import Notation, spells
from svtools.interlinear import GLOSSED
from svtools.interlinear.reading.kind import Kind

INPUT_FORMS = (*analyses.PARSERS, "morfessor", "morphs", *GLOSSED)
OUTPUT_FORMS = ("plain", "sigmorphon", "morfessor")
_NOT_BREAKS = bytes(set(range(256)).difference(b"\t\n"))


class Item(NamedTuple):
    """One line of a segmentation."""

    word: str
    analyses: list[Morphs]
    roles: tuple[str, ...] = ()
    """The roles of the first analysis, if the line gives them."""
    is_tagged: bool = False
    """Whether each role was written on its morph, as by FlatCat."""


class Items(NamedTuple):
    form: str
    lines: Iterable[Item]


@dataclass(frozen=True)
class _Tidy:
    """Lines as svtools writes them. Their morphs are split only when they are needed."""

    words: list[str]
    morphs: list[str]

    def __iter__(self) -> Iterator[Item]:
        return map(Item, self.words, ([tuple(spaced.split(" "))] for spaced in self.morphs))


def merged(items: Iterable[Item]) -> dict[str, list[Morphs]]:
    """Collect each word's analyses. Several lines for one word are alternatives."""
    gold: dict[str, list[Morphs]] = {}
    for word, found, _, _ in items:
        gold[word] = list(dict.fromkeys([*gold[word], *found])) if word in gold else found
    return gold


def read_gold(
    sources: Iterable[Source], spelled: bool = False, max_length: int = limits.LINE_BYTES
) -> dict[str, list[Morphs]]:
    """Each word's analyses. With `spelled`, those in our own form must spell their word."""
    return merged(item for s in sources for item in read_items(s, spelled, max_length).lines)


def read_lines(sources: Iterable[Source], max_length: int = limits.LINE_BYTES) -> list[Item]:
    return [item for source in sources for item in read_items(source, True, max_length).lines]


def first_analyses(lines: Sequence[Item]) -> dict[str, Morphs]:
    gold = merged(lines)
    if several := sum(len(found) > 1 for found in gold.values()):
        warn(f"{several} word(s) have more than one analysis; the first of each is used")
    return {word: found[0] for word, found in gold.items()}


def read_segmentation(
    sources: Sequence[Source], max_length: int = limits.LINE_BYTES
) -> dict[str, Morphs]:
    return first_analyses(read_lines(sources, max_length))


def read_compactly(
    sources: Sequence[Source], max_length: int = limits.LINE_BYTES
) -> tuple[Segmentation, list[Item]]:
    """A segmentation, and any lines that may give roles. Where possible, morphs are split only on
    access.
    """
    files = [read_items(source, True, max_length).lines for source in sources]
    if len(tidy := [lines for lines in files if isinstance(lines, _Tidy)]) == len(files):
        spaced = {
            w: morphs for one in tidy for w, morphs in zip(one.words, one.morphs, strict=True)
        }
        if len(spaced) == sum(len(one.words) for one in tidy):
            return Spaced(spaced), []
    lines = [item for lines in files for item in lines]
    return first_analyses(lines), lines


def read_to_look_up(source: Source) -> Segmentation:
    return read_compactly([source])[0]


def _as_we_write(source: Source, blocks: Sequence[Block], max_length: int) -> _Tidy | None:
    """A fast path for svtools's own format. Return None unless each word has one analysis that
    spells it.
    """
    if source.format not in (None, "plain") or (source.picked.word or source.picked.morphs):
        return None
    words: list[str] = []
    morphs: list[str] = []
    for block in blocks:
        shape = block.data.translate(None, _NOT_BREAKS)
        if shape != b"\t\n" * (len(shape) // 2):
            return None
        text = block.text()
        cells = text.replace("\n", "\t").split("\t")
        listed, spaced = "\n".join(cells[:-1:2]), "\n".join(cells[1::2])
        if spaced.replace(" ", "") != listed or "\xa0" in listed:
            return None
        # An empty cell, or a stray space, leaves two spaces together here.
        if text and "  " in f"\n{spaced}\n".replace("\n", " "):
            return None
        words += cells[:-1:2]
        morphs += cells[1::2]
    if blocks[0].data.startswith(b'"') or max(map(len, words), default=0) > max_length:
        return None
    return _Tidy(words, morphs)


def read_items(
    source: Source,
    spelled: bool = False,
    max_length: int = limits.LINE_BYTES,
    as_scored: Container[str] = (),
    expected: Collection[str] = (),
) -> Items:
    """A file in one of the forms of `as_scored` is read as the SIGMORPHON scorer would read it.

    The `expected` words, such as those of a gold standard, help to tell the file's layout.
    """
    if kind := _glossed_kind(source):
        return Items(kind.name, _glossed(source, kind, max_length))
    blocks = list(source.blocks())
    if tidy := _as_we_write(source, blocks, max_length):
        return Items("plain", tidy)
    lines = [
        (number, line)
        for block in blocks
        for number, line in block.lines()
        if "\t" in line or not (line.startswith("# ") or line == "#")
    ]
    entries = list(find_entries(source, lines, bool(as_scored), expected)) if lines else []
    form = source.format if source.format in analyses.PARSERS else _detect_form(source, entries)
    notation = Notation(entries if form == "plain" else [])
    if form in as_scored and not notation.is_separated:
        return Items(form, map(partial(_as_scored, notation, form), entries))
    return Items(form, _parsed(source, entries, form, notation, spelled, max_length))


def _glossed_kind(source: Source) -> Kind | None:
    """The file's kind, if it is glossed text. Other structured files are refused."""
    if (kind := kind_of(source)) and not kind.document:
        refuse_kind(source, kind, "a segmentation", "export word<TAB>morphs, or glossed text")
        return None
    return kind


def _glossed(source: Source, kind: Kind, max_length: int) -> Iterator[Item]:
    from svtools.formats.segmentation.glossed import read_analyses

    for word, (morphs, roles) in read_analyses(source, kind).items():
        with source.blamed():
            check_length(word, "char", max_length)
        yield Item(word, [morphs], roles)


def _as_scored(notation: Notation, form: str, entry: Entry) -> Item:
    _, word, text, _, raw = entry
    is_ours = " + " in text or (", " in text and "," not in word) or analyses.tagged_morphs(text)
    if form == "plain" and is_ours:
        return Item(word, notation.parse(word, text))
    return Item(word, [analyses.parse_as_scored(text if raw is None else raw)])


def _parsed(
    source: Source,
    entries: Sequence[Entry],
    form: str,
    notation: Notation,
    spelled: bool,
    max_length: int,
) -> Iterator[Item]:
    parse = notation.parse if form == "plain" else analyses.PARSERS[form]
    misspelt, line = [], 0
    with source.blamed(lambda: line):
        for entry in entries:
            line, word, text = entry[:3]
            check_length(word, "token" if " " in word else "char", max_length)
            found: list[Morphs] = parse(word, text) if text else [("",)]
            if text and not spells(word, found[0]):
                found = _in_another_notation(word, text, form) or found
            if not all(0 < len(morphs) <= max(max_length, len(word)) for morphs in found):
                raise SvtoolsError(
                    f"an analysis of {quote(word)} is empty or has more morphs than --max-length; "
                    "correct it"
                )
            if form == "plain" and not spells(word, found[-1]):
                misspelt.append(line)
                if spelled:
                    raise SvtoolsError(
                        f"{quote(text)} does not spell {quote(word)}; the line may be cut off. "
                        "Write the morphs as pieces of the word's spelling"
                    )
            yield Item(word, found, *_roles(entry, found[0]))
    if entries and not source.ends_in_newline and misspelt == [line]:
        word, text = entries[-1].word, entries[-1].text
        if text and word.replace(" ", "").startswith("".join(found[-1]).replace(" ", "")):
            raise source.error("the last line is cut off; write the file again", line)


def _in_another_notation(word: str, text: str, form: str) -> list[Morphs] | None:
    """For a line whose notation is not that of most of the file, as when two files are joined."""
    if form != "morpho-challenge" and analyses.is_morpho_challenge(word, text):
        found = analyses.parse_morpho_challenge(word, text)
    elif form == "morpho-challenge" and analyses.is_sigmorphon(word, text):
        found = analyses.parse_sigmorphon(word, text)
    elif form != "plain" and not analyses.is_sigmorphon(word, text):
        found = Notation([]).parse(word, text)
    else:
        return None
    return found if spells(word, found[0]) else None


def _roles(entry: Entry, morphs: Morphs) -> tuple[tuple[str, ...], bool]:
    tagged = analyses.tagged_morphs(entry.text.split(", ")[0]) if entry.text[-1:].isupper() else []
    if len(tagged) == len(morphs) and "".join(morphs) != entry.text:
        return tuple(role for _, role in tagged), True
    roles = analyses.parse_roles(entry.roles, len(morphs))
    if roles is None:
        raise SvtoolsError(
            f"{quote(entry.roles)} is not a list of roles; give each morph one of PRE, STM and SUF"
        )
    if roles and len(roles) != len(morphs):
        raise SvtoolsError(
            f"{quote(entry.word)} has {len(morphs)} morph(s) but {len(roles)} role(s); "
            "give each morph one of PRE, STM and SUF"
        )
    return roles, False


def _detect_form(source: Source, entries: Sequence[Entry]) -> str:
    sigmorphon = [e.line for e in entries if analyses.is_sigmorphon(e.word, e.raw or e.text)]
    labelled = [
        e.line for e in entries if ":" in e.text and analyses.is_morpho_challenge(e.word, e.text)
    ]
    # A system's output may have a stray colon, or a stray mark.
    if min(len(sigmorphon), len(labelled)) > 0.01 * len(entries):
        raise source.error(
            "the file mixes @@ marks and :labels; choose sigmorphon or morpho-challenge "
            f"with {source.format_flag}",
            max(sigmorphon[0], labelled[0]),
        )
    top = entries[:100]
    numbers = (e for e in top if NUMBER_LIKE.fullmatch(e.text))
    if sum(e.text.replace(" ", "") != e.word for e in numbers) > len(top) / 2:
        raise source.error(
            "this is a word list, not a segmentation; run sv-segment on it", entries[0].line
        )
    if len(sigmorphon) > len(labelled):
        return "sigmorphon"
    return "morpho-challenge" if 2 * len(labelled) > len(entries) else "plain"


def write_segmentation(
    out: IO[bytes],
    words: Sequence[str],
    marked: Sequence[str],
    form: str = "plain",
    sep: str | None = None,
) -> None:
    """Write words, given each one again with a tab at every cut."""
    text = "\n".join(marked)
    if form == "plain" and words and " " not in text:
        joined = text.replace("\t", " " if sep is None else sep).split("\n")
        write_lines(out, map("\t".join, zip(words, joined, strict=True)))
    else:
        write_lines(
            out, (_line(word, cut, form, sep) for word, cut in zip(words, marked, strict=True))
        )


def _line(word: str, marked: str, form: str, sep: str | None) -> str:
    morphs = marked_morphs(marked)
    if form == "morfessor":
        # The word is not written, so its spaces have to stay in the morphs.
        ends = [0, *(boundaries(word, morphs) or ()), len(word)]
        return "1 " + " + ".join(word[start:stop] for start, stop in pairwise(ends))
    if form == "sigmorphon":
        return f"{word}\t{' @@'.join(morphs)}"
    return f"{word}\t{(analyses.separator(word) if sep is None else sep).join(morphs)}"
