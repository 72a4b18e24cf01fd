"""What an ELAN tier holds, judged by its name and its values."""

import re
from collections.abc import Callable
from statistics import mean

from svtools.glossing.passages.signs import hyphenated_share
from svtools.interlinear.elan.tiers import Tier
from svtools.interlinear.reading.codes import is_named_for_codes
from svtools.interlinear.reading.pairing import likeness

GUESSED, REMARKS = "svtools-guess", "svtools-confidence"
"""The starts of the names of the tiers that say what sv-gloss has guessed, and how sure it was."""
SAMPLE = 300
_NAME = r"(?i)(?<![a-z])(?:{})(?![a-z])"
TEXT_NAME = re.compile(_NAME.format(r"tx|txt|text|tr[sx]|transcri\w*|utterances?|orth\w*|po"))
WORD_NAME = re.compile(_NAME.format(r"wd|w|words?|mots?|tok\w*|palabras?"))
GLOSS_NAME = re.compile(_NAME.format(r"g|ge|gl|gls|glos\w*"))
OTHER_NAME = re.compile(
    _NAME.format(r"ft\w?|transl\w*|tradu\w*|tl|lit|gls|glos\w*|notes?|nt|comments?|ref|segnum")
)
_METADATA_NAME = re.compile(_NAME.format(r"meta|metadata|header"))
_CLASS_NAME = re.compile(
    _NAME.format(r"pos|ps|cat|category|msa|class|type|role|tags?|codes?|notes?|nt|comments?")
)
_CODE = re.compile(
    r"#.+|\d+|[a-z_.0-9]+:[a-z_.:0-9]+"
    r"|(?i:n|v|vt|vi|noun|verb|adj|adv|pro|pron|prep|post|part|conj|det|num|interj)"
)
_NUMBER, _NUMBERED = re.compile(r"[\W\d]*|.*[._]\d+"), re.compile(r"\S*\d\w?")
_MANY_FORMS = 30


def _share(tier: Tier, test: Callable[[str], object]) -> float:
    return mean([bool(test(value)) for value in tier.values[:SAMPLE]] or [0])


def is_ours(tier: Tier) -> bool:
    return tier.name.startswith((GUESSED, REMARKS))


def is_metadata(tier: Tier) -> bool:
    """Whether it is named for facts about the recording, or belongs to a participant that is."""
    return bool(_METADATA_NAME.search(f"{tier.name} {tier.get('PARTICIPANT')}"))


def _has_identifiers(tier: Tier) -> bool:
    """Words end in digits too where those mark tones, but they differ in more than the digits."""
    values = tier.values[:SAMPLE]
    stems = {re.sub(r"\d+\w?$|\d", "", value) for value in values}
    is_series = len(stems) <= max(1, len(set(values)) / 5) and 2 * len(set(values)) > len(values)
    return (
        _share(tier, lambda v: _NUMBER.fullmatch(v) or (is_series and _NUMBERED.fullmatch(v)))
        >= 0.5
    )


def has_text(tier: Tier) -> bool:
    """Whether it holds language, and not numbers, identifiers or codes."""
    is_other = is_ours(tier) or is_named_for_codes(tier.name)
    return bool(tier.values) and not is_other and not _has_identifiers(tier)


def has_words(tier: Tier) -> bool:
    return has_text(tier) and _share(tier, lambda value: " " in value) < 0.25


def has_classes(tier: Tier, forms: Tier) -> bool:
    """Whether it sorts the forms above it by parts of speech or other codes, and glosses none."""
    if is_named_for_codes(tier.name) or _CLASS_NAME.search(tier.base_name):
        return True
    filled = (one for one in forms.head.annotations if tier.text_under(one, forms.head))
    distinct = len({forms.text_under(one, forms.head) for one in filled})
    is_coarse = distinct >= _MANY_FORMS and len(set(tier.values)) < 0.2 * distinct
    return is_coarse or _share(tier, _CODE.fullmatch) > 0.5


def hyphenated(tier: Tier) -> float:
    return hyphenated_share(tier.values[:SAMPLE])


def resemblance(tier: Tier, lower: Tier) -> float:
    """How like a tier's values are to those of a tier at its level or below it."""
    pairs = (
        (tier.text_under(one, tier.head), lower.text_under(one, tier.head))
        for one in tier.head.annotations
    )
    filled = (likeness(above, [below]) for above, below in pairs if above and below)
    return mean([score for _, score in zip(range(SAMPLE), filled, strict=False)] or [0])
