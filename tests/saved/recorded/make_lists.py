"""Write the made-up lists and texts from which the models in this folder were learned.

They have what the repairs and rules of a saved model need: stems that change, compounds, capitals,
numbers, hyphens and apostrophes. One language has suffixes, and the other is its mirror image.
"""

import random
from pathlib import Path

draw = random.Random(3)
ENDINGS = ["", "s", "ed", "ing", "er", "er s", "able", "ment", "ment s"]
GLOSSES = {"s": "PL", "ed": "PST", "ing": "PROG", "er": "AGT", "able": "ABL", "ment": "NMLZ"}


def root():
    onsets = draw.choices("bcdfghklmnprstvwž", k=draw.choice([1, 2, 2]))
    return "".join(c + draw.choice("aeiouá") for c in onsets) + draw.choice([*"dgklmnptv", "ke"])


def inflected(start, ending):
    """The surface morphs and the underlying ones. A stem changes before a vowel."""
    *before, stem = start
    if ending[:1] in ("e", "i", "a"):
        stem = {"e": stem[:-1], "p": stem[:-1] + "b", "g": stem + "g"}.get(stem[-1], stem)
    return [*before, stem, *ending.split()], [*start, *ending.split()]


def words_of(roots):
    starts = [[one] for one in roots]
    starts += [[draw.choice(["un", "re"]), one] for one in roots[::4]]
    starts += [[draw.choice(roots), one] for one in roots[::5]]
    pairs = [inflected(s, ending) for s in starts for ending in ENDINGS if draw.random() < 0.6]
    return {"".join(pair[0]): pair for pair in pairs}


def odd_words(roots):
    for one in roots:
        number = draw.randrange(10, 99999)
        yield from (f"{one}'s", f"{one.title()}'ya", f"{one}ing’s", f"{one}-{draw.choice(roots)}s")
        yield from (f"{number}s", f"{one}{number}", f"{number}'de", f"3.{number}ing", f"l'{one}")
        yield from (f"{one}ed".title(), f"{one}ers".upper(), f"{one[:-1]}bing".title())


def write(name, lines):
    Path(name).write_text("".join(f"{line}\n" for line in lines))


def counted(words):
    return [f"{w}\t{1 + 5000 // n}" for n, w in enumerate(draw.sample(words, len(words)), 1)]


def sentence(words):
    chosen = draw.sample(list(words), 5)
    lines = [" ".join(chosen).capitalize() + ".", " ".join("-".join(words[w][1]) for w in chosen)]
    glosses = [[GLOSSES.get(m, m[::-1]) for m in words[word][1]] for word in chosen]
    # The same ending means two things, by the word before it.
    for at in range(1, len(chosen)):
        if glosses[at][-1] == "PL" and chosen[at - 1].endswith(("er", "s")):
            glosses[at][-1] = "3SG"
    return [*lines, " ".join(map("-".join, glosses))]


roots, new_roots = [root() for _ in range(220)], [root() for _ in range(12)]
words = words_of(roots)
listed = [*words, *odd_words(roots[:12])]
asked = [*listed[::16], *words_of(roots[:24]), *words_of(new_roots)]
asked += [*odd_words([*roots[10:16], *new_roots[:6]])]
asked += [draw.choice(roots) + word for word in list(words)[::60]]
asked = list(dict.fromkeys(asked))
write("list.tsv", counted(listed))
write("mirrored.tsv", counted([word.lower()[::-1] for word in listed]))
write("short.tsv", list(words)[:60])
write("tokens.tsv", (" ".join(word) for word in list(words)[:500]))
write("asked.txt", asked)
write("asked-mirrored.txt", (word.lower()[::-1] for word in asked[::2]))
write("asked-tokens.txt", (" ".join(word) for word in asked[::4]))
write("text.txt", (", ".join(asked[at : at + 8]) + "." for at in range(0, len(asked), 8)))
gold = [(word, words[word][1]) for word in list(words)[::9]]
roles = {**dict.fromkeys(GLOSSES, "SUF"), "un": "PRE", "re": "PRE"}
write(
    "gold.tsv", (f"{w}\t{' '.join(m)}\t{' '.join(roles.get(x, 'STM') for x in m)}" for w, m in gold)
)
affixes = ["un-\tnu", *(f"-{morph}\t{gloss}" for morph, gloss in GLOSSES.items())]
write("lexicon.tsv", [*affixes, *(f"{one}\t{one[::-1]}" for one in [*roots[::2], *new_roots[::2]])])
some = dict(list(words.items())[:700])
write("texts.igt", ("\\t {}\n\\m {}\n\\g {}\n".format(*sentence(some)) for _ in range(150)))
write("story.txt", (sentence(some | words_of(new_roots))[0] for _ in range(40)))
