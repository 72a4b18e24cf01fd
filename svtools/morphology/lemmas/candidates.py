"""The possible lemmas of a word, each with features that name no letter.

A lemma is proposed by an edit that suits the word's edges, by the lemma of its last part as a
compound, by the lemma of what is left without a clitic, and by the words that share its stem.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

from svtools.morphology.lemmas.edits import NO_CHANGE, EdgeChanges, Edit, edit_between
from svtools.morphology.lemmas.forms import FormTable

BACK_LETTERS, FRONT_LETTERS, LONGEST_CLITIC = 9, 6, 7
KNOWN = 100
"""The certainty of a lemma that an example gives. That of a guess is its percentage, up to 99."""
_LEAST_CHANCE, _MOST_EDITS, _SHORTEST_HEAD, _FLOOR = 0.004, 8, 3, 1e-4


class Listed(NamedTuple):
    """What is known of each word of the list, in columns."""

    place: Mapping[str, int]
    counts: Sequence[int]
    """As multiples of the count of a rare word."""
    lemmas: list[str]
    certainty: list[int]
    stems: Sequence[str]
    """Those that the segmenter found with no examples. It is empty if there is a dictionary."""


class Clitic(NamedTuple):
    """Some letters at the edge of listed words, without which those are still words."""

    hosts: int
    of_words: int
    """The percentage of the words with these letters that they leave as a word."""
    of_inflected: int
    """The percentage of those hosts that are inflected forms. All three leave the examples out."""
    same_lemma: Sequence[int]
    examples: Sequence[int]
    """The examples that have their host's lemma, and all: on other hosts, and on inflected ones."""
    as_affix: int
    """How often the segmenter has these letters as an affix on this side."""


@dataclass(frozen=True)
class Knowledge:
    """All that the examples and the list say. Every word in it is case-folded and respelled."""

    listed: Listed
    forms: FormTable
    paradigms: Mapping[str, str]
    """For each lemma of the examples: its number of forms, of listed forms, and their count."""
    backs: EdgeChanges
    fronts: EdgeChanges
    circumfixes: Mapping[str, int]
    """How often each edit that changes the start was seen, with tabs between its four parts."""
    inflections: Mapping[str, Sequence[tuple[str, str, int]]]
    """By a lemma's last two letters, the usual changes to its end, with their percentages."""
    clitics: Mapping[str, Clitic]
    """Under their letters, with a hyphen on the side of the host."""
    groups: Mapping[str, str]
    """For each stem: its shortest word, and the lemma of each of its examples, between tabs."""


class Word(NamedTuple):
    form: str
    stem: str = ""
    cuts: Sequence[int] = ()
    """The segmenter's stem and cuts. They are not asked for if there is a dictionary."""
    entries: Sequence[str] = ()
    """The lemmas that a dictionary gives it: first as it is spelled, then with a capital."""


_NO_HOST = (0.0,) * 10
_NO_HEAD = (0.0,) * 4
FEATURES = 52


def _edited(form: str, knowledge: Knowledge) -> Iterator[tuple[str, Edit]]:
    backs = knowledge.backs.chances(form[: -BACK_LETTERS - 1 : -1])[0]
    fronts = knowledge.fronts.chances(form[:FRONT_LETTERS])[0]
    for rank, (front, front_chance) in enumerate(fronts.items()):
        for back, chance in list(backs.items())[: _MOST_EDITS >> min(rank, 2)]:
            if chance * front_chance < _LEAST_CHANCE:
                break
            if len(core := form[len(front[0]) : len(form) - len(back[0])]) > (rank > 0):
                yield front[1] + core + back[1], (front, back)


def _lemma_of_part(part: str, knowledge: Knowledge, may_be_rare: bool) -> tuple[str, int, int]:
    """A shorter word's lemma, its certainty, and the word's count. The lemma may be empty."""
    listed = knowledge.listed
    if (at := listed.place.get(part)) is not None and listed.certainty[at]:
        return listed.lemmas[at], listed.certainty[at], listed.counts[at]
    return (may_be_rare and knowledge.forms.lemma(part)) or "", KNOWN, 0


def _heads(form: str, knowledge: Knowledge) -> Iterator[tuple[str, tuple[float, ...]]]:
    """A compound inflects as its last part does. The two longest such parts are tried."""
    found, place = 0, knowledge.listed.place
    for at in range(2, len(form) - _SHORTEST_HEAD + 1):
        has_first = form[:at] in place or form[: at - 1] in place
        if not (form[at:] in place or (has_first and 3 < at < len(form) - 4)):
            continue
        lemma, certainty, count = _lemma_of_part(form[at:], knowledge, True)
        if lemma and certainty > KNOWN // 2:
            size, first = log(len(form) - at), has_first * min(at, 6) / 4
            yield form[:at] + lemma, (size, certainty / KNOWN, log(1 + count) / 4, first)
            if (found := found + 1) == 2:
                return


def _hosts(form: str, knowledge: Knowledge) -> Iterator[tuple[str, tuple[float, ...]]]:
    """A word with a clitic, or with one more ending, has the lemma of the rest."""
    for size in range(1, min(LONGEST_CLITIC, len(form) - 2) + 1):
        sides = (f"-{form[-size:]}", form[:-size]), (f"{form[:size]}-", form[size:])
        for is_first, (name, host) in enumerate(sides):
            if (clitic := knowledge.clitics.get(name)) is None:
                continue
            lemma, certainty, _ = _lemma_of_part(host, knowledge, not is_first)
            if not lemma:
                continue
            same, examples = clitic.same_lemma[host != lemma], clitic.examples[host != lemma]
            yield (
                lemma,
                (
                    (same + 0.5) / (examples + 1),
                    certainty / KNOWN,
                    log(1 + examples) / 4,
                    log(1 + clitic.hosts) / 4,
                    clitic.of_words / 100,
                    clitic.of_inflected / 100,
                    log(1 + clitic.as_affix) / 4,
                    log(size),
                    is_first,
                    host != lemma,
                ),
            )


def _support(form: str, lemma: str, knowledge: Knowledge) -> float:
    """How many of the lemma's usual forms are listed, other than this one, weighed by use."""
    place, total = knowledge.listed.place, 0
    for old, new, share in knowledge.inflections.get(lemma[-2:], ()):
        if lemma.endswith(old):
            inflected = lemma[: len(lemma) - len(old)] + new
            total += share * (inflected in place and inflected != form)
    return total / 100


def candidates(word: Word, knowledge: Knowledge) -> tuple[list[str], list[Sequence[float]]]:
    """The possible lemmas, the word itself first, and a row of FEATURES for each."""
    form, listed = word.form, knowledge.listed
    edits: dict[str, Edit | None] = {form: (NO_CHANGE, NO_CHANGE)}
    for lemma, edit in _edited(form, knowledge):
        edits.setdefault(lemma, edit)
    heads = dict(reversed(list(_heads(form, knowledge))))
    hosts = dict(sorted(_hosts(form, knowledge), key=lambda pair: pair[1][0] * pair[1][1]))
    shortest, *relatives = knowledge.groups.get(word.stem, "").split("\t")
    # An edit may only lead to another inflected form, such as a participle.
    steps = (listed.place.get(lemma) for lemma in (*edits, *hosts) if lemma != form)
    onward = [listed.lemmas[at] for at in steps if at is not None and listed.certainty[at] == KNOWN]
    starts = [form[:at] for at in word.cuts if at > 1]
    for lemma in (*word.entries, *onward, *heads, *hosts, *relatives, shortest, word.stem, *starts):
        if lemma:
            edits.setdefault(lemma, None)
    backs, seen = knowledge.backs.chances(form[: -BACK_LETTERS - 1 : -1])
    fronts = knowledge.fronts.chances(form[:FRONT_LETTERS])[0]
    count = 0 if (own := listed.place.get(form)) is None else listed.counts[own]
    of_word = (
        log(1 + count) / 4,
        log(len(form)) - 2,
        seen / 4,
        log(1 + len(knowledge.backs.edges)) / 3 - 2,
        bool(word.entries),
        bool(relatives),
    )
    rows: list[Sequence[float]] = []
    for lemma, proposed in edits.items():
        front, back = proposed or edit_between(form, lemma)
        at = listed.place.get(lemma)
        lemma_count = 0 if at is None else listed.counts[at]
        is_known = at is not None and listed.certainty[at] == KNOWN and lemma != form
        forms, listed_forms, total = map(int, knowledge.paradigms.get(lemma, "0 0 0").split())
        if lemma in word.entries:  # The word is no evidence for its own entry.
            listed_forms, total = max(listed_forms - 1, 0), max(total - count, 0)
        as_lemma = knowledge.backs.chances(lemma[: -BACK_LETTERS - 1 : -1])[0].get(NO_CHANGE, 0)
        edge = len(form) - len(back[0])
        rows.append(
            (
                *of_word,
                lemma == form,
                log(backs.get(back, 0) + _FLOOR) / 4 + 1,
                backs.get(back, 0),
                log(fronts.get(front, 0) + _FLOOR) / 4,
                front != NO_CHANGE,
                log(1 + knowledge.circumfixes.get("\t".join(front + back), 0)) / 3,
                log(1 + len(back[0])),
                log(1 + len(back[1])),
                min(len(lemma), 6) / 2 - 2,
                at is not None,
                log(1 + lemma_count) / 4,
                log((1 + lemma_count) / (1 + count)) / 3,
                is_known,
                is_known and listed.lemmas[at or 0] != lemma,
                forms > 0,
                log(1 + forms) / 3,
                log(1 + listed_forms) / 2,
                log(1 + total) / 5,
                log((1 + total) / (1 + count)) / 3,
                log(as_lemma + 0.01) / 3,
                as_lemma,
                _support(form, lemma, knowledge),
                lemma in word.entries[:1],
                lemma in word.entries[1:],
                min(onward.count(lemma), 3) / 2,
                *heads.get(lemma, _NO_HEAD),
                *hosts.get(lemma, _NO_HOST),
                lemma == shortest,
                lemma == word.stem,
                relatives.count(lemma) / (len(relatives) + 0.5),
                at is not None and bool(listed.stems) and listed.stems[at] == word.stem,
                edge in word.cuts,
                len(front[0]) in word.cuts,
                sum(cut > edge for cut in word.cuts) / 2,
            )
        )
    return list(edits), rows
