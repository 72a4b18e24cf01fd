"""The shipped weights come from this data and this training code, and stay accurate."""

import json
import sys
from importlib.util import find_spec

import pytest
import toy
from running import DATA, ROOT, needs_data, shell

import svtools
from recipes.repositories import read_pairs
from svtools.models.shipped import pretrained_from
from svtools.segmenter.learning.fitting import fit_model
from training import provenance


@pytest.mark.parametrize(
    "folder, modules",
    [
        ("segmenter/learning/pretrained", provenance.SEGMENTER_MODULES),
        ("morphology", provenance.MORPHOLOGY_MODULES),
    ],
)
def test_the_weights_record_the_present_data_and_settings(folder, modules):
    record = json.loads((ROOT / "svtools" / folder / "weights.json").read_text())["training"]
    checksum = provenance.data_checksum(read_pairs(ROOT / "recipes" / "checksums.tsv"))
    expected = {"data_sha256": checksum, "settings": provenance.settings(modules)}
    assert record == expected, "run make model"


@pytest.mark.skipif(not find_spec("optax"), reason="needs the extra named training")
@pytest.mark.slow
def test_a_tiny_run_learns_to_cut_another_language(tmp_path):
    rows = ["folder\tlanguage\tgold\ttext"]
    for seed, name in enumerate(("one", "two", "three"), 1):
        gold = list(toy.analyses(60 * seed, seed).items())
        (folder := tmp_path / name).mkdir()
        counted = (f"{word}\t{1 + 900 // rank}\n" for rank, (word, _) in enumerate(gold, 1))
        (folder / "words.tsv").write_text("".join(counted))
        for offset, part in enumerate(("train", "dev")):
            (folder / f"{part}.tsv").write_text(toy.gold_text(dict(gold[offset::2])))
        rows.append(f"{name}\t{name}\tfull\tyes")
    (tmp_path / "languages.tsv").write_text("\n".join(rows))
    line = f"'{sys.executable}' -m training.segmenter_weights . made all"
    done = shell(line, tmp_path, OPENBLAS_NUM_THREADS="1")
    assert done.status == 0, done.err
    weights = json.loads((tmp_path / "made" / "all.json").read_text())
    assert [known[0] for known in weights["known"]] == ["one", "two", "three"]
    unseen = {word[::-1]: [m[::-1] for m in ms[::-1]] for word, ms in toy.analyses(100).items()}
    model = fit_model(dict.fromkeys(unseen, 1), pretrained_from(weights | {"known": []}), {})
    assert svtools.evaluate(model.segment(list(unseen)), unseen).f1 > 0.8


FLOORS = {"tur": (0.84, 0.89), "ntu": (0.86, 0.89), "lez": (0.66, 0.79), "ots": (0.84, 0.90)}
"""As an unknown and as a known language. These weights have seen the gold, so the figures only
guard against a fault, and are no measure of accuracy.
"""


@needs_data
@pytest.mark.parametrize("name", FLOORS)
def test_floors_in_real_languages(name):
    words, gold = svtools.read_words(DATA / name / "words.tsv"), DATA / name / "dev.tsv"
    analyses = svtools.read_gold(gold)
    for generic, floor in zip((True, False), FLOORS[name], strict=True):
        model = svtools.fit(words, generic=generic)
        assert svtools.evaluate(model.segment(analyses), analyses).f1 > floor


@needs_data
@pytest.mark.filterwarnings("ignore::svtools.SvtoolsWarning")
def test_a_floor_in_a_language_that_was_not_trained_on():
    gold = svtools.read_gold(DATA / "glossed" / "ddo" / "train.igt")
    spelled = {word: found for word, found in gold.items() if "".join(found[0]) == word}
    assert svtools.evaluate(svtools.fit(list(gold)).segment(spelled), spelled).f1 > 0.74
