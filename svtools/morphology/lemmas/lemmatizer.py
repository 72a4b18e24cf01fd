"""The lemma of a word as it is written, with its capitals, hyphens, apostrophes and spelling."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self, TypeAlias

from svtools.core.casing import cased_like, fold_text
from svtools.core.respelling import Respelling
from svtools.morphology.apostrophes import ELISION, SUFFIX, base_of
from svtools.morphology.lemmas.candidates import KNOWN, Knowledge, Word
from svtools.morphology.lemmas.enclitics import Enclitics
from svtools.morphology.lemmas.guessing import entries_in_doubt, guess
from svtools.morphology.lemmas.ranking import Ranker

Describe: TypeAlias = Callable[[Sequence[str]], Sequence[Word]]
"""Gives some case-folded words the segmenter's stems and cuts."""

GROUPINGS = BY_LEMMA, BY_STEM_OF_LEMMA, BY_STEM = ("lemma", "stem of lemma", "stem")
"""What makes a word's stem. The fewer the examples, the less a guessed lemma is trusted."""
_SHORTEST_INFLECTED_PART, _FORMS_OF_A_VERB, _BY_RULE = 4, 8, KNOWN - 1


@dataclass(frozen=True)
class Lemmatizer:
    """A word's key is its case-folded and respelled form. Stems are lemmas in that spelling."""

    knowledge: Knowledge
    ranker: Ranker
    casing: str
    respelling: Respelling
    apostrophes: str
    given: Mapping[str, str]
    """The user's lemmas as they are written, where the rest would not give just those."""
    exact: Mapping[str, str]
    """The lemma of each spelling that does not have the lemma of its key."""
    spellings: Mapping[str, str]
    """How the examples spell a lemma, where that is not its key."""
    rivals: Mapping[str, str] | None
    """A dictionary's other lemmas for some keys. It is None if there is no dictionary to doubt."""
    drops_repeats: bool
    """Whether a word that is written twice, as `anak-anak` is, has the lemma of one half."""
    grouping: str = BY_LEMMA
    """One of GROUPINGS."""
    separate: frozenset[str] = frozenset()
    """The lemmas that the examples set apart from the other words of their plain stem."""
    enclitics: Enclitics = Enclitics()

    def with_enclitics(self, enclitics: Enclitics) -> Self:
        """Let the rule for these pronouns overrule the guesses for listed words."""
        listed, ends = self.knowledge.listed, tuple(enclitics.pronouns)
        lemmas, certainty = listed.lemmas[:], listed.certainty[:]
        for key, at in listed.place.items():
            is_open = certainty[at] < KNOWN and key.endswith(ends)
            if is_open and (verb := enclitics.lemma(key, self._verb)):
                lemmas[at], certainty[at] = verb, _BY_RULE
        listed = listed._replace(lemmas=lemmas, certainty=certainty)
        return replace(self, knowledge=replace(self.knowledge, listed=listed), enclitics=enclitics)

    def _verb(self, form: str) -> str | None:
        """A form's entry, if its lemma has too many forms to be a noun."""
        lemma = self.knowledge.forms.lemma(form)
        forms = int(self.knowledge.paradigms.get(lemma or "", "0").split()[0])
        return lemma if forms >= _FORMS_OF_A_VERB else None

    def key(self, word: str) -> str:
        return self.respelling(fold_text(word, self.casing))

    def host(self, word: str) -> str:
        """The word without the elided clitics at its start."""
        ends = self.respelling.clitic_ends(fold_text(word, self.casing))
        return word[ends[-1] :] if ends else word

    def _parts(self, key: str) -> tuple[str, str]:
        """Divide a word that no example has into a start that is kept, and a word to lemmatize."""
        span = base_of(key, self.apostrophes)
        if span and (self.apostrophes == (ELISION if span[0] else SUFFIX) or key[0].isdigit()):
            key = key[slice(*span)]
        first, hyphen, last = key.rpartition("-")
        if not (first and last):
            return "", key
        if self.drops_repeats and (last.startswith(first) or first.endswith(last)):
            return "", min(first, last, key=len)
        return (key, "") if len(last) < _SHORTEST_INFLECTED_PART else (first + hyphen, last)

    def _of_keys(self, keys: Iterable[str], describe: Describe) -> dict[str, tuple[str, int]]:
        """Each key's lemma and its certainty."""
        listed, found = self.knowledge.listed, dict[str, tuple[str, int]]()
        doubted, unknown, divided = list[Word](), list[str](), {}
        for key in keys:
            if (at := listed.place.get(key)) is not None and listed.certainty[at]:
                found[key] = listed.lemmas[at], listed.certainty[at]
            elif lemma := self.knowledge.forms.lemma(key):
                found[key] = lemma, KNOWN
                if self.rivals is not None and (
                    entries := entries_in_doubt(key, lemma, self.knowledge, self.rivals)
                ):
                    doubted.append(Word(key, entries=entries))
            elif verb := self.enclitics.lemma(key, self._verb):
                found[key] = verb, _BY_RULE
            elif not key.isalpha() and (parts := self._parts(key))[1] != key:
                divided[key] = parts
            elif is_guessable(key):
                unknown.append(key)
            else:
                found[key] = key, KNOWN
        if doubted or unknown:
            uses_stems = unknown and listed.stems
            words = [*doubted, *(describe(unknown) if uses_stems else map(Word, unknown))]
            for word, one in zip(words, guess(words, self.knowledge, self.ranker), strict=True):
                found[word.form] = (one[0], KNOWN) if word.entries else one
        if divided:
            inner = self._of_keys({last for _, last in divided.values()}, describe)
            for key, (first, last) in divided.items():
                found[key] = first + inner[last][0], inner[last][1]
        return found

    def _is_name(self, key: str, lemma: str, certainty: int) -> bool:
        """Whether a word with a capital is likelier a name than a form of a guessed lemma.

        The inflected forms of a name are rarer than the name, which is in the list.
        """
        listed = self.knowledge.listed
        if certainty == KNOWN or (own := listed.place.get(key)) is None:
            return certainty < KNOWN // 2
        return (at := listed.place.get(lemma)) is None or (
            listed.counts[at] <= listed.counts[own] or certainty < 0.7 * KNOWN
        )

    def keys_of_lemmas(self, words: Sequence[str], describe: Describe) -> list[str]:
        """The key of each word's lemma. No word's result depends on the others."""
        hosts = [
            word if word.isalpha() or word in self.given else self.host(word) for word in words
        ]
        keys = list(map(self.key, hosts))
        found, lemmas = self._of_keys(dict.fromkeys(keys), describe), []
        for host, key in zip(hosts, keys, strict=True):
            lemma, certainty = found[key]
            if host in self.given:
                lemma = self.key(self.given[host])
            elif host != key and (exact := self._exact(host)):
                lemma = exact
            elif host != key and (own := self.given.get(fold_text(host, self.casing))):
                lemma = self.key(own)
            elif lemma != key and host[0].isupper():
                name = key if key.isalpha() else "".join(self._parts(key))
                lemma = name if self._is_name(name, lemma, certainty) else lemma
            lemmas.append(lemma)
        return lemmas

    def stems(self, words: Sequence[str], describe: Describe) -> list[str]:
        """The key of each word's stem."""
        lemmas, knowledge = self.keys_of_lemmas(words, describe), self.knowledge
        if not knowledge.listed.stems:
            return lemmas
        if self.grouping == BY_LEMMA:
            # A guess often takes off only some of a word's endings.
            guessed = {lemma for lemma in lemmas if lemma not in knowledge.paradigms}
            further = self._of_keys(guessed, describe)
            return [further[lemma][0] if lemma in guessed else lemma for lemma in lemmas]
        if self.grouping == BY_STEM:
            keys = (self.key(self.host(word)) for word in words)
            lemmas = [
                lemma if word in self.given or knowledge.forms.lemma(key) else key
                for word, key, lemma in zip(words, keys, lemmas, strict=True)
            ]
        plain = {word.form: word.stem for word in describe(list(dict.fromkeys(lemmas)))}
        return [lemma if lemma in self.separate else plain[lemma] for lemma in lemmas]

    def _exact(self, word: str) -> str | None:
        return self.exact.get(word) or self.exact.get(fold_text(word, self.casing))

    def written(self, word: str, lemma: str) -> str:
        """Spell a lemma's key as the examples or the word do, with the word's capitals."""
        if word in self.given:
            return self.given[word]
        host = word if word.isalpha() else self.host(word)
        if spelled := self.spellings.get(lemma):
            lemma = spelled
        elif (small := fold_text(host, self.casing)) != self.respelling(small):
            starts = (small[:size] for size in range(len(small), 0, -1))
            lemma = next((start for start in starts if self.respelling(start) == lemma), lemma)
        return cased_like(host, lemma, self.casing)


def is_guessable(key: str) -> bool:
    """A number, a code or a word of one or two letters is its own lemma, unless an example says."""
    return len(key) > 2 and (key.isalpha() or not any(map(str.isdigit, key)))
