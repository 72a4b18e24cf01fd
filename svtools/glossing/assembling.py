"""Writing the chosen morphs of a word as an analysis, with roles and the marks between them."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.glossing.passages.analyses import Analysis, Morph
from svtools.glossing.senses.candidates import glosses_of
from svtools.glossing.underlying.search import Parse

_SHORTEST_STEM = 3


def _roles(morphs: Sequence[Morph]) -> list[str]:
    """Roles that fit together. An unknown morph is an affix only if it is short, beside a stem."""
    roles = [morph.role for morph in morphs]
    for at, morph in enumerate(morphs):
        is_short, follows_stem = len(morph.form) < _SHORTEST_STEM, STEM in roles[:at]
        lacks_host = {PREFIX: at == len(morphs) - 1, SUFFIX: not follows_stem}.get(morph.role)
        if morph.role == PREFIX and follows_stem and STEM not in roles[at:]:
            roles[at] = SUFFIX
        elif lacks_host:
            roles[at] = STEM
        elif not morph.role and is_short and (follows_stem or STEM in roles[at:]):
            roles[at] = SUFFIX if follows_stem else PREFIX
        else:
            roles[at] = morph.role or STEM
    return roles


def assembled(morphs: Sequence[Morph], parse: Parse, written: Mapping[int, str]) -> Analysis:
    """Give a new word's morphs their roles, and the marks between them."""
    roles, starts = _roles(morphs), list(accumulate(map(len, parse.spans), initial=0))
    found = [morphs[0]._replace(role=roles[0], join="")]
    for at, morph in enumerate(morphs[1:], 1):
        owner = morphs[at - 1] if roles[at - 1] == PREFIX else morph
        join = written.get(starts[at]) or owner.join.strip() or "-"
        # A prefix after a stem starts the next part of a compound, and its mark follows it.
        if roles[at] == PREFIX != roles[at - 1] and starts[at] not in written:
            join = " "
        found.append(morph._replace(role=roles[at], join=join))
    return tuple(found)


def as_written(morphs: Sequence[Morph], seen: Sequence[Analysis]) -> Analysis:
    """Write the morphs as a person wrote the same forms of this word."""
    same = (one for one in seen if glosses_of(one) == glosses_of(morphs))
    return next(same, None) or tuple(
        old._replace(gloss=new.gloss, notes=new.notes)
        for old, new in zip(seen[0], morphs, strict=True)
    )
