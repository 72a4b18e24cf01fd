"""Learning a glosser from passages that people have glossed, and from a lexicon."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate

from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.core.lexicon import Entry
from svtools.core.parallel import once
from svtools.core.progress import Progress, silent
from svtools.core.segmentation import Label
from svtools.core.teaching import Taught
from svtools.core.units import is_attached
from svtools.core.wordlist import WordList
from svtools.glossing.glosser import Cutter, Glosser, SegmenterCuts, shape_choice
from svtools.glossing.passages.analyses import Analysis, Morph, Passage
from svtools.glossing.passages.signs import JOINS, has_letters, is_unparsed
from svtools.glossing.passages.writing import Token, Writing, find_writing, without_joins
from svtools.glossing.senses.candidates import gloss_choice
from svtools.glossing.senses.context import beginnings, morph_features, sentence_features
from svtools.glossing.senses.inventory import Inventory, with_roles
from svtools.glossing.senses.ranker import Choice, train_ranker
from svtools.glossing.underlying.cuts import learn_cuts
from svtools.glossing.weighing import WEIGHTS
from svtools.segmenter.runtime.analyzer import Analyzer

_ENOUGH_LABELS = 30
_GLOSS_PENALTY = 1.5

Sentence = tuple[Sequence[Token], Sequence[Analysis], str]
"""The tokens of a passage, their analyses, and its translation."""


def _usable(analysis: Analysis) -> Analysis:
    """A placeholder teaches nothing. Toolbox also puts a star before a form that it cannot find."""
    if any(is_unparsed(morph.form) or not morph.form for morph in analysis):
        return ()
    if any(is_unparsed(morph.gloss) for morph in analysis):
        analysis = tuple(
            Morph(m.form.lstrip("*") or m.form, "", m.join, m.role) if is_unparsed(m.gloss) else m
            for m in analysis
        )
    return with_roles(analysis)


def _sentences(passages: Sequence[Passage], writing: Writing) -> Iterator[Sentence]:
    """The gloss of a whole word is passed over if that word has been analysed elsewhere."""
    usable, tokenized = cache(_usable), list(map(writing.tokens, passages))
    analysed = {
        token.key
        for passage, tokens in zip(passages, tokenized, strict=True)
        for token in tokens
        if len(passage.words[token.place].analysis) > 1
    }
    for passage, tokens in zip(passages, tokenized, strict=True):
        analyses = [
            () if word.is_whole and token.key in analysed else usable(writing.bare(word))
            for token in tokens
            for word in [passage.words[token.place]]
        ]
        yield tokens, analyses, passage.translation


def _lone_punctuation(passages: Sequence[Passage]) -> dict[str, Analysis]:
    seen: dict[str, Counter[Analysis]] = defaultdict(Counter)
    for passage in passages:
        if any(morph.gloss for word in passage.words for morph in word.analysis):
            for word in passage.words:
                if not has_letters(word.text):
                    seen[word.text][word.analysis] += 1
                    # What is usual for any sign: to be left out, copied, or copied twice.
                    is_copy = [morph.form for morph in word.analysis] == [word.text]
                    gloss = "." if is_copy and word.analysis[0].gloss == word.text else ""
                    seen[""][(Morph(".", gloss),) * is_copy] += 1
    return {text: analyses.most_common(1)[0][0] for text, analyses in seen.items()}


def _shape_examples(
    sentences: Sequence[Sentence], inventory: Inventory
) -> Iterator[tuple[Choice, int]]:
    for tokens, analyses, _ in sentences:
        for at, (token, analysis) in enumerate(zip(tokens, analyses, strict=True)):
            if analysis and len(shapes := list(inventory.shapes[token.key])) > 1:
                yield shape_choice(tokens, at, shapes), shapes.index(inventory.forms(analysis))


def _gloss_examples(
    sentences: Sequence[Sentence], inventory: Inventory
) -> Iterator[tuple[Choice, int]]:
    forms_of = cache(inventory.forms)
    for number, (tokens, analyses, translation) in enumerate(sentences):
        # Half of the translations are hidden, so that the weights serve texts that have none too.
        translated = beginnings(translation * (number % 2))
        forms = [forms_of(one) or (token.key,) for token, one in zip(tokens, analyses, strict=True)]
        glosses = [[morph.gloss for morph in analysis] for analysis in analyses]
        for at, own in enumerate(glosses):
            around: list[str] = []
            for place, gloss in enumerate(own):
                if len(senses := inventory.senses(forms[at], place)) < 2:
                    continue
                around = around or sentence_features(tokens, forms, glosses, at)
                features = morph_features(forms[at], place, own[place - 1] if place else "")
                if gloss in (choice := gloss_choice(around + features, senses, translated)).labels:
                    yield choice, choice.labels.index(gloss)


def _labels(inventory: Inventory) -> dict[str, Label]:
    """The cuts of each word's commonest analysis, unless its glosses left some morphs joined."""
    labels = {}
    for word, (parse, *_) in inventory.parses.items():
        if len(word) <= limits.WORD_LENGTH and set("".join(parse.forms)).isdisjoint(JOINS):
            ends = set(accumulate(map(len, parse.spans))) - {0, len(word)}
            labels[word] = Label(tuple(sorted(at for at in ends if not is_attached(word[at]))))
    return labels


def _cutter(
    sentences: Sequence[Sentence],
    inventory: Inventory,
    fit_segmenter: Callable[[WordList, Taught], Analyzer],
) -> Cutter:
    """Only a few analysed words need the segmenter, with its pretraining and the other words."""
    if len(labels := _labels(inventory)) >= _ENOUGH_LABELS:
        return learn_cuts(labels)
    keys = (without_joins(token.key)[0] for tokens, _, _ in sentences for token in tokens)
    # With no text at all, the segmenter's list is that of the lexicon's own forms.
    listed = list(keys) or [entry.form for entry in inventory.lexicon]
    counts = Counter(word for word in listed if len(word) <= limits.WORD_LENGTH)
    taught = Taught(labels, lexicon=inventory.lexicon)
    return SegmenterCuts(once(lambda: fit_segmenter(counts, taught)))


def fit_glosser(
    passages: Sequence[Passage],
    lexicon: Sequence[Entry],
    fit_segmenter: Callable[[WordList, Taught], Analyzer],
    progress: Progress = silent,
) -> Glosser:
    """While few words are glossed, the other passages help, as the segmenter counts their words."""
    writing = find_writing(passages, [entry.form for entry in lexicon])
    sentences = list(_sentences(passages, writing))
    seen: dict[str, Counter[Analysis]] = defaultdict(Counter)
    for tokens, analyses, _ in sentences:
        for token, analysis in zip(tokens, analyses, strict=True):
            if analysis:
                seen[token.key][analysis] += 1
    has_glosses = any(morph.gloss for ones in seen.values() for one in ones for morph in one)
    if not (has_glosses or any(entry.gloss for entry in lexicon)):
        raise SvtoolsError(
            "no morph has a gloss, so there is nothing to learn from; give glossed texts with -g "
            "or a lexicon with --lexicon, or name the line of glosses with --gloss-column"
        )
    words: Mapping[str, Mapping[Analysis, int]]
    words = {key: dict(analyses.most_common()) for key, analyses in seen.items()}
    inventory = Inventory(words, lexicon, writing.casing)
    glossed = [sentence for sentence in sentences if any(sentence[1])]
    shape_weights = train_ranker(_shape_examples(glossed, inventory))
    gloss_weights = train_ranker(_gloss_examples(glossed, inventory), _GLOSS_PENALTY)
    progress(0.7)
    cutter = _cutter(sentences, inventory, fit_segmenter)
    lone = _lone_punctuation(passages)
    return Glosser(writing, inventory, lone, shape_weights, gloss_weights, WEIGHTS, cutter)
