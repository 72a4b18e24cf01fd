"""Train the weights that sv-segment ships, and others without each language for scoring it.

Usage: segmenter_weights.py DATA FOLDER [all|FOLD]...

Writes FOLDER/all.json and FOLDER/without-FOLD.json. Nothing in the latter, down to the choice of
the cut, is fitted to the gold of that fold's languages. FOLDER/knowing-FOLD.json adds corrections
for those languages, which have not seen the words of their dev.tsv.
"""

import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from itertools import repeat
from pathlib import Path

from svtools.core.casing import CASINGS, fold
from svtools.core.network import FeatureRows, Network
from svtools.core.parallel import in_processes
from svtools.models.shipped import pretrained_data
from svtools.segmenter.learning.features.counts import commonness
from svtools.segmenter.learning.pretrained.networks import Pretrained, second_rows
from training.corrections import corrections
from training.cuts import fit_cut
from training.datasets import FOLDS, read_entries, read_language
from training.lists import TrainingList, prepare, score_list
from training.provenance import SEGMENTER_MODULES, training_record
from training.variants import from_corpus, variants


def at_gold(one: TrainingList, rows: FeatureRows) -> FeatureRows:
    return {name: row[one.rows] for name, row in rows.items()}


def all_rows(one: TrainingList, first: Network) -> FeatureRows:
    scores = first.log_odds(one.features, one.contexts.gaps.inner)
    return one.features | second_rows(one.contexts, commonness(one.list_counts).level, scores)


def fit_pretrained(lists: Sequence[TrainingList], corrects: bool = True) -> Pretrained:
    """With `corrects`, each fully analysed language becomes a known one."""
    # JAX starts threads, so it is loaded only after the workers have been forked.
    from training.segmenter_network import train

    first = train(lists, [at_gold(one, one.features) for one in lists])
    rows = [all_rows(one, first) for one in lists]
    second = train(lists, list(map(at_gold, lists, rows)))
    scored = list(map(score_list, lists, rows, repeat(second)))
    pretrained = Pretrained(first, second, fit_cut(scored))
    return replace(pretrained, known=list(corrections(scored, pretrained)) if corrects else [])


def main(data: Path, folder: Path, wanted: Sequence[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lists: list[TrainingList] = []
    scored_words, record = {}, training_record(data, SEGMENTER_MODULES)
    for name in read_entries(data):
        language = read_language(data, name)
        lists += map(prepare, [*variants(language), *from_corpus(data, language)])
        forms = {fold(word, casing) for word in language.dev for casing in CASINGS}
        scored_words[language.entry] = forms

    def save(name: str, pretrained: Pretrained) -> None:
        text = json.dumps(pretrained_data(pretrained) | {"training": record}, separators=(",", ":"))
        (folder / f"{name}.json").write_text(text + "\n")

    def write(part: str) -> str:
        pretrained = fit_pretrained([one for one in lists if str(one.entry.fold) != part])
        save("all" if part == "all" else f"without-{part}", pretrained)
        if held := [one for one in lists if str(one.entry.fold) == part]:
            known = list(pretrained.known)
            for name in dict.fromkeys(one.entry.language for one in held):
                own = [one for one in held if one.entry.language == name]
                withheld = {word for one in own for word in scored_words[one.entry]}
                scored = [
                    score_list(one, all_rows(one, pretrained.first), pretrained.second)
                    for one in own
                ]
                known += corrections(scored, pretrained, withheld)
            save(f"knowing-{part}", replace(pretrained, known=known))
        return f"{part}: cut slopes {pretrained.cut.slopes}, tilts {pretrained.cut.tilts}"

    for report in in_processes(write, wanted or ["all", *map(str, range(FOLDS))]):
        print(report, file=sys.stderr)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
