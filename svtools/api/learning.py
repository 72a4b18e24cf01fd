"""Tuning a rule and fitting the published classifier, by the code that the commands run."""

import math
import os
from collections.abc import Sequence

from svtools.api.arguments import Analyses, Path, checked_gold, checked_text, checked_whole
from svtools.api.table import Table, Tabular, as_table, check_numbers
from svtools.core.errors import SvtoolsError
from svtools.cutting import classifier as linear
from svtools.cutting.presets import usual_features
from svtools.cutting.rules import Rule, parse_features, parse_rule
from svtools.cutting.tuning import Tuning, tune_rule
from svtools.evaluation.gold import gold_labels
from svtools.evaluation.labels import Labels
from svtools.evaluation.metrics import Score
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.models.classifier import read_classifier, write_classifier


class Classifier:
    """A linear classifier over a table's columns. `train` makes one, and `predict` applies it.

    Attributes:
        weights: What a unit of each feature adds to the log-odds of a boundary.
        intercept: The log-odds where every feature is 0.
        held_out: The cross-validated score, if `train` was given folds.
    """

    def __init__(self, _model: linear.Classifier, _held_out: Score | None = None) -> None:
        self._model, self.held_out = _model, _held_out

    @property
    def weights(self) -> dict[str, float]:
        features = (feature.text for feature in self._model.features)
        return dict(zip(features, self._model.weights, strict=True))

    @property
    def intercept(self) -> float:
        return self._model.intercept

    def __repr__(self) -> str:
        return f"<svtools.Classifier: {self._model.method}, on {', '.join(self.weights)}>"

    def save(self, path: Path) -> None:
        """Write the file that sv-train writes, for sv-predict or `predict`.

        Args:
            path: The file, which appears only when it is whole.
        """
        with open_output(path) as out:
            write_classifier(out, self._model)


def _table_for(table: Tabular, rules: Sequence[Rule]) -> Table:
    table = as_table(table)
    for rule in rules:
        rule.check_columns(list(table))
        check_numbers(table, rule.columns)
    return table


def _labels(table: Table, gold: Analyses) -> Labels:
    return Labels(table, gold_labels(checked_gold(gold)))


def tune(table: Tabular, gold: Analyses, rule: str, *, folds: int = 10, seed: int = 0) -> Tuning:
    """Find the thresholds that give a rule its best boundary F1, as sv-tune does.

    Args:
        table: A table from `count` or `normalize`, or a data frame of one.
        gold: Each word's correct morphs, or a list of alternatives.
        rule: A rule with a ? for each value to find, such as "nsv >= ? and pw".
        folds: Folds of the gold words for the held-out score; 1 for none.
        seed: The seed for dealing the words into folds.
    """
    folds, seed = checked_whole("folds", folds, 1), checked_whole("seed", seed, 0)
    parsed = parse_rule(checked_text(rule))
    return tune_rule(_labels(_table_for(table, [parsed]), gold), parsed, folds, seed)


def train(
    table: Tabular,
    gold: Analyses | None = None,
    *,
    features: str | Sequence[str] | None = None,
    folds: int | None = None,
    seed: int = 0,
    mixture: bool = False,
    tail: float | None = None,
) -> Classifier:
    """Fit a linear classifier to the columns of a table, as sv-train does.

    Args:
        table: A table from `normalize`, or a data frame of one.
        gold: The segmented words to learn from, by logistic regression.
        features: Columns, or expressions as in a rule, in a list or separated by commas. The
            default is that of sv-train.
        folds: Also score by cross-validation over so many folds of the gold words.
        seed: The seed for the folds, or for the mixture.
        mixture: With no gold, fit two Gaussians: boundaries, and other gaps.
        tail: With no gold, fit one Gaussian to the sum of the features, and put a probability
            of 0.5 so many standard deviations above its mean.
    """
    from svtools.cutting import training

    if (gold is not None) + bool(mixture) + (tail is not None) != 1:
        raise SvtoolsError("give exactly one of gold, mixture and tail")
    if folds is not None and gold is None:
        raise SvtoolsError("folds are made of gold words; give gold, or leave out folds")
    if tail is not None and not math.isfinite(tail):
        raise SvtoolsError(f"tail is {tail!r}; give a finite number")
    folds = None if folds is None else checked_whole("folds", folds, 2)
    seed = checked_whole("seed", seed, 0)
    features = usual_features(gold is not None) if features is None else features
    rules = parse_features(features if isinstance(features, str) else ",".join(features))
    table = _table_for(table, rules)
    if gold is not None:
        labels = _labels(table, gold)
        held_out = training.cross_validate(labels, rules, folds, seed) if folds else None
        return Classifier(training.train(labels, rules), held_out)
    if tail is None:
        return Classifier(training.fit_mixture(table, rules, seed))
    return Classifier(training.fit_tail(table, rules, tail))


def _model(classifier: Classifier | Path) -> linear.Classifier:
    if isinstance(classifier, Classifier):
        return classifier._model
    if not isinstance(classifier, str | os.PathLike):
        raise SvtoolsError(
            f"the classifier is of type {type(classifier).__name__}; give one from train, or a path"
        )
    if (model := read_classifier(source := Source(classifier))) is None:
        raise source.error("the model is empty; train it again")
    return model


def predict(table: Tabular, classifier: Classifier | Path) -> Table:
    """Return the table with prob, the probability of a boundary, as sv-predict does.

    Args:
        table: A table with the columns that the classifier was trained on, or a data frame of one.
        classifier: One from `train`, or the file that it or sv-train saved.
    """
    model = _model(classifier)
    table = _table_for(table, model.features)
    return table.with_columns({"prob": model.probability(table)})
