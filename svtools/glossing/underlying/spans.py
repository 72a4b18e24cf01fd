"""Dividing a word's letters among its underlying morphs.

Unlike a label for the segmenter, the result has no doubtful gaps. Where two morphs could claim a
letter the later one gets it, so that one spelling change is always described in one way.

>>> find_spans("stopped", ["stop", "ed"]), find_spans("hoped", ["hope", "ed"])
(('stopp', 'ed'), ('hop', 'ed'))
>>> find_spans("sheep", ["sheep", "Ø"])
('sheep', '')
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from svtools.core.segmentation import Morphs
from svtools.evaluation.aligning import edit_costs

_MOST_CELLS = 10_000


def _by_edit_distance(letters: str, forms: Sequence[str]) -> list[str]:
    joined = "".join(forms)
    if len(joined) * len(letters) > _MOST_CELLS:
        return [letters, *[""] * (len(forms) - 1)]
    before, after = edit_costs(joined, letters), edit_costs(joined[::-1], letters[::-1])
    cuts = [0]
    for edge in accumulate(map(len, forms[:-1])):
        costs = [a + b for a, b in zip(before[edge], reversed(after[-1 - edge]), strict=True)]
        # The first morph always gets a letter.
        cuts.append(min(range(max(cuts[-1], 1), len(letters) + 1), key=costs.__getitem__))
    return [letters[start:stop] for start, stop in pairwise([*cuts, len(letters)])]


def find_spans(word: str, forms: Sequence[str]) -> Morphs:
    """Return a piece of the word for each form. A morph that is not written gets an empty one."""
    first, last, rest = 0, len(forms) - 1, word
    while last > 0 and rest.endswith(forms[last]) and len(rest) > len(forms[last]):
        rest, last = rest.removesuffix(forms[last]), last - 1
    while first < last and rest.startswith(forms[first]) and len(rest) > len(forms[first]):
        rest, first = rest.removeprefix(forms[first]), first + 1
    middle = [rest] if first == last else _by_edit_distance(rest, forms[first : last + 1])
    return (*forms[:first], *middle, *forms[last + 1 :])
