"""A spaCy component. spaCy finds it by its entry point, as `nlp.add_pipe("svtools")`."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Self

from spacy.language import Language
from spacy.tokens import Doc, Token

import svtools

_FILE = "segmenter.model"
_EXTENSIONS = ("morphs", "morph_roles", "stem", "lemma")


class Component:
    """Sets `token._.morphs`, `token._.morph_roles`, `token._.stem` and `token._.lemma`.

    The lemma is None if the model has none. With `lemmatize`, it is set as `token.lemma_` too.
    A token with no letter, or one that is too long for a word, is one morph and its own stem.
    """

    lemmatize = False
    """The value for a component that an older release has pickled."""

    def __init__(
        self, language: str, model: str | None, strength: float, lemmatize: bool = False
    ) -> None:
        self.language, self.model, self.strength = language, model, strength
        self.lemmatize = lemmatize

    @cached_property
    def segmenter(self) -> "svtools.Segmenter":
        """It is loaded on first use, because a pipeline from disk brings its own."""
        return svtools.load(self.model) if self.model else svtools.load_language(self.language)

    def __call__(self, doc: Doc) -> Doc:
        from svtools.api.arguments import as_words
        from svtools.text.words.tokens import is_word

        _add_extensions()
        words = as_words(filter(is_word, (token.text for token in doc)), "char")
        asked, segmenter = list(words.values()), self.segmenter
        morphs, roles = segmenter.segment(asked), segmenter.roles(asked)
        stems = segmenter.stems(asked, self.strength)
        lemmas = segmenter.lemmas(asked) if self.lemmatize or segmenter.has_lemmas else None
        for token in doc:
            word = words.get(token.text)
            token._.morphs = morphs[word] if word else (token.text,)
            token._.morph_roles = roles[word] if word else ("STM",)
            token._.stem = stems[word] if word else token.text
            if lemmas is not None:
                token._.lemma = lemmas[word] if word else token.text
            if self.lemmatize:
                token.lemma_ = token._.lemma
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(exist_ok=True)
        self.segmenter.save(Path(path, _FILE))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        self.segmenter = svtools.load(Path(path, _FILE))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        from svtools.api.segmenter import to_bytes

        return to_bytes(self.segmenter)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        from svtools.api.segmenter import from_bytes

        self.segmenter = from_bytes(data)
        return self


def _add_extensions() -> None:
    """Extensions are global to a process, so a worker that got a pickle has to add them too."""
    for name in _EXTENSIONS:
        if not Token.has_extension(name):
            Token.set_extension(name, default=None)


def make_component(
    nlp: Language,
    name: str,
    language: str | None,
    model: str | None,
    strength: float,
    lemmatize: bool = False,
) -> Component:
    """Use the saved `model`, or else the ready-made `language`, which defaults to spaCy's."""
    if language and model:
        raise svtools.SvtoolsError("both language and model are set; give one of them")
    _add_extensions()
    return Component(language or nlp.lang, model, strength, lemmatize)


Language.factory(
    "svtools",
    default_config={"language": None, "model": None, "strength": 0.0, "lemmatize": False},
    assigns=[f"token._.{name}" for name in _EXTENSIONS],
    func=make_component,
)
