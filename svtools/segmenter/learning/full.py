"""The full segmenter, which scores a new word by computing every feature against its list.

That takes seconds and hundreds of megabytes. So it only teaches the model that is saved, and
serves the files of format versions 1 and 2.
"""

from typing import Any

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.casing import fold_each
from svtools.core.errors import SvtoolsError
from svtools.segmenter.learning.passes import CountedList, Recipe, count_sample, take_sample
from svtools.segmenter.runtime.model import Listing, Model
from svtools.segmenter.runtime.probabilities import CutProbabilities
from svtools.variety.gaps import Gaps, find_gaps


def check_units(found: int, saved: int) -> None:
    """Check that the words have as many gaps as when the model was saved, as its weights assume."""
    if found != saved:
        raise SvtoolsError(
            "the model's words split into other units here than where it was saved; "
            "upgrade the regex package"
        )


class FullModel(Model):
    """Unless it is given the list's statistics, it counts them when it first needs them."""

    def __init__(
        self,
        recipe: Recipe,
        listed: CutProbabilities,
        counts: Ints,
        counted: CountedList | None = None,
        **more: Any,
    ) -> None:
        """`more` has any further fields of the `Listing`."""
        settings = recipe.unit, recipe.casing, recipe.labels, recipe.unsure
        super().__init__(Listing(listed, counts, *settings, **more))
        self.recipe, self._counted = recipe, counted

    def score_unlisted(self, gaps: Gaps) -> Floats:
        if self._counted is None:
            own = find_gaps(fold_each(self.listed.words, self.casing), self.unit)
            check_units(int(own.inner.sum()), int(np.count_nonzero(self.listed.levels)))
            self._counted = count_sample(take_sample(self.word_list, self.recipe), self.recipe)[0]
        return self._counted.score_unlisted(gaps)
