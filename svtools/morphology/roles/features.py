"""What a segmented list says about each morph as a prefix or, read backwards, as a suffix."""

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.leave_one_out import Group, Stats
from svtools.core.network import FeatureRows, scaled
from svtools.morphology.morph_rows import MorphRows


def kinds_of(morphs: MorphRows, stats: Stats) -> Group:
    return Group(stats.under("morph"), morphs.kind, len(morphs.kinds) + 1)


def from_rarest(morphs: MorphRows, others: Floats) -> Ints:
    """Each morph's signed distance from the rarest morph of its word. Ties go to the
    longest morph.
    """
    key = others.astype(np.int64) << 16 | 0xFFFF - np.minimum(morphs.length, 0xFFFF)
    is_rarest = key == np.minimum.reduceat(key, morphs.first[:-1])[morphs.word]
    # Where several are equal, the distance is to the nearest, so that neither side is favoured.
    first = np.minimum.reduceat(np.where(is_rarest, morphs.pos, 1 << 30), morphs.first[:-1])
    last = np.maximum.reduceat(morphs.pos * is_rarest, morphs.first[:-1])
    distance: Ints = morphs.pos - np.clip(morphs.pos, first[morphs.word], last[morphs.word])
    return distance


def first_rows(morphs: MorphRows, stats: Stats) -> FeatureRows:
    """The first pass's features: each morph's length, frequency, positions and neighbours."""
    kind, starts = kinds_of(morphs, stats), morphs.first[:-1]
    scale = stats.of_list("scale", lambda: float(np.log(len(starts) + 20)))
    usual_length = stats.of_list("length", lambda: float(morphs.length.mean()))
    log_count, distance = np.log1p(kind.others), from_rarest(morphs, kind.others)
    log_length = np.log(morphs.length / usual_length).astype(np.float32)

    def share(name: str, holds: Bools) -> Ints:
        return scaled(kind.mean_of_others(name, holds.astype(np.float32), 1), 70)

    is_alone = ((morphs.pos == 0) & (morphs.rpos == 0)).astype(np.float32)
    rows = {
        "both.length": scaled(log_length, 45),
        "both.shorter": scaled(
            np.maximum.reduceat(log_length, starts)[morphs.word] - log_length, 45
        ),
        "both.commonness": scaled(log_count / scale, 110),
        "both.commoner": scaled(
            (log_count - np.minimum.reduceat(log_count, starts)[morphs.word]) / scale, 110
        ),
        "both.unique": scaled(kind.others < 1, 40),
        "both.word": scaled(np.minimum(kind.sum_of_others("alone", is_alone), 1), 30),
        "both.rarest": scaled(distance == 0, 40),
        "both.rarest_elsewhere": share("rarest", distance == 0),
    }
    for side, step, room in (("left", -1, morphs.pos), ("right", 1, morphs.rpos)):
        beside = np.where(room > 0, np.roll(morphs.kind, -step), kind.size)
        pair = stats.group(side, morphs.kind * (kind.size + 1) + beside)
        surprise = log_count - np.log1p(pair.others)
        rows |= {
            f"{side}.edge": scaled(room == 0, 40),
            f"{side}.room": scaled(np.minimum(room, 3), 20),
            f"{side}.edge_elsewhere": share(f"{side}.edge", room == 0),
            f"{side}.of_rarest": scaled(distance * step > 0, 40),
            f"{side}.of_rarest_elsewhere": share(f"{side}.rarest", distance * step > 0),
            f"{side}.entropy": scaled(
                kind.mean_of_others(f"{side}.surprise", surprise, 0.5) / scale, 140
            ),
        }
    return rows


def second_rows(morphs: MorphRows, stats: Stats, chances: Floats) -> FeatureRows:
    """The second pass's extra features. `chances` has the first pass's probability of each role."""
    kind, rows = kinds_of(morphs, stats), {}
    for side, chance in (("left", chances[0]), ("right", chances[2])):
        rows[f"{side}.affix"] = scaled(chance, 50)
        rows[f"{side}.affix_elsewhere"] = scaled(kind.mean_of_others(side, chance, 1), 80)
    stems = np.add.reduceat(chances[1], morphs.first[:-1])[morphs.word] - chances[1]
    return rows | {"both.other_stems": scaled(np.minimum(stems, 2), 50)}
