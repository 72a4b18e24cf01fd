"""The model-labelled words, and what the package ships that was learned from them."""

import numpy as np
import pytest
from running import ROOT, shell

from svtools.core.segmentation import ROLES
from svtools.languages import fitted
from svtools.languages.frequencies import LANGUAGES
from svtools.languages.sources import labels_path, sources_stamp
from svtools.segmenter.runtime.probabilities import CERTAIN, CutProbabilities
from svtools.segmenter.runtime.repair import settle_split_cuts

CODES = [code for code in LANGUAGES if code not in ("ja", "vi", "zh")]


def rows(path):
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()]


@pytest.mark.parametrize("code", CODES)
def test_each_analysis_spells_its_word(code):
    learned, held_out = rows(labels_path(code)), rows(ROOT / "bench" / "held_out" / f"{code}.tsv")
    for word, morphs, roles in learned + held_out:
        assert morphs.replace(" ", "") == word and len(morphs.split(" ")) == len(roles.split(" "))
        assert "STM" in roles and set(roles.split(" ")) <= set(ROLES), word
    assert len(learned) >= 1500 and len(held_out) >= 300
    assert len({row[0].lower() for row in learned + held_out}) == len(learned) + len(held_out)


@pytest.mark.parametrize("code", CODES)
def test_what_is_shipped_was_learned_from_these_labels(code):
    found = fitted.read_fitted(code)
    assert found.sources == sources_stamp(code) and found.layers, "run make languages"


@pytest.mark.slow
def test_learning_again_gives_what_is_shipped():
    pytest.importorskip("simplemma")
    from svtools.languages.building import Builder

    builder = Builder("hi")
    shipped = builder.shipped()
    cuts = [fitted.from_steps(one.steps) > CERTAIN // 2 for one in (shipped, builder.learn_cuts())]
    # Another processor's rounding moves a few cuts.
    assert (cuts[0] & cuts[1]).sum() > 0.95 * (cuts[0] | cuts[1]).sum()
    assert builder.finish(shipped)[1].entries == shipped.entries, "run make languages"


def test_shipped_probabilities_keep_their_side_of_every_tenth():
    levels = np.arange(CERTAIN + 1)
    kept = fitted.from_steps(fitted.to_steps(levels))
    for least in range(1, CERTAIN - 1, (CERTAIN - 1) // 10):
        assert ((kept >= least) == (levels >= least)).all()


@pytest.mark.parametrize(
    ("prob", "cuts"),
    [([0.46, 0.38, 0], [1]), ([0.1, 0.42, 0.42], [2]), ([0.3, 0.3, 0], []), ([0.9, 0.45, 0], [1])],
)
def test_a_split_probability_gives_the_likelier_cut(prob, cuts):
    scored = CutProbabilities(["abcd"], np.array([0, *(1 + p * (CERTAIN - 1) for p in prob)], "u2"))
    settle_split_cuts(scored)
    assert scored.cuts(0.5) == [cuts]


@pytest.mark.slow
def test_the_labels_and_the_details_are_listed(tmp_path):
    assert shell("svtools languages --labels Spanish", tmp_path).rows == rows(labels_path("es"))
    assert shell("svtools languages --labels zh", tmp_path).refused("no labelled words")
    header, *details = shell("svtools languages --details", tmp_path).rows
    against = {row[0]: row[header.index("against")] for row in details}
    assert [against[c] for c in ("en", "es", "zh")] == [
        "people's gold",
        "model labels",
        "not measured",
    ]
    manual = (ROOT / "docs" / "languages.md").read_text("utf-8")
    assert all(f"{row[0]} {row[2]}" in manual for row in details if row[2])
