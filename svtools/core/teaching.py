"""What a segmenter learns from, besides its word list."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from svtools.core.lexicon import Entry
from svtools.core.respelling import Respelling
from svtools.core.segmentation import KnownRoles, Label, Segmentation


@dataclass(frozen=True)
class Taught:
    labels: Mapping[str, Label] = field(default_factory=dict)
    roles: KnownRoles = field(default_factory=dict)
    underlying: Segmentation = field(default_factory=dict)
    """The morphs of the labelled words whose morphs do not spell them."""
    lexicon: Sequence[Entry] = ()
    lemmas: Mapping[str, str] = field(default_factory=dict)
    """The user's forms, each with its lemma."""
    respelling: Respelling | None = None
    """The rules of the language's spelling, if they are known."""
