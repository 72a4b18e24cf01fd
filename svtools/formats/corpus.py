"""Opening all that a glosser is given: glossed texts, folders of them, new texts and lexicons."""

from collections.abc import Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote
from svtools.core.lexicon import Entry
from svtools.files.source import Source
from svtools.formats.glossed import describe_languages, open_to_gloss, warn_of_languages
from svtools.formats.kinds import kind_to_gloss
from svtools.formats.lexicon import Lexicon, read_lexicons
from svtools.interlinear.reading.document import AnyDocument, Style
from svtools.interlinear.reading.notation import Notation


class Corpus(NamedTuple):
    glossed: list[AnyDocument]
    texts: list[AnyDocument]
    """Those that are to be glossed."""
    lexicons: list[Lexicon]
    passed_over: list[Source]
    """The files of folders that are no texts in a linguist's format."""

    @property
    def entries(self) -> list[Entry]:
        return list(dict.fromkeys(entry for one in self.lexicons for entry in one.entries))

    @property
    def is_multilingual(self) -> bool:
        """Whether a table has several languages, and each row to be glossed names its own."""
        has_several = any(describe_languages(one.sentences) for one in (*self.glossed, *self.texts))
        return has_several and all(s.language for one in self.texts for s in one.sentences)

    @property
    def languages(self) -> str:
        return describe_languages(
            [s for one in (*self.glossed, *self.texts) for s in one.sentences]
        )

    def warn_of_languages(self) -> None:
        for document in (*self.glossed, *self.texts):
            warn_of_languages(document.source, document.sentences)


def _is_analysed(document: AnyDocument) -> bool:
    return any(word.analysis for passage in document.passages for word in passage.words)


def _read_glossed(sources: Sequence[Source]) -> tuple[list[AnyDocument], list[Source]]:
    """A file that teaches nothing is an error, unless others in its folder do."""
    kinds = {one: kind_to_gloss(one, is_glossed=True) for one in sources if one.folder}
    passed_over = [source for source, kind in kinds.items() if not (kind and kind.document)]
    documents = [open_to_gloss(one, is_glossed=True) for one in sources if one not in passed_over]
    for document in documents:
        if document.text.strip() and not (document.source.folder or _is_analysed(document)):
            raise document.source.error(
                "no word has an approved analysis; give glossed text, or name its lines or tiers "
                "with --word-column, --morphs-column and --gloss-column. A list of morphs and "
                "glosses is for --lexicon"
            )
    useful = {one.source.folder for one in documents if one.source.folder and _is_analysed(one)}
    for source in kinds:
        if source.folder not in useful:
            problem = "no file in this folder has an approved analysis; give one of glossed texts"
            raise SvtoolsError(problem, source.folder)
    return documents, passed_over


def _check_named(files: Sequence[AnyDocument | Lexicon]) -> None:
    """A name that several files share may be meant for any of them, but it must suit one."""
    for field in ("word", "morphs", "gloss") if files else ():
        picked = files[0].source.picked
        if (pick := getattr(picked, field)) is None:
            continue
        if not any(one.taken.follows(picked, field) for one in files):
            found = [
                f"{one.source.name} has {_offered(one, field)}"
                for one in files
                if _offered(one, field)
            ]
            raise SvtoolsError(
                f"no file has {quote(str(pick))}, which --{field}-column names; "
                + (", and ".join(found[-3:]) or "leave the option out")
            )


def _offered(file: AnyDocument | Lexicon, field: str) -> str:
    others = file.taken.other_glosses if field == "gloss" else ()
    return ", ".join(others[:9]) or getattr(file.taken, field)


def read_corpus(
    glossed: Sequence[Source],
    texts: Sequence[Source],
    lexicons: Sequence[Source] = (),
    styles: Sequence[Style] = (),
) -> Corpus:
    """The styles of the glossed texts, or of a saved glosser, guide the reading of the others."""
    documents, passed_over = _read_glossed(glossed)
    known = [*styles, *(document.style for document in documents if document.style)]
    others = [open_to_gloss(source, known) for source in texts]
    known += [one.style or one.own_style(Notation()) or Style() for one in others if lexicons]
    corpus = Corpus(documents, others, read_lexicons(lexicons, known), passed_over)
    files: list[AnyDocument | Lexicon] = [*documents, *others, *corpus.lexicons]
    if len(files) > 1:
        _check_named(files)
    return corpus
