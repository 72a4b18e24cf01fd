"""Putting examples of lemmas into the spelling by which words are looked up.

Several spellings can fold into one key: German `reden` is a verb, and `Reden` the plural of `Rede`.
The key then has one lemma in the table of forms, and the others are kept as its rivals.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import groupby
from typing import NamedTuple

_NO_WORD = re.compile(r"\s|^$|^-|[-.]$")


class Examples(NamedTuple):
    forms_of: dict[str, str]
    """The forms of each lemma, with spaces between them."""
    rivals: dict[str, dict[str, str]]
    """For a key that has several lemmas: the lemma of each of its spellings."""
    spellings: dict[str, str]
    """The small letters of each lemma, where those are not its key."""


def fold_examples(
    lemmas: Mapping[str, str], lower: Callable[[str], str], respell: Callable[[str], str]
) -> Examples:
    """`lower` and `respell` take several words at once. A lemma is also a form of itself."""
    runs = defaultdict(list)
    # A dictionary has millions of forms in sorted order, so most are handled in runs.
    for lemma, run in groupby(lemmas, lemmas.__getitem__):
        runs[lemma].append("\n".join(run))
    forms_of, spellings = defaultdict(list), dict[str, str]()
    moved, odd = dict[str, str](), dict[str, str]()
    clashes = defaultdict[str, dict[str, str]](dict)
    for written, parts in runs.items():
        if _NO_WORD.search(written):
            continue
        text = "\n".join(parts if lemmas.get(written) else [*parts, written])
        if " " in text or "\t" in text or "\xa0" in text:
            text = "\n".join(form for form in text.split("\n") if len(form.split()) == 1)
        lemma, keys = respell(small := lower(written)), respell(lower(text))
        if small != lemma:
            spellings.setdefault(lemma, small)
        if keys == text:
            forms_of[lemma].append(text)
            continue
        own = []
        for form, key in zip(text.split("\n"), keys.split("\n"), strict=False):
            if form == key:
                own.append(key)
            elif key in moved:
                clashes[key] |= {odd.get(key, key.capitalize()): moved[key], form: lemma}
            elif (plain := lemmas.get(key, key in runs and key)) and not _NO_WORD.search(plain):
                clashes[key] |= {key: respell(lower(plain)), form: lemma}
            elif key:
                own.append(key)
                moved[key] = lemma
                if form != key.capitalize():
                    odd[key] = form
        forms_of[lemma].append("\n".join(own))
    rivals = {key: found for key, found in clashes.items() if len(set(found.values())) > 1}
    joined = {lemma: " ".join(parts).replace("\n", " ") for lemma, parts in forms_of.items()}
    # Where both spellings are lemmas, as Masse and Maße could be, the plain one stands.
    kept = {key: small for key, small in spellings.items() if runs.keys().isdisjoint(_cases(key))}
    return Examples(joined, rivals, kept)


def _cases(key: str) -> tuple[str, str]:
    return key, key.capitalize()
