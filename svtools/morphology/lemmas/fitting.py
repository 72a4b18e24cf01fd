"""Making a lemmatizer from examples and a word list."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import groupby, islice
from typing import NamedTuple

from svtools.core.casing import fold_text
from svtools.core.progress import Progress, silent
from svtools.core.respelling import Respelling
from svtools.core.wordlist import WordList, add_up, by_frequency
from svtools.morphology.lemmas.candidates import KNOWN, Word
from svtools.morphology.lemmas.examples import Examples, fold_examples
from svtools.morphology.lemmas.guessing import entries_in_doubt, guess
from svtools.morphology.lemmas.knowledge import AffixCounts, gather
from svtools.morphology.lemmas.lemmatizer import (
    BY_STEM,
    BY_STEM_OF_LEMMA,
    Describe,
    Lemmatizer,
    is_guessable,
)
from svtools.morphology.lemmas.ranking import Rankers

_MOST_WORDS, _COMMON_WORDS, _DICTIONARY_SHARE = 200_000, 10_000, 0.45
_FAR_RARER, FEW_EXAMPLES, _MANY_EXAMPLES = 20, 150, 1000


class Segmented(NamedTuple):
    """What the segmenter knows of a list."""

    counts: WordList
    casing: str
    respelling: Respelling
    apostrophes: str
    describe: Describe
    affixes: AffixCounts


class Lessons(NamedTuple):
    """The user's examples as they are written, and those together with any dictionary."""

    given: Mapping[str, str]
    examples: Examples
    has_dictionary: bool


def prepare_examples(
    given: Mapping[str, str],
    dictionary: Mapping[str, str] | None,
    casing: str,
    respelling: Respelling,
) -> Lessons:
    lower = partial(fold_text, casing=casing)
    examples = fold_examples(dictionary or given, lower, respelling)
    if dictionary and given:
        own = fold_examples(given, lower, respelling)
        # A lemma that the user has only named keeps any entry that the dictionary has for it.
        taken = {respelling(lower(form)) for form in given}
        forms_of = {
            lemma: " ".join(form for form in forms.split() if form not in taken)
            for lemma, forms in examples.forms_of.items()
        }
        for lemma, forms in own.forms_of.items():
            kept = (f for f in forms.split() if f in taken or f not in dictionary)
            forms_of[lemma] = " ".join([*forms_of.get(lemma, "").split(), *kept])
        rivals = {key: found for key, found in examples.rivals.items() if key not in taken}
        examples = Examples(forms_of, rivals | own.rivals, examples.spellings | own.spellings)
    return Lessons(given, examples, bool(dictionary))


def _drops_repeats(forms_of: Mapping[str, str]) -> bool:
    """Whether more of the examples that are one word twice lose a half than keep it."""
    votes = 0
    for lemma, forms in forms_of.items():
        for form in forms.split() if "-" in forms else ():
            first, _, last = form.partition("-")
            votes += (first == last) * (-1 if "-" in lemma else 1)
    return votes > 0


def unguessed(lessons: Lessons, segmented: Segmented, rankers: Rankers) -> Lemmatizer:
    """A lemmatizer in which only the examples among the listed words have lemmas yet."""
    casing, respelling, examples = segmented.casing, segmented.respelling, lessons.examples
    commonest = dict(islice(by_frequency(segmented.counts).items(), _MOST_WORDS))
    keys = respelling(fold_text("\n".join(commonest), casing)).split("\n")
    counts = add_up((key, n) for key, n in zip(keys, commonest.values(), strict=False) if key)
    common = set(islice(counts, _COMMON_WORDS))
    covered = (len(common.intersection(forms.split())) for forms in examples.forms_of.values())
    is_dense = lessons.has_dictionary or sum(covered) > _DICTIONARY_SHARE * _COMMON_WORDS
    stems = {} if is_dense else {word.form: word.stem for word in segmented.describe(list(counts))}
    rivals = {
        key: "\t".join(sorted(set(found.values()), key=lambda one: (-counts.get(one, 0), one)))
        for key, found in examples.rivals.items()
    }
    return Lemmatizer(
        gather(examples.forms_of, counts, stems, segmented.affixes),
        rankers.dictionary if is_dense else rankers.sample,
        casing,
        respelling,
        segmented.apostrophes,
        lessons.given,
        {},
        examples.spellings,
        rivals if lessons.has_dictionary else None,
        _drops_repeats(examples.forms_of),
    )


def words_to_guess(lemmatizer: Lemmatizer, keys: Iterable[str], describe: Describe) -> list[Word]:
    """Those of some listed words that no example settles."""
    knowledge, listed, rivals = lemmatizer.knowledge, lemmatizer.knowledge.listed, lemmatizer.rivals
    given, doubted, unknown = set(map(lemmatizer.key, lemmatizer.given)), [], []
    for key in keys:
        if not listed.certainty[at := listed.place[key]]:
            unknown += [key] * (is_guessable(key) and "'" not in key and "-" not in key)
        elif rivals is not None and key not in given:
            entries = entries_in_doubt(key, listed.lemmas[at], knowledge, rivals)
            doubted += [Word(key, entries=entries)] * bool(entries)
    return [*doubted, *(describe(unknown) if listed.stems else map(Word, unknown))]


def guess_listed(lemmatizer: Lemmatizer, words: list[Word], progress: Progress = silent) -> None:
    """Fill in the lemmas of listed words. Short ones go first, as longer ones build on them."""
    listed, done = lemmatizer.knowledge.listed, 0
    for _, group in groupby(sorted(words, key=lambda w: len(w.form)), lambda w: len(w.form)):
        alike = list(group)
        guesses = list(guess(alike, lemmatizer.knowledge, lemmatizer.ranker))
        for word, (lemma, certainty) in zip(alike, guesses, strict=True):
            at = listed.place[word.form]
            listed.lemmas[at], listed.certainty[at] = lemma, KNOWN if word.entries else certainty
        progress((done := done + len(alike)) / len(words))


def _exact(lemmatizer: Lemmatizer, examples: Examples, describe: Describe) -> dict[str, str]:
    """Keep the entry of a spelling, unless its lemma is far rarer than the word, as Strass is."""
    listed = lemmatizer.knowledge.listed
    keys = [key for key in examples.rivals if key in listed.place]

    def count(key: str) -> int:
        return 0 if (at := listed.place.get(key)) is None else listed.counts[at]

    usual = dict(zip(keys, lemmatizer.keys_of_lemmas(keys, describe), strict=True))
    return {
        form: lemma
        for key, found in examples.rivals.items()
        for form, lemma in found.items()
        if form != key and lemma != usual.get(key) and _FAR_RARER * count(lemma) >= count(key)
    }


def _separate(lemmatizer: Lemmatizer, given: Mapping[str, str], describe: Describe) -> set[str]:
    """Lemmas that are not the shortest word of their stem, and that the user has given as forms of
    themselves, or that share the stem with another lemma.
    """
    own = {
        key for form, one in given.items() if (key := lemmatizer.key(one)) == lemmatizer.key(form)
    }
    lemmas = describe(list(lemmatizer.knowledge.paradigms))
    sharing, groups = Counter(word.stem for word in lemmas), lemmatizer.knowledge.groups
    return {
        word.form
        for word in lemmas
        if groups.get(word.stem, "").partition("\t")[0] != word.form
        and (word.form in own or sharing[word.stem] > 1)
    }


def finished(lemmatizer: Lemmatizer, lessons: Lessons, describe: Describe) -> Lemmatizer:
    """Note the spellings that have lemmas of their own, once the listed words have theirs."""
    plain = replace(lemmatizer, given={})
    plain = replace(plain, exact=_exact(plain, lessons.examples, describe))
    forms = list(lessons.given)
    found = map(plain.written, forms, plain.keys_of_lemmas(forms, describe))
    pairs = zip(lessons.given.items(), found, strict=True)
    given = {form: lemma for (form, lemma), own in pairs if lessons.has_dictionary or own != lemma}
    if len(forms) >= _MANY_EXAMPLES or not plain.knowledge.listed.stems:
        return replace(plain, given=given)
    grouping = BY_STEM if len(forms) < FEW_EXAMPLES else BY_STEM_OF_LEMMA
    separate = frozenset(_separate(plain, lessons.given, describe))
    return replace(plain, given=given, grouping=grouping, separate=separate)


def fit_lemmatizer(
    lessons: Lessons, segmented: Segmented, rankers: Rankers, progress: Progress = silent
) -> Lemmatizer:
    lemmatizer, describe = unguessed(lessons, segmented, rankers), segmented.describe
    words = words_to_guess(lemmatizer, lemmatizer.knowledge.listed.place, describe)
    guess_listed(lemmatizer, words, progress)
    return finished(lemmatizer, lessons, describe)


def corrected(lemmatizer: Lemmatizer, given: Mapping[str, str]) -> Lemmatizer:
    """Give a few forms other lemmas, and change no other word but those lemmas themselves."""
    own = {lemma: lemma for lemma in given.values()}
    return replace(lemmatizer, given={**lemmatizer.given, **own, **given})
