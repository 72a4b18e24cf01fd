"""Dividing a compound between its roots, by the roles of its morphs.

>>> compound_parts(("arbeit", "s", "ver", "trag", "es"), ("STM", "SUF", "PRE", "STM", "SUF"))
('arbeits', 'vertrages')
"""

from svtools.core.segmentation import STEM, SUFFIX, Morphs, Roles

SHORTEST_PART = 2


def compound_parts(morphs: Morphs, roles: Roles) -> Morphs:
    """A part has one root, with the prefixes before it and the suffixes or link after it."""
    parts, has_root = [""], False
    for at, (morph, role) in enumerate(zip(morphs, roles, strict=True)):
        is_long = min(len(parts[-1]), sum(map(len, morphs[at:]))) >= SHORTEST_PART
        if has_root and role != SUFFIX and STEM in roles[at:] and is_long:
            parts.append("")
            has_root = False
        parts[-1] += morph
        has_root = has_root or role == STEM
    return tuple(parts)
