"""Drafting a document: glossing its open words, revising its guesses, and writing both into it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from svtools.glossing.passages.analyses import Draft, Drafts, Passage, Word
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing
from svtools.glossing.review import Occurrence
from svtools.interlinear.drafting import remarks
from svtools.interlinear.drafting.revising import Revision, Written, read_written, revise
from svtools.interlinear.flextext import FlexDocument
from svtools.interlinear.plain import PlainDocument
from svtools.interlinear.reading.document import (
    ALL,
    FILLED,
    GLOSSES,
    AnyDocument,
    Sentence,
    Style,
    WrittenWord,
)
from svtools.interlinear.reading.notation import NotationReader

Drafter: TypeAlias = Callable[[Sequence[Passage]], list[Drafts]]


class Requests(NamedTuple):
    confidence: bool = False
    """Remark on each drafted word."""
    refresh: bool = False
    """Draft again the guesses that nobody has corrected."""
    original: AnyDocument | None = None
    """The document as sv-gloss wrote it, which shows what has been corrected."""
    for_flex: bool = False
    """Write analyses that FLEx imports, and counts as approved."""


class Change(NamedTuple):
    """What became of a word with letters."""

    line: int
    revision: Revision
    is_added: bool


class Drafted(NamedTuple):
    data: bytes
    changes: list[Change]
    occurrences: list[Occurrence]
    """The words that have analyses now."""
    flex_phrases: int
    """How many phrases have guesses, if it is a FLEx text."""


def _checksums(document: AnyDocument | None) -> dict[tuple[object, int], list[str]]:
    """Those of each sentence's words. A sentence is known by its text and which use of it it is."""
    sentences = document.sentences if document else []
    pairs = zip(_keys(sentences), sentences, strict=True)
    return {key: [remarks.checksum(w) * bool(w.guessed) for w in one.words] for key, one in pairs}


def _keys(sentences: Sequence[Sentence[Any, Any]]) -> Iterator[tuple[object, int]]:
    uses: dict[object, int] = defaultdict(int)
    for sentence in sentences:
        uses[text := tuple(word.text for word in sentence.words)] += 1
        yield text, uses[text]


def _as_written(document: AnyDocument, original: AnyDocument | None) -> list[list[Written | None]]:
    reader, before, found = NotationReader(), _checksums(original), []
    for key, sentence in zip(_keys(document.sentences), document.sentences, strict=True):
        words: list[Written | None] = []
        for word, old in zip(
            sentence.words, before.get(key, [""] * len(sentence.words)), strict=True
        ):
            is_untouched = bool(old and old == remarks.checksum(word)) or remarks.is_sealed(word)
            is_usable = sentence.glosses_pair and has_letters(word.text)
            words.append(read_written(word, reader, is_untouched) if is_usable else None)
        found.append(words)
    return found


def _opened(
    passage: Passage, written: Sequence[Written | None], opens: Callable[[Written], Word | None]
) -> Passage:
    if not any(written):
        return passage
    pairs = zip(passage.words, written, strict=True)
    return passage._replace(words=[(old and opens(old)) or word for word, old in pairs])


def _revisions(
    document: AnyDocument,
    written: Sequence[Sequence[Written | None]],
    drafter: Drafter,
    refreshes: bool,
) -> Iterator[list[Revision | None]]:
    """An open word's draft is a revision that replaces nothing."""
    pairs = list(zip(document.passages, written, strict=True))
    held = [_opened(*pair, Written.to_fill) for pair in pairs]
    bare = [_opened(*pair, lambda old: old.to_redraft(refreshes)) for pair in pairs]
    again = [at for at, passage in enumerate(bare) if passage != document.passages[at]]
    drafts = drafter([*held, *(bare[at] for at in again)])
    fresh = dict(zip(again, drafts[len(held) :], strict=True))
    for at, own in enumerate(written):
        triples = zip(own, drafts[at], fresh.get(at, [None] * len(own)), strict=True)
        yield [
            revise(old, first, second if old.scope else None, refreshes)
            if old
            else first and Revision(first, "")
            for old, first, second in triples
        ]


def _with_draft(word: WrittenWord[Any], draft: Draft, replaces: str) -> WrittenWord[Any]:
    word = word._replace(draft=draft.analysis, replaces=replaces)
    if replaces == FILLED:
        return word._replace(guessed=word.guessed or FILLED)
    return word._replace(guessed=GLOSSES if word.kept_parts and has_letters(word.text) else ALL)


def _remark(
    word: WrittenWord[Any], revision: Revision | None, is_asked: bool
) -> remarks.Remark | None:
    """A remark that the word already has is brought up to date."""
    if not (revision and (is_asked or word.remark)):
        return None
    if revision.is_kept:
        return remarks.on_kept(revision.draft)
    return remarks.on_draft(revision.draft, revision.is_all_ours)


def draft_document(
    document: AnyDocument,
    drafter: Drafter,
    styles: Sequence[Style],
    writing: Writing,
    requests: Requests,
) -> Drafted:
    if requests.for_flex and not isinstance(document, FlexDocument):
        raise document.source.error("--for-flex needs a FLEx text; export one as .flextext")
    written = _as_written(document, requests.original)
    revisions = _revisions(document, written, drafter, requests.refresh)
    sentences, remarked, changes, occurrences = [], [], [], []
    for sentence, passage, olds, own in zip(
        document.sentences, document.passages, written, revisions, strict=True
    ):
        words, said, place = list(sentence.words), [], f"{document.source.name}:{sentence.line}"
        for at, (word, old, revision) in enumerate(zip(sentence.words, olds, own, strict=True)):
            if revision and (revision.replaces or not old):
                words[at] = _with_draft(word, revision.draft, revision.replaces)
            if not has_letters(word.text):
                continue
            said.append(_remark(word, revision, requests.confidence))
            if revision:
                changes.append(Change(sentence.line, revision, not old))
            if analysis := words[at].draft or (old or passage.words[at]).analysis:
                occurrences.append(Occurrence(Word(word.text, analysis), sentence.text, place))
        sentences.append(sentence._replace(words=words))
        remarked.append(said)
    edited, phrases = document.with_drafts(sentences, styles, writing), 0
    if isinstance(document, FlexDocument) and isinstance(flex := edited.read_again(), FlexDocument):
        edits, phrases = flex.import_edits(requests.for_flex)
        edited = flex.edited(edits)
    if any(map(any, remarked)):
        edited = remarks.with_remarks(edited.read_again(), remarked)
    return Drafted(edited.encoded(), changes, occurrences, phrases)


def approve_document(document: AnyDocument) -> tuple[bytes, list[WrittenWord[Any]]]:
    """The file with nothing marked as a guess, and the words that were."""
    if isinstance(document, PlainDocument) and document.sentences:
        raise document.source.error(
            "this is plain text, which has no marks; give the checked draft"
        )
    with document.source.blamed():
        edits = list(document.approval_edits())
    words = (word for sentence in document.sentences for word in sentence.words)
    approved = [word for word in words if word.guessed and word.parts and has_letters(word.text)]
    return document.edited(edits).encoded(), approved * bool(edits)
