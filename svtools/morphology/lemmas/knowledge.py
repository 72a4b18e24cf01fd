"""Gathering what some examples and a word list say about lemmas."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import TypeAlias

from svtools.core.wordlist import WordList
from svtools.morphology.lemmas.candidates import (
    BACK_LETTERS,
    FRONT_LETTERS,
    KNOWN,
    LONGEST_CLITIC,
    Clitic,
    Knowledge,
    Listed,
)
from svtools.morphology.lemmas.edits import NO_CHANGE, Change, EdgeChanges, Edit, edit_between
from svtools.morphology.lemmas.forms import FormTable

_MOST_EXAMPLES, _MOST_INFLECTIONS, _MOST_RELATIVES = 40_000, 8, 6
_FEWEST_HOSTS, _HOSTS_PER_WORD, _LEAST_SHARE = 3, 1 / 5000, 0.12

AffixCounts: TypeAlias = Callable[[str], int]
"""How often the segmenter has an affix, which is written as `un-` or `-ing`."""


def _examples(
    forms_of: Mapping[str, str], given: Mapping[str, str], counts: WordList
) -> dict[str, str]:
    """Those to learn edits from. Rare listed words come first, since new words are most like them.

    A dictionary's other forms are mostly ones that nobody uses, so they only fill up a small set.
    """
    examples = {form: given[form] for form in sorted(given, key=counts.__getitem__)}
    if len(examples) < _MOST_EXAMPLES // 4:
        step = sum(forms.count(" ") + 1 for forms in forms_of.values()) // _MOST_EXAMPLES + 1
        pairs = ((form, lemma) for lemma, forms in forms_of.items() for form in forms.split())
        examples |= islice(pairs, 0, None, step)
    return dict(islice(examples.items(), _MOST_EXAMPLES))


def _inflections(
    examples: Mapping[str, str], edits: Sequence[Edit]
) -> dict[str, list[tuple[str, str, int]]]:
    seen = defaultdict[str, Counter[Change]](Counter)
    for lemma, (front, (new, old)) in zip(examples.values(), edits, strict=True):
        if front == NO_CHANGE and new != old and len(old) <= 3:
            seen[lemma[-2:]][old, new] += 1
    return {
        end: [
            (*change, round(100 * times / (changes.total() + 1)))
            for change, times in changes.most_common(_MOST_INFLECTIONS)
        ]
        for end, changes in seen.items()
    }


def _clitic(
    words: Sequence[str], rest: slice, others: int, given: Mapping[str, str], as_affix: int
) -> Clitic:
    """`words` have a listed `rest`. So many `others` have the same letters, and are no examples."""
    hosts = [word[rest] for word in words if word not in given]
    known = [given[host] != host for host in hosts if host in given]
    same, examples = [0, 0], [0, 0]
    for word in filter(given.__contains__, words):
        is_inflected = (lemma := given.get(host := word[rest], host)) != host
        same[is_inflected] += lemma == given[word]
        examples[is_inflected] += 1
    shares = len(hosts) / (others + 1), sum(known) / (len(known) + 1)
    of_words, of_inflected = (round(100 * share) for share in shares)
    return Clitic(len(hosts), of_words, of_inflected, same, examples, as_affix)


def _clitics(listed: WordList, given: Mapping[str, str], affixes: AffixCounts) -> dict[str, Clitic]:
    least, clitics = max(_FEWEST_HOSTS, _HOSTS_PER_WORD * len(listed)), {}
    words, others = list(listed), [word for word in listed if word not in given]
    for size in range(1, LONGEST_CLITIC + 1):
        words, others = (
            [word for word in some if len(word) > size + 2] for some in (words, others)
        )
        for pattern, edge, rest in (
            ("-{}", slice(-size, None), slice(-size)),
            ("{}-", slice(size), slice(size, None)),
        ):
            with_host = defaultdict(list)
            for word in [word for word in words if word[rest] in listed]:
                with_host[word[edge]].append(word)
            with_edge = Counter([word[edge] for word in others])
            for letters, found in with_host.items():
                if len(found) >= max(least, _LEAST_SHARE * with_edge[letters]):
                    name = pattern.format(letters)
                    clitics[name] = _clitic(found, rest, with_edge[letters], given, affixes(name))
    return clitics


def _groups(stems: Mapping[str, str], given: Mapping[str, str], counts: WordList) -> dict[str, str]:
    members = defaultdict(list)
    for word in sorted(stems, key=lambda word: (len(word), -counts[word])):
        members[stems[word]].append(word)
    return {
        stem: "\t".join([words[0], *[given[w] for w in words if w in given][:_MOST_RELATIVES]])
        for stem, words in members.items()
    }


def gather(
    forms_of: Mapping[str, str],
    counts: WordList,
    stems: Mapping[str, str],
    affixes: AffixCounts,
) -> Knowledge:
    """Listed words that are no examples get no lemma yet."""
    words, rare = sorted(counts), max(min(counts.values(), default=1), 1)
    counts = {word: max(round(counts[word] / rare), 1) for word in words}
    given, paradigms = dict[str, str](), {}
    for lemma, text in forms_of.items():
        found = list(filter(counts.__contains__, forms := text.split()))
        given.update(dict.fromkeys(found, lemma))
        paradigms[lemma] = f"{len(forms)} {len(found)} {sum(map(counts.__getitem__, found))}"
    listed = Listed(
        dict(zip(words, range(len(words)), strict=True)),
        list(counts.values()),
        [given.get(word, word) for word in words],
        [KNOWN * (word in given) for word in words],
        [stems[word] for word in words if stems],
    )
    examples = _examples(forms_of, given, counts)
    edits = list(map(edit_between, examples, examples.values()))
    pairs = list(zip(examples, edits, strict=True))
    return Knowledge(
        listed,
        FormTable.of(forms_of),
        paradigms,
        EdgeChanges.of((form[: -BACK_LETTERS - 1 : -1], back) for form, (_, back) in pairs),
        EdgeChanges.of((form[:FRONT_LETTERS], front) for form, (front, _) in pairs),
        Counter("\t".join(front + back) for front, back in edits if front != NO_CHANGE),
        _inflections(examples, edits),
        _clitics(counts, given, affixes),
        _groups(stems, given, counts),
    )
