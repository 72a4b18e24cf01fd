"""The segmenter in Python: fitting one, loading one, and using it."""

import logging
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial, update_wrapper
from typing import TYPE_CHECKING, Any, AnyStr

from svtools.api.arguments import (
    Analyses,
    Lemmas,
    Lexicons,
    Path,
    Words,
    as_words,
    by_word,
    checked_gold,
    checked_lemmas,
    checked_lexicon,
    checked_list,
    checked_number,
    checked_text,
    checked_word,
    has_surrogate,
)
from svtools.api.remembering import Remembered, term_finder
from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.segmentation import ROLES, STEM, Gold, Morphs, split_at
from svtools.core.teaching import Taught
from svtools.core.wordlist import nfc
from svtools.evaluation.gold import first_labels, unspelled
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.languages.frequencies import check_language
from svtools.languages.ready_made import load_ready_made
from svtools.models.segmenter import (
    parse_segmenter,
    read_segmenter,
    segmenter_bytes,
    write_segmenter,
)
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.compounds import Compounds
from svtools.segmenter.runtime.scripts import check_script
from svtools.text.marking.cut_sources import Spelling, of_model
from svtools.text.marking.marker import Marker, check_marker
from svtools.text.words.tokens import check_letters

if TYPE_CHECKING:
    from svtools.glossing.underlying.restoring import UnderlyingForms

_LOG = logging.getLogger("svtools")


class Segmenter:
    """A model of one language. `load_language`, `fit` and `load` make one.

    No word's result depends on the words that are asked with it. The methods that take many words
    return a dict, whose keys are the distinct words in NFC. Each of those methods refuses a word of
    more than `max_length` units. Every method is safe to call from several threads.
    """

    def __init__(self, _analyzer: Analyzer) -> None:
        self._analyzer, self._model = _analyzer, _analyzer.model
        self._stems_of = Remembered[Any](self._stem_tokens, _analyzer.listed_stems)
        self._term_finders: dict[tuple[object, ...], Callable[[str], list[str]]] = {}
        self._spellings: dict[type, Spelling] = {}
        self._is_unused = True
        # bm25s takes any callable for a stemmer, and would read the keys of the dict from `stems`
        # as the stems. It looks for PyStemmer's methods first, so `stems` is given those too.
        stems = update_wrapper(partial(self.stems), self.stems)
        vars(stems).update(stemWord=self.stemWord, stemWords=self.stemWords)
        vars(self)["stems"] = stems

    def __repr__(self) -> str:
        model = self._model
        facts = [f"{len(model.listed.words):,} words", f"{len(model.labels):,} labelled"]
        facts += [f"unit {model.unit}"] * (model.unit != "char")
        facts += [f"recognized as {self.language}"] * bool(self.language)
        return f"<svtools.Segmenter: {', '.join(facts)}>"

    def __reduce__(self) -> tuple[Callable[[bytes], "Segmenter"], tuple[bytes]]:
        """A pickle holds what `save` writes, and no working memory."""
        return from_bytes, (to_bytes(self),)

    @property
    def language(self) -> str | None:
        """The name of the known language whose gold set the depth of the cuts, or None."""
        return self._model.listing.language

    def _words(self, words: Iterable[str], max_length: int) -> list[str]:
        given = words.keys() if isinstance(words, Mapping) else words
        asked = list(checked_list(given, self._model.unit, max_length))
        self._check_first(" ".join(asked[:1000]))
        if (phrase := next((word for word in asked if " " in word), None)) and self._has_no_spaces:
            warn(
                f"{quote(phrase)} has a space, and is taken for one word; use mark() for running "
                "text, or split it into words first"
            )
        return asked

    @cached_property
    def _has_no_spaces(self) -> bool:
        return self._model.unit != "token" and " " not in "".join(self._model.listed.words)

    def _check_first(self, text: str) -> None:
        """Only the first input is checked, as a stray foreign word later is no mistake."""
        if text and self._is_unused:
            self._is_unused = False
            check_script(self._model, text)

    def morphs(self, word: str, threshold: float = 0.5, *, compounds: bool = False) -> Morphs:
        """Return the morphs of one word. `threshold` and `compounds` are as for `segment`."""
        return next(iter(self.segment([word], threshold, compounds=compounds).values()))

    def segment(
        self,
        words: Iterable[str],
        threshold: float = 0.5,
        *,
        max_length: int = limits.WORD_LENGTH,
        compounds: bool = False,
    ) -> dict[str, Morphs]:
        """Return each word's morphs.

        Args:
            words: Any words, whether or not the model's list has them.
            threshold: Cut where the probability is at least this, from 0 to 1. Lower cuts more.
            max_length: Refuse a word of more units than this.
            compounds: Cut only between roots. A linking element stays with the part before it.
        """
        checked_number("threshold", threshold, 0, 1)
        asked = self._words(words, max_length)
        if not compounds:
            return by_word(self._model.segment(asked, threshold))
        if threshold != 0.5:
            raise SvtoolsError("a threshold has no effect with compounds=True; leave it out")
        cuts = self._compounds.cuts(asked)
        return by_word(dict(zip(asked, map(split_at, asked, cuts), strict=True)))

    @cached_property
    def _compounds(self) -> Compounds:
        """It is kept, because it indexes the list on first use."""
        return Compounds(self._analyzer)

    def probabilities(
        self, words: Iterable[str], *, max_length: int = limits.WORD_LENGTH
    ) -> dict[str, dict[int, float]]:
        """For each of the words, map the offset of each gap within it to the probability
        of a cut.
        """
        scored = self._model.score(self._words(words, max_length))
        return by_word(dict(zip(scored.words, scored.by_offset(), strict=True)))

    def roles(
        self, words: Iterable[str], *, max_length: int = limits.WORD_LENGTH
    ) -> dict[str, tuple[str, ...]]:
        """For each of the words, give PRE, STM or SUF to each of the morphs from `segment`."""
        return by_word(self._analyzer.roles(self._words(words, max_length)))

    def stems(
        self, words: Iterable[str], strength: float = 0.0, *, max_length: int = limits.WORD_LENGTH
    ) -> dict[str, str]:
        """Return each word's stem.

        Args:
            words: Any words, whether or not the model's list has them.
            strength: From -1, which keeps more words apart, to 1, which joins more.
            max_length: Refuse a word of more units than this.
        """
        checked_number("strength", strength, -1, 1)
        return by_word(self._analyzer.stems(self._words(words, max_length), strength))

    @property
    def has_lemmas(self) -> bool:
        """Whether the model has learned from examples of lemmas. If not, it refuses to give any."""
        return self._analyzer.has_lemmas

    def lemma(self, word: str) -> str:
        """Return the lemma of one word, which is its form in a dictionary."""
        return next(iter(self.lemmas([word]).values()))

    def lemmas(
        self, words: Iterable[str], *, max_length: int = limits.WORD_LENGTH
    ) -> dict[str, str]:
        """Return each of the words' lemmas. A word has one lemma, whatever its context."""
        return by_word(self._analyzer.lemmas(self._words(words, max_length)))

    @cached_property
    def _underlying(self) -> "UnderlyingForms":
        from svtools.glossing.underlying.restoring import UnderlyingForms

        return UnderlyingForms(self._model)

    def underlying(
        self, words: Iterable[str], *, max_length: int = limits.WORD_LENGTH
    ) -> dict[str, Morphs]:
        """Return each of the words' underlying forms, such as ("stop", "ed") for "stopped".

        The model must have learned from gold in which some morphs do not spell their word.
        """
        return by_word(self._underlying.of(self._words(words, max_length)))

    def _stem_tokens(self, tokens: list[Any]) -> list[Any]:
        texts = [
            token.decode(errors="surrogateescape") if type(token) is bytes else checked_text(token)
            for token in tokens
        ]
        forms = as_words(texts, self._model.unit)
        stems = self._analyzer.stems(list(forms.values())) if forms else {}
        found = (stems[forms[text]] if text in forms else text for text in texts)
        return [
            stem.encode(errors="surrogateescape") if type(token) is bytes else stem
            for token, stem in zip(tokens, found, strict=True)
        ]

    def stemWord(self, word: AnyStr) -> AnyStr:
        """Return the stem of one word, as PyStemmer's method does."""
        return self.stemWords([word])[0]

    def stemWords(self, words: Iterable[AnyStr]) -> list[AnyStr]:
        """Return the stems of the words, in order and with any repeats, as PyStemmer's method does.

        A word in UTF-8 bytes gives bytes. A token that is no word, such as an empty or very long
        one, comes back as it is.
        """
        if isinstance(words, str | bytes):
            raise SvtoolsError("one string is not a list of words; use stemWord")
        tokens = words if type(words) is list else list(words)
        try:
            return self._stems_of(tokens)
        except TypeError:  # A token that cannot be a key is refused there.
            return self._stem_tokens(tokens)

    def suggest(self, number: int, words: Words | None = None) -> dict[str, Morphs]:
        """Return the words whose labels would help most, with the model's guesses.

        Args:
            number: How many words to choose.
            words: The words to choose from. The default is the model's list.
        """
        from svtools.segmenter.learning.active.suggesting import suggest_words

        model = self._model
        pool = (
            model.word_list if words is None else checked_list(words, model.unit, limits.LINE_BYTES)
        )
        return model.segment(suggest_words(model, pool, number))

    def _check_text(self, text: str) -> None:
        if self._model.unit == "token":
            raise SvtoolsError("the model cuts between tokens, not within words; use segment()")
        if has_surrogate(checked_text(text)):
            raise SvtoolsError("the text holds a lone surrogate; decode it without errors")
        self._check_first(text)

    def terms(
        self, text: str, *, ngrams: int | None = None, strength: float = 0.0, letters: str = ""
    ) -> list[str]:
        """Return the terms to index or to query for a text, in order, as sv-apply --terms does.

        Args:
            text: A document or a query.
            ngrams: Also give each word's n-grams of this many letters.
            strength: From -1 for the lightest stems to 1.
            letters: More characters to count as letters, such as an apostrophe.
        """
        self._check_text(text)
        if ngrams is not None and (type(ngrams) is not int or ngrams < 1):
            raise SvtoolsError(f"ngrams is {ngrams!r}; give a whole number from 1, or None")
        if type(strength) is not float:
            checked_number("strength", strength, -1, 1)
        if (find := self._term_finders.get((ngrams, strength, letters))) is None:
            from svtools.text.search.terms import Terms

            terms = Terms(self._analyzer, ngrams, checked_number("strength", strength, -1, 1))
            find = term_finder(terms, check_letters(letters))
            self._term_finders[ngrams, strength, letters] = find
        return find(text)

    def mark(
        self,
        text: str,
        marker: str = "@@ ",
        *,
        stems: bool = False,
        lemmatize: bool = False,
        compounds: bool = False,
        strength: float = 0.0,
        letters: str = "",
    ) -> str:
        """Return the text with a marker at each cut, as sv-apply does.

        Args:
            text: Running text. Everything but its words is left as it is.
            marker: What to put at a cut.
            stems: Write each word's stem in its place, with no markers.
            lemmatize: Write each word's lemma in its place.
            compounds: Mark only the cuts between roots.
            strength: With `stems`, from -1 for the lightest stems to 1.
            letters: More characters to count as letters, such as an apostrophe.
        """
        self._check_text(text)
        checked_number("strength", strength, -1, 1)
        if sum(map(bool, (stems, lemmatize, compounds))) > 1:
            raise SvtoolsError("give only one of stems, lemmatize and compounds")
        cuts, spelling, stemmer = of_model(self._analyzer, stems, lemmatize, compounds, strength)
        cuts = self._compounds if compounds else cuts
        # A spelling is kept, because it indexes the list on first use.
        spelling = self._spellings.setdefault(type(spelling), spelling)
        marking = Marker(
            cuts, spelling, check_marker(marker), stems=stemmer, letters=check_letters(letters)
        )
        return "".join(map(marking, marking.pieces([text])))

    def save(self, path: Path) -> None:
        """Write the model to `path`, for `load` or -m. A name such as x.gz is compressed."""
        with open_output(path) as out:
            write_segmenter(out, self._analyzer)


def to_bytes(segmenter: Segmenter) -> bytes:
    return segmenter_bytes(segmenter._analyzer)


def from_bytes(data: bytes) -> Segmenter:
    return Segmenter(parse_segmenter(data))


def _known_roles(gold: Gold, roles: Mapping[str, Sequence[str]]) -> dict[Morphs, tuple[str, ...]]:
    known = {}
    for word, given in roles.items():
        morphs = gold.get(nfc(word), [()])[0]
        if len(given) != len(morphs) or STEM not in given or not set(given) <= set(ROLES):
            raise SvtoolsError(
                f"the roles of {quote(word)} are {given!r}; give PRE, STM or SUF for each of its "
                "morphs in the gold, with at least one STM"
            )
        known[morphs] = tuple(given)
    return known


def fit(
    words: Words,
    gold: Analyses | None = None,
    *,
    unit: str = "char",
    max_length: int = limits.WORD_LENGTH,
    roles: Mapping[str, Sequence[str]] | None = None,
    generic: bool = False,
    lexicon: Lexicons = (),
    lemmas: Lemmas = (),
) -> Segmenter:
    """Learn a segmenter from a word list and any labelled words, as sv-segment does.

    The first call that needs a role, a stem or an unlisted word takes a few seconds more, to finish
    the model that `save` would write.

    Args:
        words: The list, best with counts and with tens of thousands of words.
        gold: Labelled words, each with its morphs. They come back as they are labelled.
        unit: What words are made of: "char", "grapheme" or "token".
        max_length: Refuse a word of more units than this.
        roles: For some of the gold words, PRE, STM or SUF for each morph.
        generic: Cut the list as an unknown language, even if it is a known one.
        lexicon: The path of a lexicon, or a mapping from morphs such as "-ing" to their glosses.
        lemmas: Examples of lemmas: a file as for sv-segment --lemmas, a mapping from forms to
            their lemmas, or pairs of form and lemma.
    """
    from svtools.models.fitting import fit_segmenter

    labels = first_labels(analyses := checked_gold(gold or {}))
    for word in labels:
        checked_word(word, unit, max_length)
    known = _known_roles(analyses, roles or {})
    taught = Taught(
        labels, known, unspelled(analyses), checked_lexicon(lexicon), checked_lemmas(lemmas)
    )
    analyzer = fit_segmenter(checked_list(words, unit, max_length), taught, unit, generic)
    if name := analyzer.model.listing.language:
        _LOG.info("recognized %s; generic=True cuts it as an unknown language", name)
    return Segmenter(analyzer)


def load(path: Path) -> Segmenter:
    """Open the model at `path`, which `Segmenter.save` or sv-segment --save wrote."""
    return Segmenter(read_segmenter(Source(path)))


def load_language(code: str, *, generic: bool = False, lemmas: Lemmas = ()) -> Segmenter:
    """Return a ready-made model. The first use builds it, which needs the extra named wordlists.

    Args:
        code: The language, such as "en". The command `svtools languages` lists them.
        generic: Learn from the word list alone, with no labels, lemmas or known gold.
        lemmas: Your own examples, as for `fit`, which win over the dictionary's.
    """
    code, examples = check_language(code), checked_lemmas(lemmas)
    analyzer = load_ready_made(code, generic, partial(_LOG.warning, "svtools: %s"))
    if examples:
        from svtools.languages.adapting import adapt_language

        analyzer = adapt_language(code, analyzer, {}, Taught(lemmas=examples), generic)
    return Segmenter(analyzer)
