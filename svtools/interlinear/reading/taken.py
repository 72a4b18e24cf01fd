"""Which tiers, markers or columns of a file were taken for its words, morphs and glosses."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from svtools.files.source import Picked


def _plain(name: object) -> str:
    return str(name).lstrip("\\").casefold().replace(" ", "_")


class Taken(NamedTuple):
    word: str = ""
    morphs: str = ""
    gloss: str = ""
    """Each as the user would say it. It is empty if the file has none."""
    names: Mapping[str, Collection[object]] = {}
    """For each field of `Picked`, the names and numbers that mean what was taken."""
    other_glosses: Sequence[str] = ()
    """What else could be named for the glosses."""

    def follows(self, picked: Picked, field: str) -> bool:
        """Whether what the user has named for this field is what was taken."""
        pick = str(getattr(picked, field))
        asked = map(_plain, [pick, *pick.split(",")])
        return not set(map(_plain, self.names.get(field, ()))).isdisjoint(asked)

    def __str__(self) -> str:
        parts = {"words": self.word, "morphs": self.morphs, "glosses": self.gloss}
        return ", ".join(f"{what} from {name}" for what, name in parts.items() if name)
