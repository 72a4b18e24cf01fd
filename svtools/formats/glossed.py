"""Opening a linguist's file of any kind, to gloss it or to take its words."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from svtools.core.errors import quote, warn
from svtools.files.source import Source
from svtools.formats.kinds import kind_to_gloss
from svtools.glossing.passages.orthography import Orthography, find_orthography
from svtools.interlinear.reading.document import ALL, AnyDocument, Sentence, Style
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


def _open(source: Source, kind: Kind | None, known: Sequence[Style] = ()) -> AnyDocument:
    text, verbatim = source.whole_verbatim()
    if kind and kind.document and text.strip("\ufeff").strip():
        with source.blamed():
            return kind.document(source, text, verbatim, known)
    from svtools.interlinear.plain import PlainDocument

    return PlainDocument(source, text, verbatim, known)


def open_to_gloss(
    source: Source, known: Sequence[Style] = (), is_glossed: bool = False
) -> AnyDocument:
    """`known` is how the glossed texts are written, and `is_glossed` says that this is one."""
    if (kind := kind_to_gloss(source, is_glossed)) and not kind.document:
        problem = f"this is {kind.description}, which cannot be glossed; {kind.to_gloss}"
        raise source.error(problem, 1)
    document = _open(source, kind, known)
    if lines := [sentence.line for sentence in document.sentences if not sentence.glosses_pair]:
        warn(
            f"{source.name}:{lines[0]}: in {len(lines)} sentence(s), first this one, the "
            "words, morphs and glosses do not pair up; they are left as they are"
        )
    return document


def describe_languages(sentences: Iterable[Sentence[Any, Any]]) -> str:
    """How many languages the sentences are in, and which. Empty if there is only one."""
    languages = Counter(sentence.language for sentence in sentences if sentence.language)
    names = ", ".join(quote(name) for name, _ in languages.most_common(3))
    return f"{len(languages)} languages, such as {names}" * (len(languages) > 1)


def warn_of_languages(source: Source, sentences: Iterable[Sentence[Any, Any]]) -> None:
    if languages := describe_languages(sentences):
        warn(
            f"{source.name}: the examples are in {languages}, which are read as one; keep the "
            "header and the rows of one Language_ID"
        )


def read_examples(source: Source, kind: Kind) -> Examples:
    found = Examples([], Counter(), [], Counter())
    named = []
    with source.blamed():
        for sentence in _open(source, kind).read_examples():
            analysed = []
            named += [sentence] * bool(sentence.language)
            for word in (word for word in sentence.words if not word.is_whole):
                if word.left_out or (word.parts and word.guessed == ALL):
                    found.left_out[word.left_out or "whose analysis is an unapproved guess"] += 1
                elif word.parts:
                    analysed.append(Analysed(word.text, word.parts, word.roles))
            found.texts.append(sentence.text)
            found.analysed.update(analysed)
            if analysed or not sentence.morphs_pair:
                found.glossed.append((sentence.line, sentence.morphs_pair))
    warn_of_languages(source, named)
    return found


def read_words(source: Source, kind: Kind) -> Iterator[list[tuple[str, bool]]]:
    """Yield each sentence's text between spaces, and whether it is known to be exactly one word.

    An analysed word is spelled as it is in gold, even if it has a sign for a letter.
    """
    if kind.read_articles:
        warn(f"{source.name}: this is {kind.description}, so only its headwords were read")
        with source.blamed():
            headwords = [one.headword.split() for one in kind.read_articles(source, ()).articles]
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
