"""The published rules by name, and the features of the published classifier.

No paper gives the thresholds of hw1 to hw11a and hw11d. Theirs are the ones that sv-tune finds on
the English training set, and a test holds them to that.
"""

from svtools.core.errors import SvtoolsError, quote

_HYBRID = "(pw and pv >= 20) or (sv >= 2 and pv >= 27)"
_HAFER_WEISS = "(pw and pv > 5) or (pv > 17 and sv > 2)"

PRESETS = {
    "hw1": "sv >= 2",
    "hw2": "sv >= 2 and pv >= 20",
    "hw3": "sv + pv >= 30",
    "hw3a": "se + pe >= 4.4429",
    "hw4": "pw",
    "hw5": "sw",
    "hw6": "pw or pv >= 29",
    "hw7": "peak(sv)",
    "hw8": "peak(sv) and peak(pv)",
    "hw8b": "peak(sv) and peak(pv) and sv > 1 and pv > 1",
    "hw9": "peak(sv + pv)",
    "hw9b": "peak(sv + pv) and sv + pv > 2",
    "hw10": "pw or peak(pv)",
    "hw10a": "pw or peak(pe)",
    "hw11": _HYBRID,
    "hw11a": "(pw and pe >= 3.268) or (se >= 0.4534 and pe >= 3.6759)",
    "hw11c": _HAFER_WEISS,
    "hw11d": f"thin({_HYBRID}, sv + pv)",
    "hw-variety": _HAFER_WEISS,
    "hw-entropy": (
        "(prev(se) == 0 and (se > 0.8 or pe > 0.8)) or "
        "(prev(se) != 0 and ((pw and pe > 0.8) or (pe > 3.0 and se > 1.0)))"
    ),
    "sp": "sv > prev(sv)",
    "pp": "pv > next(pv)",
    "nsp": "nsv > prev(nsv)",
    "npp": "npv > next(npv)",
}


def preset_rule(name: str) -> str:
    if name not in PRESETS:
        raise SvtoolsError(f"no preset {quote(name)}; the presets are {' '.join(PRESETS)}")
    return PRESETS[name]


def usual_features(has_gold: bool) -> str:
    """Çöltekin's full set. Without gold, only the two scores can tell boundaries apart."""
    scores = "log(nsv),log(npv)"
    return f"{scores},pos,rpos,pw,sw" if has_gold else scores
