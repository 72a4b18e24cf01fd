"""Opening a linguist's file of any kind, to gloss it or to take its words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from svtools.core.errors import warn
from svtools.files.source import Source
from svtools.formats.kinds import kind_of
from svtools.glossing.passages.orthography import Orthography, find_orthography
from svtools.interlinear.reading.document import ALL, AnyDocument
from svtools.interlinear.reading.kind import Kind


class Analysed(NamedTuple):
    text: str
    parts: tuple[str, ...]
    roles: tuple[str, ...]


class Examples(NamedTuple):
    """What counting and gold keep of a glossed text."""

    texts: list[str]
    analysed: Counter[Analysed]
    """The words whose morphs a person has approved."""
    glossed: list[tuple[int, bool]]
    """The line of each sentence that has morphs, and whether they pair up with its words."""
    left_out: Counter[str]
    """How many words cannot be used, for each reason."""

    def orthography(self) -> Orthography:
        return find_orthography([(w.text, "".join(w.parts)) for w in self.analysed.elements()])


def _open(source: Source, kind: Kind | None) -> AnyDocument:
    text, verbatim = source.whole_verbatim()
    if kind and kind.document and text.strip("\ufeff").strip():
        with source.blamed():
            return kind.document(source, text, verbatim)
    from svtools.interlinear.plain import PlainDocument

    return PlainDocument(source, text, verbatim)


def open_to_gloss(source: Source) -> AnyDocument:
    if (kind := kind_of(source)) and not kind.document:
        problem = f"this is {kind.description}, which cannot be glossed; {kind.to_gloss}"
        raise source.error(problem, 1)
    document = _open(source, kind)
    if lines := [sentence.line for sentence in document.sentences if not sentence.glosses_pair]:
        warn(
            f"{source.name}:{lines[0]}: in {len(lines)} sentence(s), first this one, the "
            "words, morphs and glosses do not pair up; they are left as they are"
        )
    return document


def read_glossed(sources: Sequence[Source]) -> list[AnyDocument]:
    """Open the texts to learn from. One that teaches nothing is an error."""
    documents = list(map(open_to_gloss, sources))
    for document in documents:
        words = (word for passage in document.passages for word in passage.words)
        if document.text.strip() and not any(word.analysis for word in words):
            raise document.source.error(
                "no word has an approved analysis; give glossed text, or name its lines or tiers "
                "with --word-column, --morphs-column and --gloss-column. A list of morphs and "
                "glosses is for --lexicon"
            )
    return documents


def read_examples(source: Source, kind: Kind) -> Examples:
    found = Examples([], Counter(), [], Counter())
    with source.blamed():
        for sentence in _open(source, kind).read_examples():
            analysed = []
            for word in sentence.words:
                if word.left_out or (word.parts and word.guessed == ALL):
                    found.left_out[word.left_out or "whose analysis is an unapproved guess"] += 1
                elif word.parts:
                    analysed.append(Analysed(word.text, word.parts, word.roles))
            found.texts.append(sentence.text)
            found.analysed.update(analysed)
            if analysed or not sentence.morphs_pair:
                found.glossed.append((sentence.line, sentence.morphs_pair))
    return found


def read_words(source: Source, kind: Kind) -> Iterator[list[tuple[str, bool]]]:
    """Yield each sentence's text between spaces, and whether it is known to be exactly one word.

    An analysed word is spelled as it is in gold, even if it has a sign for a letter.
    """
    if kind.read_articles:
        warn(f"{source.name}: this is {kind.description}, so only its headwords were read")
        with source.blamed():
            headwords = [article.headword.split() for article in kind.read_articles(source)]
        yield from ([(text, False) for text in words] for words in headwords if words)
        return
    examples = read_examples(source, kind)
    orthography, words = examples.orthography(), sorted(examples.analysed)
    known = {w.text: pair[0] for w in words if (pair := orthography.pair(w.text, w.parts))}
    for line in examples.texts:
        yield [
            (known[text], True) if text in known else (orthography.undivided(text), False)
            for text in line.split()
        ]
