"""What a lexicon adds to the segmenter. Usage: lexicons.py DATA BUILD

Each lexicon is a bare list of morphs from train.tsv, with no roles. Half a lexicon is tried too:
the longest morph of each word stands for a dictionary of stems, and the rest for a list of affixes.
"""

import sys
from collections import Counter
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from bench.measure import show
from bench.noise import show_gains
from bench.scoring import GROUPS, Scores, in_each, means, score, segment
from svtools.core.lexicon import Entry
from svtools.evaluation.gold import first_labels
from svtools.segmenter.learning.fitting import fit_model
from training.datasets import Language, pretrained_without, read_entries

LABELS = 100
_AFFIX_USES = 8


def measure(build: Path, language: Language) -> dict[str, Scores]:
    analyses = [found[0] for found in language.train.values()]
    uses = Counter(morph for morphs in analyses for morph in morphs)
    stems = {max(morphs, key=len) for morphs in analyses}
    stems = {morph for morph in stems if uses[morph] < _AFFIX_USES}
    step = max(len(language.train) // LABELS, 1)
    labels = first_labels(dict(list(language.train.items())[::step][:LABELS]))
    weights = pretrained_without(build, language.entry)

    def run(morphs: Iterable[str], is_labelled: bool = False) -> Scores:
        lexicon = [Entry(morph, morph) for morph in sorted(morphs)]
        model = fit_model(language.words, weights, labels if is_labelled else {}, lexicon=lexicon)
        return score(segment(model, language), language)

    return {
        "no lexicon": run([]),
        "all the morphs": run(uses),
        "only stems": run(stems),
        "only affixes": run(uses.keys() - stems),
        f"{LABELS} labels": run([], True),
        f"{LABELS} labels, and all the morphs": run(uses, True),
    }


def main(data: Path, build: Path, *names: str) -> None:
    full = [name for name, entry in read_entries(data).items() if entry.gold == "full"]
    results = in_each(partial(measure, build), data, names or full)
    systems = list(next(iter(results.values())))
    show("A lexicon", ["", *list(GROUPS)[:3]], (means(results, name)[:4] for name in systems))
    rows = ([e.name, *(found[name]["word"] for name in systems)] for e, found in results.items())
    show("Word F1 by language", ["", *systems], rows)
    none, *lexicons, labels, both = systems
    show_gains(results, [*((system, none) for system in lexicons), (both, labels)])


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:])
