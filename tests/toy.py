"""A made-up language, whose boundaries are known because its words are built from morphs."""

import random

from svtools.core.segmentation import boundaries, split_at

SUFFIXES = [
    (),
    ("s",),
    ("ed",),
    ("ing",),
    ("er",),
    ("er", "s"),
    ("able",),
    ("ment",),
    ("ment", "s"),
]
INFLECTIONS = ("s", "ed", "ing")


def analyses(stems=450, seed=0):
    draw = random.Random(seed)
    roots = ["walk", "talk", "read"]
    while len(roots) < stems:
        onsets = draw.choices("bcdfghklmnprstvw", k=draw.choice([1, 2, 2]))
        roots.append("".join(c + draw.choice("aeiou") for c in onsets) + draw.choice("bdfgklmnptv"))
    return {
        "".join(morphs): morphs
        for index, root in enumerate(roots)
        for prefix in ((), ("un",), ("re",))
        for suffix in SUFFIXES
        if (index < 3 and not prefix) or (index >= 3 and draw.random() < (0.12 if prefix else 0.7))
        for morphs in [(*prefix, root, *suffix)]
    }


def spoiled(gold, rate, seed):
    """The output of a system that gets each gap wrong with this probability."""
    draw = random.Random(seed)
    wrong = {word: {at for at in range(1, len(word)) if draw.random() < rate} for word in gold}
    return {w: split_at(w, sorted(set(boundaries(w, gold[w])) ^ wrong[w])) for w in gold}


def gold_text(gold):
    return "".join(f"{word}\t{' '.join(morphs)}\n" for word, morphs in gold.items())


def corpus(gold, sentences=6000):
    """Each ending has its own neighbours, so words of one form are similar."""
    draw, words = random.Random(1), list(gold)
    frames = {"s": "the {} are", "ed": "she {} it", "ing": "is {} now", "er": "a {} came"}
    chosen = [*words, *draw.choices(words, k=sentences)]
    return "".join(
        frames.get(gold[w][-1], "to {} well").format(w).capitalize() + ".\n" for w in chosen
    )
