"""Harder lists made from a language's own: shorter, without counts, and in a large script."""

import io
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

import numpy as np

import svtools
from svtools.core.segmentation import Morphs, split_at
from svtools.evaluation.gold import gold_labels
from svtools.segmenter.learning.features.counts import has_counts
from svtools.variety.counting import counts_of
from training.datasets import SIX, Language

CORPUS, RESPELLED = "corpus", "symbols"
_FIELD_NOTES = 1000


def shortened(language: Language, size: int, counted: bool) -> Language:
    """The words that a smaller corpus would give, and enough gold words among them."""
    generator, gold = np.random.default_rng(size), language.train | language.dev
    words, counts = list(language.words), counts_of(language.words)
    chance = np.log(counts) + generator.gumbel(size=len(counts))
    order = np.argsort(-chance)
    labelled = np.array([at for at in order if words[at] in gold])
    if language.entry.is_text:
        first = labelled if size < _FIELD_NOTES else labelled[:0]
    else:
        first = generator.permutation(labelled)[:1500]
    chosen = list(dict.fromkeys([*first.tolist(), *order.tolist()]))[:size]
    share = min(np.exp(-chance[order[len(chosen) - 1]]), 1) * counted
    drawn = np.maximum(generator.poisson(counts[chosen] * share), 1).tolist()
    kept = dict(zip((words[at] for at in chosen), drawn, strict=True))
    train, dev = (
        {word: part[word] for word in kept if word in part}
        for part in (language.train, language.dev)
    )
    return Language(language.entry, kept, train, dev, f"{size:,} words")


def in_large_script(language: Language, symbols: int) -> Language:
    """Words respelled in a few symbols each, by byte-pair merges. A boundary in one is lost."""
    import sentencepiece as spm

    model, words = io.BytesIO(), list(language.words)
    spm.SentencePieceTrainer.train(
        sentence_iterator=iter(words),
        model_writer=model,
        model_type="bpe",
        vocab_size=symbols,
        character_coverage=1.0,
        normalization_rule_name="identity",
        add_dummy_prefix=False,
        minloglevel=2,
    )
    encoder = spm.SentencePieceProcessor(model_proto=model.getvalue())
    encoded = dict(zip(words, encoder.encode(words), strict=True))
    spelled = {word: "".join(chr(0x4E00 + piece) for piece in encoded[word]) for word in words}

    def respell(gold: dict[str, list[Morphs]]) -> dict[str, list[Morphs]]:
        result = {}
        for word, analyses in gold_labels(gold).items():
            ends = list(accumulate(len(encoder.id_to_piece(piece)) for piece in encoded[word]))
            cuts = ([n for n, end in enumerate(ends, 1) if end in one.cuts] for one in analyses)
            result[spelled[word]] = list(dict.fromkeys(split_at(spelled[word], at) for at in cuts))
        return result

    return Language(
        language.entry,
        dict.fromkeys(spelled.values(), 1),
        respell(language.train),
        respell(language.dev),
        variant=f"{symbols} {RESPELLED}",
    )


def from_corpus(data: Path, language: Language) -> Iterator[Language]:
    """For a language whose list is from a dictionary: a corpus's list, and the gold words in it."""
    path = data / "lemmas" / language.name / "words.tsv"
    if path.exists() and not has_counts(counts_of(language.words)):
        words = svtools.read_words(path)
        train, dev = (
            {word: part[word] for word in part if word in words}
            for part in (language.train, language.dev)
        )
        yield Language(language.entry, words, train, dev, CORPUS)


def variants(language: Language) -> Iterator[Language]:
    size = len(language.words)
    yield language
    if size > 30_000:
        yield shortened(language, 15_000, True)
    if size > 6000:
        yield shortened(language, 4000, False)
    elif has_counts(counts_of(language.words)):
        yield replace(language, words=dict.fromkeys(language.words, 1), variant="no counts")
    if size > 1100:
        yield shortened(language, 500, bool(size % 2))
    if language.name in SIX:
        symbols = 2000 if SIX.index(language.name) % 2 else 500
        yield in_large_script(shortened(language, 20_000, False), symbols)
