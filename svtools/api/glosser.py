"""The glosser in Python: learning one, loading one, and glossing with it."""

import io
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from svtools.api.arguments import (
    Lexicons,
    Path,
    Paths,
    as_sources,
    checked_lexicon,
    checked_text,
    with_folders,
)
from svtools.core.errors import SvtoolsError, warn
from svtools.files.sink import open_output
from svtools.files.source import Picked, Source
from svtools.formats.corpus import read_corpus
from svtools.formats.glossed import open_to_gloss
from svtools.formats.report import write_report
from svtools.glossing.checking import Accuracy
from svtools.glossing.passages.analyses import SEEN, Analysis, Draft, Passage, Word
from svtools.interlinear.drafting.draft import Requests, approve_document, draft_document
from svtools.interlinear.drafting.telling import what_flex_will_do, what_was_kept
from svtools.interlinear.plain import joined_notation
from svtools.models.glosser import SavedGlosser, parse_glosser, read_glosser, write_glosser
from svtools.models.lessons import Lessons, lessons_of

Columns: TypeAlias = tuple[str | None, str | None, str | None]


class GlossedWord(NamedTuple):
    """A word of a sentence, as `Glosser.analyse` gives it."""

    word: str
    morphs: str
    glosses: str
    status: str
    """`seen`, `ambiguous` if the word has other likely analyses, or `new`."""
    confidence: float
    """The estimated probability that the glosses are right."""
    alternatives: list[tuple[str, str]]
    """The morphs and glosses of other analyses, the likeliest first."""


class Glosser:
    """Glosses text as some glossed texts are glossed. `fit_glosser` and `load_glosser` make one."""

    def __init__(self, _saved: SavedGlosser) -> None:
        self._saved = _saved

    def __repr__(self) -> str:
        inventory = self._saved.glosser.inventory
        return (
            f"<svtools.Glosser: {len(inventory.words):,} words, {len(inventory.lexicon):,} entries>"
        )

    def __reduce__(self) -> tuple[Callable[[bytes], "Glosser"], tuple[bytes]]:
        write_glosser(out := io.BytesIO(), self._saved)
        return _from_bytes, (out.getvalue(),)

    def gloss(self, sentence: str, translation: str = "") -> list[tuple[str, str, str]]:
        """Return each word with its morphs and their glosses, as ("dogs", "dog-s", "dog-PL").

        An unknown morph has the gloss "***".

        Args:
            sentence: Words between spaces, with their punctuation.
            translation: The sentence in the language of the glosses. It helps to choose a sense.
        """
        return [word[:3] for word in self.analyse(sentence, translation)]

    def analyse(self, sentence: str, translation: str = "") -> list[GlossedWord]:
        """Return what `gloss` does, with each word's status, confidence and alternatives.

        Args:
            sentence: Words between spaces, with their punctuation.
            translation: The sentence in the language of the glosses.
        """
        texts = checked_text(sentence).lstrip("\ufeff").split()
        passage = Passage([Word(text, is_open=True) for text in texts], checked_text(translation))
        [drafts], joined = self._saved.glosser.draft([passage]), joined_notation(self._saved.styles)

        def shown(analysis: Analysis) -> tuple[str, str]:
            return "".join(joined.forms(analysis)), "".join(joined.glosses(analysis))

        return [
            GlossedWord(text, *shown(analysis), status, confidence, list(map(shown, others)))
            for text, draft in zip(texts, drafts, strict=True)
            for analysis, status, confidence, others in [draft or Draft((), SEEN, 1.0)]
        ]

    def gloss_file(
        self,
        path: Path,
        output: Path,
        *,
        encoding: str | None = None,
        columns: Columns = (None, None, None),
        confidence: bool = False,
        refresh: bool = False,
        original: Path | None = None,
        for_flex: bool = False,
        report: Path | None = None,
    ) -> None:
        """Write a file again with an analysis for each word that lacks one, as sv-gloss -m does.

        Args:
            path: Plain text, or a text from Toolbox, FLEx, ELAN, CLDF or CoNLL-U.
            output: Where to write it. It may be `path` itself.
            encoding: The code page of the file, if it is not UTF-8.
            columns: The markers, tiers or columns of the text, the morphs and the glosses, for
                those that are not found by themselves.
            confidence: Mark each drafted word with its status, confidence and alternatives.
            refresh: Draft again the guesses that nobody has corrected.
            original: The file as it was first drafted, which shows `refresh` which those are.
            for_flex: Write analyses that FLEx imports, and counts as approved.
            report: Where to write the tables of sv-gloss --report.
        """
        if original and not refresh:
            raise SvtoolsError("original has no effect without refresh")
        (glosser, styles), picked = self._saved, _picked(columns, False)
        corpus = read_corpus((), [Source(path, encoding, picked=picked)], (), styles)
        corpus.warn_of_languages()
        before = (
            open_to_gloss(Source(original, encoding, picked=picked), styles) if original else None
        )
        requests, [text] = Requests(confidence, refresh, before, for_flex), corpus.texts
        drafted = draft_document(text, glosser.draft, styles, glosser.writing, requests)
        if report:
            with open_output(report) as out:
                write_report(out, str(report), glosser, corpus, [drafted])
        with open_output(output) as out:
            out.write(drafted.data)
        name = text.source.name
        for message in (what_was_kept(name, drafted), what_flex_will_do(name, drafted, requests)):
            if message:
                warn(message)

    def save(self, path: Path) -> None:
        """Write the glosser to `path`, for `load_glosser` or sv-gloss -m."""
        with open_output(path) as out:
            write_glosser(out, self._saved)


def _picked(columns: Columns, is_shared: bool) -> Picked:
    return Picked(columns[0], None, columns[1], columns[2], is_shared)


def _from_bytes(data: bytes) -> Glosser:
    return Glosser(parse_glosser(data))


def _lessons(
    glossed: Paths,
    lexicon: Lexicons,
    texts: Paths,
    encoding: str | None,
    columns: Columns,
    generic: bool,
) -> Lessons:
    picked = _picked(columns, True)
    corpus = read_corpus(
        with_folders(glossed, encoding, picked),
        as_sources(texts, encoding, picked),
        () if isinstance(lexicon, Mapping) else as_sources(lexicon, encoding, picked),
    )
    corpus.warn_of_languages()
    entries = checked_lexicon(lexicon) if isinstance(lexicon, Mapping) else corpus.entries
    return lessons_of(corpus, entries, generic)


def fit_glosser(
    glossed: Paths = (),
    *,
    lexicon: Lexicons = (),
    texts: Paths = (),
    encoding: str | None = None,
    columns: Columns = (None, None, None),
    generic: bool = False,
) -> Glosser:
    """Learn a glosser, as sv-gloss does.

    Args:
        glossed: The path of a glossed text or of a folder of them, or several paths.
        lexicon: The path of a lexicon, or a mapping from morphs such as "-ing" to their glosses.
        texts: The paths of texts that are still to be glossed. Their words help the segmenter.
        encoding: The code page of any file that is not UTF-8.
        columns: As for `Glosser.gloss_file`.
        generic: Cut the words as an unknown language, even if it is a known one.
    """
    return Glosser(_lessons(glossed, lexicon, texts, encoding, columns, generic).learn())


def check_glosser(
    glossed: Paths,
    *,
    lexicon: Lexicons = (),
    encoding: str | None = None,
    columns: Columns = (None, None, None),
    generic: bool = False,
) -> dict[str, Accuracy]:
    """Cross-validate on glossed texts, as sv-gloss --check does.

    Each group of words, such as "all", "known" or "new", has its `count`, its `accuracy`, that of
    `look_up`, and its `share_of_errors`.

    Args:
        glossed: As for `fit_glosser`.
        lexicon: As for `fit_glosser`.
        encoding: The code page of any file that is not UTF-8.
        columns: As for `Glosser.gloss_file`.
        generic: As for `fit_glosser`.
    """
    rows = _lessons(glossed, lexicon, (), encoding, columns, generic).check()
    return {row.words: row for row in rows}


def approve_glosses(
    path: Path, output: Path, *, encoding: str | None = None, columns: Columns = (None, None, None)
) -> int:
    """Take the marks off a checked file, as sv-gloss --approve does. Return how many words had one.

    Args:
        path: A text that sv-gloss has drafted.
        output: Where to write it. It may be `path` itself.
        encoding: The code page of the file, if it is not UTF-8.
        columns: As for `Glosser.gloss_file`.
    """
    source = Source(path, encoding, picked=_picked(columns, False))
    data, words = approve_document(open_to_gloss(source))
    with open_output(output) as out:
        out.write(data)
    return len(words)


def load_glosser(path: Path) -> Glosser:
    """Open the glosser at `path`, which `Glosser.save` or sv-gloss --save wrote."""
    return Glosser(read_glosser(Source(path)))
