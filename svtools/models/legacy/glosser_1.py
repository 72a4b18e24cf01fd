"""The glosser of format version 1, which takes the best forms and then each form's best gloss."""

from svtools.core.casing import with_case_of
from svtools.core.segmentation import Morphs
from svtools.glossing.glosser import Candidate, Glosser, Setting
from svtools.glossing.passages.analyses import Draft, Morph, Passage, Word
from svtools.glossing.passages.writing import Token
from svtools.glossing.senses.candidates import gloss_choice, glosses_of
from svtools.glossing.senses.context import morph_features
from svtools.glossing.senses.inventory import Inventory
from svtools.glossing.senses.ranker import scores
from svtools.glossing.underlying.spans import find_spans

_HEAD_START = 2000
"""For a gloss that the word has had before."""


class FirstInventory(Inventory):
    def _spans(self, letters: str, forms: Morphs) -> Morphs:
        """A zero morph is aligned with the letters as any other is."""
        return find_spans(letters, forms)


class GreedyGlosser(Glosser):
    def _guesses(self, form: str, spelled: str, is_alone: bool) -> list[tuple[str, float]]:
        return []

    def _settled(self, passage: Passage) -> Passage:
        return passage

    def _spelled(self, token: Token, form: str, keeps_capital: bool) -> str:
        return with_case_of(token.core, form) if keeps_capital else form

    def _to_write(self, word: Word, draft: Draft) -> Draft | None:
        return super()._to_write(word._replace(is_whole=False), draft)

    def _ranked(
        self, setting: Setting, ranked: list[tuple[Candidate, float]]
    ) -> list[tuple[Candidate, float]]:
        shape, morphs = setting.shapes[0], list[Morph]()
        seen = self.inventory.shapes.get(setting.token.key, {}).get(shape.forms, [])
        for at in range(len(shape.forms)):
            senses = self._slot(setting, shape.forms, at).senses
            inner = morph_features(shape.forms, at, morphs[-1].gloss if at else "")
            choice = gloss_choice(setting.around + inner, senses, setting.translation)
            usual = {analysis[at].gloss for analysis in seen}
            pairs = zip(scores(self.gloss_weights, choice), choice.labels, strict=True)
            totals = [score + _HEAD_START * (gloss in usual) for score, gloss in pairs]
            morphs.append(senses[totals.index(max(totals))])
        analysis = self._analysis(setting, shape, morphs)
        times = self.inventory.counts(setting.token.key).get((shape.forms, glosses_of(morphs)), 0)
        share = sum(share for one, share in ranked if one.analysis == analysis)
        chosen = ranked[0][0]._replace(analysis=analysis, times=times)
        return [(chosen, share), *(pair for pair in ranked if pair[0].analysis != analysis)]
