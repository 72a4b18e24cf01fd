"""Draw the words to label for a ready-made language: python -m training.draw_words CODE [DRAWS]

Writes word<TAB>part, where the part is `learned` or `held-out`. The commonest words come first,
and are all learned from. The rest are drawn evenly over the logarithm of their rank, and every
fourth of those is held out. More draws only add words at the end.
"""

import math
import random
import sys
import unicodedata
from collections import Counter

from svtools.languages.sources import language_list

COMMONEST = 600
DRAWS = 1400
HELD_OUT_EVERY = 4


def script_of(word: str) -> str:
    return unicodedata.name(word[0], "").partition(" ")[0]


def draw(code: str, draws: int = DRAWS) -> dict[str, str]:
    """Map each drawn word to its part. Words in a script foreign to the language are left out."""
    listed = list(language_list(code))
    [(script, _)] = Counter(map(script_of, listed[:COMMONEST])).most_common(1)
    words = [word for word in listed if script_of(word) == script]
    generator = random.Random(code)
    # Sorting by an exponential variate times the rank samples with a weight of 1 / rank.
    keys = {
        word: -math.log(1 - generator.random()) * rank
        for rank, word in enumerate(words[COMMONEST:], COMMONEST + 1)
    }
    drawn = sorted(keys, key=keys.__getitem__)[:draws]
    return dict.fromkeys(words[:COMMONEST], "learned") | {
        word: "learned" if number % HELD_OUT_EVERY else "held-out"
        for number, word in enumerate(drawn, 1)
    }


if __name__ == "__main__":
    for word, part in draw(sys.argv[1], *map(int, sys.argv[2:])).items():
        print(word, part, sep="\t")
