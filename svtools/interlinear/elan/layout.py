"""Finding the tiers of an ELAN file that hold the text, the words, the morphs and the glosses.

Projects name their tiers freely, so structure and content decide. The words divide a sentence and
have no spaces. The morphs divide a word and resemble it. The glosses go with the morphs and do not
resemble them. Names only break ties, and what is still unclear is an error that lists the tiers.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import mean

from svtools.core.errors import SvtoolsError, quote
from svtools.files.source import Picked
from svtools.glossing.passages.signs import hyphenated_share, is_hyphenated
from svtools.interlinear.elan.tiers import Tier
from svtools.interlinear.reading.pairing import likeness

GUESSED = "svtools-guess"
"""The start of the name of a tier that says what sv-gloss has guessed."""
_SAMPLE, _ALIKE = 300, 0.45
_NAME = r"(?i)(?<![a-z])(?:{})(?![a-z])"
_TEXT_NAME = re.compile(_NAME.format(r"tx|txt|text|tr[sx]|transcri\w*|utterances?|orth\w*|po"))
_GLOSS_NAME = re.compile(_NAME.format(r"g|ge|gl|gls|glos\w*"))
_OTHER_NAME = re.compile(
    _NAME.format(r"ft\w?|transl\w*|tradu\w*|tl|lit|gls|glos\w*|notes?|nt|comments?|ref|segnum")
)


@dataclass
class Layout:
    """The tiers of one speaker."""

    top: Tier
    text: Tier | None = None
    words: Tier | None = None
    morphs: Tier | None = None
    """It is `words` itself if the words are written with hyphens."""
    gloss: Tier | None = None

    @property
    def sentences(self) -> Tier:
        """The tier that has an annotation for each sentence."""
        if self.words and (above := self.words.head.parent):
            return above.head
        return (self.words or self.text or self.top).head

    @property
    def own_level(self) -> Tier | None:
        """The tier on which each morph has an annotation to itself, if there is one."""
        head = self.morphs and self.morphs.head
        return head if self.words and head is not self.words.head else None

    @property
    def notes(self) -> list[Tier]:
        """The other tiers that say something of each morph."""
        tiers = head.level() if (head := self.own_level) else []
        return [tier for tier in tiers if tier not in (self.morphs, self.gloss)]

    @property
    def guesses(self) -> Tier | None:
        tiers = self.words.level() if self.words else []
        return next((tier for tier in tiers if tier.name.startswith(GUESSED)), None)


def _share(tier: Tier, test: Callable[[str], object]) -> float:
    return mean([bool(test(value)) for value in tier.values[:_SAMPLE]] or [0])


def has_text(tier: Tier) -> bool:
    """Whether it holds language, and not numbers or identifiers."""
    is_label = re.compile(r"[\W\d]*|\S*\d\w?|.*[._]\d+").fullmatch
    return bool(tier.values) and _share(tier, is_label) < 0.5 and not tier.name.startswith(GUESSED)


def _has_words(tier: Tier) -> bool:
    return has_text(tier) and _share(tier, lambda value: " " in value) < 0.25


def _hyphenated(tier: Tier) -> float:
    return hyphenated_share(tier.values[:_SAMPLE])


def _resemblance(tier: Tier, lower: Tier) -> float:
    """How like a tier's values are to those of a tier at its level or below it."""
    pairs = (
        (tier.text_under(one, tier.head), lower.text_under(one, tier.head))
        for one in tier.head.annotations
    )
    filled = (likeness(above, [below]) for above, below in pairs if above and below)
    return mean([score for _, score in zip(range(_SAMPLE), filled, strict=False)] or [0])


def _parts(tier: Tier) -> list[Tier]:
    return [child for own in tier.level() for child in own.children if child.divides]


def _unclear(what: str, tiers: Sequence[Tier], option: str) -> SvtoolsError:
    names = ", ".join(quote(tier.name) for tier in tiers[:8])
    problem = f"the {what} could be in any of the tiers {names}; name one with {option}"
    return tiers[0].error(problem)


def _one_of(
    what: str, tiers: Sequence[Tier], option: str, *tests: Callable[[Tier], object]
) -> Tier:
    """Narrow the tiers down by each test that some of them pass."""
    for test in tests:
        tiers = list(filter(test, tiers)) or tiers
    if len(tiers) > 1:
        raise _unclear(what, tiers, option)
    return tiers[0]


def _morph_tier(words: Tier) -> Tier | None:
    below = [tier for part in _parts(words) for tier in part.level()]
    beside = [t for t in words.level() if _hyphenated(t) > max(2 * _hyphenated(words), 0.1)]
    scores = {tier: _resemblance(words, tier) for tier in [*below, *beside]}
    if alike := [tier for tier in scores if scores[tier] > _ALIKE]:
        return max(alike, key=lambda tier: scores[tier] + 0.05 * tier.divides)
    if is_hyphenated(words.values[:_SAMPLE]):
        return words
    if empty := [tier for tier in _parts(words) if not tier.values]:
        return _one_of("morphs", empty, "--morphs-column", lambda tier: tier.children)
    return None


def _gloss_tier(morphs: Tier, words: Tier) -> Tier | None:
    tiers = [t for t in (*morphs.level(), *_parts(morphs)) if t not in (morphs, morphs.head, words)]
    tiers = [
        t for t in tiers if not t.name.startswith(GUESSED) and _resemblance(morphs, t) < _ALIKE
    ]
    if named := [tier for tier in tiers if _GLOSS_NAME.search(tier.base_name)]:
        return next((tier for tier in named if tier.values), named[0])
    if len(tiers) > 1 and not any(tier.values for tier in tiers):
        raise _unclear("glosses", tiers, "--gloss-column")
    # Parts of speech have fewer distinct values than glosses.
    return max(tiers, key=lambda tier: len(set(tier.values)), default=None)


def _word_tier(top: Tier) -> Tier | None:
    parts = _parts(top)
    if _has_words(top) and any(_resemblance(top, part) > _ALIKE for part in parts):
        is_last = not any(_morph_tier(part) not in (None, part) for part in parts)
        if is_last and any(len(part.values) > 1.1 * len(top.values) for part in parts):
            return top
    while parts:
        if found := [tier for tier in parts if _has_words(tier) or not tier.annotations]:
            return _one_of(
                "words",
                found,
                "--word-column",
                lambda tier: tier.values,
                lambda tier: tier.parent and _resemblance(tier.parent, tier) > _ALIKE,
                _morph_tier,
            )
        parts = [below for part in parts for below in _parts(part)]
    return None


def _text_tier(top: Tier, words: Tier | None) -> Tier | None:
    above = words.head.parent if words else None
    tiers = list(filter(has_text, above.level() if above else () if words else top.walk()))
    if words and words.values:
        best = max(tiers, key=lambda tier: _resemblance(tier, words), default=None)
        return best if best and _resemblance(best, words) > _ALIKE else None
    # A tier that hangs from one with text is a translation or a note of it.
    tiers = [t for t in tiers if not any(t is not o and t in o.walk() for o in tiers)]
    return _likely_text(tiers) if tiers else None


def _likely_text(tiers: Sequence[Tier]) -> Tier:
    return _one_of(
        "text",
        tiers,
        "--word-column",
        lambda tier: not _OTHER_NAME.search(tier.name),
        lambda tier: _TEXT_NAME.search(tier.name),
    )


def _named(tiers: Sequence[Tier], pick: object, is_shared: bool) -> list[Tier]:
    """Several names may be given with commas, and a name without its speaker means them all."""
    if pick is None:
        return []
    names = {str(pick), *str(pick).split(",")}
    found = [tier for tier in tiers if not names.isdisjoint((tier.name, tier.base_name))]
    if not (found or is_shared):
        known = ", ".join(quote(tier.name) for tier in tiers[:12])
        raise SvtoolsError(f"no tier {quote(str(pick))}; the tiers are {known}")
    return found


def _layout(top: Tier, text: Tier | None, morphs: Tier | None, gloss: Tier | None) -> Layout:
    """The arguments are the tiers that the user has named."""
    words: Tier | None
    if text and (_has_words(text) or not text.annotations) and text.head.divides:
        words, text = text, None
    elif morphs and morphs.head.parent and _has_words(morphs.head.parent):
        words = morphs.head.parent
    else:
        words = _word_tier(text.head if text else top)
    if words:
        morphs = morphs or _morph_tier(words)
        gloss = gloss or (morphs and _gloss_tier(morphs, words))
    layout = Layout(top, text or _text_tier(top, words), words, morphs, gloss)
    for tier, above in ((morphs, words), (gloss, morphs)):
        if tier and not (above and tier in above.head.walk()):
            raise SvtoolsError(
                f"the tier {quote(tier.name)} is not below a tier of "
                f"{'words' if tier is morphs else 'morphs'}; check the names"
            )
    return layout


def _is_twin(one: Tier, other: Tier) -> bool:
    """Whether two tiers are the same tier of two speakers."""
    speakers = {one.get("PARTICIPANT"), other.get("PARTICIPANT")}
    is_same_type = one.get("LINGUISTIC_TYPE_REF") == other.get("LINGUISTIC_TYPE_REF")
    is_other = bool(_OTHER_NAME.search(one.name)) != bool(_OTHER_NAME.search(other.name))
    is_by_speaker = is_same_type and len(speakers - {""}) == 2 and not is_other
    return one.base_name == other.base_name or is_by_speaker


def find_layouts(tops: Sequence[Tier], picked: Picked) -> list[Layout]:
    """A layout for each speaker."""
    tiers = [tier for top in tops for tier in top.walk()]
    picks = [_named(tiers, p, picked.is_shared) for p in (picked.word, picked.morphs, picked.gloss)]
    layouts = []
    for top in tops:
        text, morphs, gloss = (next((t for t in top.walk() if t in pick), None) for pick in picks)
        if text or not picks[0]:
            layouts.append(_layout(top, text, morphs, gloss))
    layouts = [one for one in layouts if one.text or (one.words and one.words.values)]
    if picks[0] or not layouts:
        return layouts
    if not (chosen := [one for one in layouts if one.words]):
        texts = {one.text: one for one in layouts if one.text}
        firsts = [t for at, t in enumerate(texts) if not any(_is_twin(t, o) for o in [*texts][:at])]
        chosen = [texts[_likely_text(firsts)]]
    return [one for one in layouts if any(_is_twin(one.top, other.top) for other in chosen)]
