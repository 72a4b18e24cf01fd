"""The glosser in Python: learning one, loading one, and glossing with it."""

import io
from collections.abc import Callable

from svtools.api.arguments import Lexicons, Path, Paths, as_sources, checked_lexicon, checked_text
from svtools.files.sink import open_output
from svtools.files.source import Picked, Source
from svtools.formats.glossed import open_to_gloss, read_glossed
from svtools.glossing.passages.analyses import Passage, Word
from svtools.interlinear.reading.notation import Notation
from svtools.models.glosser import SavedGlosser, parse_glosser, read_glosser, write_glosser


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
        texts = checked_text(sentence).lstrip("\ufeff").split()
        passage = Passage([Word(text, is_open=True) for text in texts], checked_text(translation))
        [guesses], joined = self._saved.glosser.gloss([passage]), Notation()
        return [
            (text, "".join(joined.forms(found or ())), "".join(joined.glosses(found or ())))
            for text, found in zip(texts, guesses, strict=True)
        ]

    def gloss_file(
        self,
        path: Path,
        output: Path,
        *,
        encoding: str | None = None,
        columns: tuple[str | None, str | None, str | None] = (None, None, None),
    ) -> None:
        """Write a file again with an analysis for each word that lacks one, as sv-gloss -m does.

        Args:
            path: Plain text, or a text from Toolbox, FLEx, ELAN, CLDF or CoNLL-U.
            output: Where to write it. It may be `path` itself.
            encoding: The code page of the file, if it is not UTF-8.
            columns: The markers, tiers or columns of the text, the morphs and the glosses, for
                those that are not found by themselves.
        """
        glosser, styles = self._saved
        text = open_to_gloss(Source(path, encoding, picked=_picked(columns, False)))
        data = text.with_guesses(glosser.gloss(text.passages), styles, glosser.writing)
        with open_output(output) as out:
            out.write(data)

    def save(self, path: Path) -> None:
        """Write the glosser to `path`, for `load_glosser` or sv-gloss -m."""
        with open_output(path) as out:
            write_glosser(out, self._saved)


def _picked(columns: tuple[str | None, str | None, str | None], is_shared: bool) -> Picked:
    return Picked(columns[0], None, columns[1], columns[2], is_shared)


def _from_bytes(data: bytes) -> Glosser:
    return Glosser(parse_glosser(data))


def fit_glosser(
    glossed: Paths = (),
    *,
    lexicon: Lexicons = (),
    texts: Paths = (),
    encoding: str | None = None,
    columns: tuple[str | None, str | None, str | None] = (None, None, None),
    generic: bool = False,
) -> Glosser:
    """Learn a glosser, as sv-gloss does.

    Args:
        glossed: The path of a glossed text, or several.
        lexicon: The path of a lexicon, or a mapping from morphs such as "-ing" to their glosses.
        texts: The paths of texts that are still to be glossed. Their words help the segmenter.
        encoding: The code page of any file that is not UTF-8.
        columns: As for `Glosser.gloss_file`.
        generic: Cut the words as an unknown language, even if it is a known one.
    """
    from svtools.models.fitting import learn_glosser

    picked = _picked(columns, True)
    documents = read_glossed(as_sources(glossed, encoding, picked))
    others = list(map(open_to_gloss, as_sources(texts, encoding, picked)))
    return Glosser(learn_glosser(documents, others, checked_lexicon(lexicon, encoding), generic))


def load_glosser(path: Path) -> Glosser:
    """Open the glosser at `path`, which `Glosser.save` or sv-gloss --save wrote."""
    return Glosser(read_glosser(Source(path)))
