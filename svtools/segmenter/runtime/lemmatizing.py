"""A saved model that has learned lemmas, and groups its stems by them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial

from svtools.core.casing import cased_like
from svtools.morphology.lemmas.candidates import Word
from svtools.morphology.lemmas.lemmatizer import Lemmatizer
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer


def describe(analyzer: StandaloneAnalyzer, forms: Sequence[str]) -> list[Word]:
    """Give some case-folded words their cuts, and the stems that need no examples."""
    stems = analyzer.plain_stems(forms)
    return list(map(Word, forms, map(stems.__getitem__, forms), analyzer.model.cuts(forms)))


class LemmatizingAnalyzer(StandaloneAnalyzer):
    def __init__(self, plain: StandaloneAnalyzer, load: Callable[[], Lemmatizer]) -> None:
        super().__init__(plain.model, plain.known_roles, plain._load_roles, plain._load_stems)
        self._load_lemmatizer, self._describe = load, partial(describe, plain)

    @cached_property
    def lemmatizer(self) -> Lemmatizer:
        return self._load_lemmatizer()

    @property
    def has_lemmas(self) -> bool:
        return True

    def lemmas(self, words: Sequence[str]) -> dict[str, str]:
        keys = self.lemmatizer.keys_of_lemmas(words, self._describe)
        return dict(zip(words, map(self.lemmatizer.written, words, keys), strict=True))

    def listed_stems(self) -> Mapping[str, str]:
        lemmatizer = self.lemmatizer
        listed = lemmatizer.knowledge.listed
        if listed.stems:
            return {}
        stems = dict(zip(listed.place, listed.lemmas, strict=True))
        for word in [*lemmatizer.given, *(word for word in stems if not word.isalpha())]:
            stems.pop(word, None)
        return stems

    def stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        """Above a strength of 0, lemmas are stemmed further. Below it, some words stay whole."""
        lemmatizer = self.lemmatizer
        stems = lemmatizer.stems(words, self._describe)
        hosts = [word if word.isalpha() else lemmatizer.host(word) for word in words]
        if strength > 0:
            stems = list(map(self.plain_stems(stems, strength).__getitem__, stems))
        elif strength < 0:
            light = self.plain_stems(keys := list(map(lemmatizer.key, hosts)), strength)
            stems = [
                key if light[key] == key else stem for key, stem in zip(keys, stems, strict=True)
            ]
        casing = lemmatizer.casing
        return {
            word: cased_like(host, stem, casing)
            for word, host, stem in zip(words, hosts, stems, strict=True)
        }
