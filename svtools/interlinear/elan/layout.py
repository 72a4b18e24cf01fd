"""Finding the tiers of an ELAN file that hold the text, the words, the morphs and the glosses.

Projects name their tiers freely, so structure and content decide. The words divide a sentence and
have no spaces. The morphs divide a word and resemble it. The glosses go with the morphs and do not
resemble them. Names only break ties, and what is still unclear is an error that lists the tiers.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from svtools.core.errors import SvtoolsError, quote
from svtools.files.source import Picked
from svtools.glossing.passages.signs import is_hyphenated
from svtools.interlinear.elan.contents import (
    GLOSS_NAME,
    OTHER_NAME,
    SAMPLE,
    TEXT_NAME,
    WORD_NAME,
    has_classes,
    has_text,
    has_words,
    hyphenated,
    is_metadata,
    is_ours,
    resemblance,
)
from svtools.interlinear.elan.tiers import Tier
from svtools.interlinear.reading.codes import has_codes
from svtools.interlinear.reading.document import Style

_ALIKE = 0.45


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

    @cached_property
    def is_whole(self) -> bool:
        """Whether words that are not divided have the glosses."""
        words = self.words
        return bool(words and self.morphs is words and not is_hyphenated(words.values[:SAMPLE]))

    @cached_property
    def notes(self) -> list[Tier]:
        """The other tiers that say something of each morph, whatever its sentence."""
        if not (head := self.own_level):
            return []
        keys = [tier for tier in (self.morphs, self.gloss) if tier]
        morphs = {one: tuple(t.text_under(one, head) for t in keys) for one in head.annotations}
        glossed = [(one, key) for one, key in morphs.items() if all(key)]

        def is_coded(tier: Tier) -> bool:
            return has_codes(tier.name, [(key, tier.text_under(one, head)) for one, key in glossed])

        return [t for t in head.level() if t not in keys and (t is head or not is_coded(t))]

    @cached_property
    def codes(self) -> list[Tier]:
        """All the other tiers that hang from the morphs."""
        tiers = head.walk() if (head := self.own_level) else ()
        return [tier for tier in tiers if tier not in (self.morphs, self.gloss, *self.notes)]

    def ours(self, name: str) -> Tier | None:
        """The tier of marks or of remarks that sv-gloss has added."""
        tiers = self.words.level() if self.words else []
        return next((tier for tier in tiers if tier.name.startswith(name)), None)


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
    beside = [
        t
        for t in words.level()
        if not is_ours(t) and hyphenated(t) > max(2 * hyphenated(words), 0.1)
    ]
    scores = {tier: resemblance(words, tier) for tier in [*below, *beside]}
    if alike := [tier for tier in scores if scores[tier] > _ALIKE]:
        return max(alike, key=lambda tier: scores[tier] + 0.05 * tier.divides)
    if is_hyphenated(words.values[:SAMPLE]):
        return words
    if empty := [tier for tier in _parts(words) if not tier.values]:
        return _one_of("morphs", empty, "--morphs-column", lambda tier: tier.children)
    return None


def _gloss_tier(morphs: Tier, words: Tier, known: Style | None) -> Tier | None:
    tiers = [t for t in (*morphs.level(), *_parts(morphs)) if t not in (morphs, morphs.head, words)]
    if same := [tier for tier in tiers if known and tier.base_name == known.gloss]:
        return same[0]
    tiers = [tier for tier in tiers if not is_ours(tier) and resemblance(morphs, tier) < _ALIKE]
    if named := [tier for tier in tiers if GLOSS_NAME.search(tier.base_name)]:
        return next((tier for tier in named if tier.values), named[0])
    tiers = [tier for tier in tiers if not has_classes(tier, morphs)]
    if len(tiers) > 1 and not any(tier.values for tier in tiers):
        raise _unclear("glosses", tiers, "--gloss-column")
    # Parts of speech have fewer distinct values than glosses.
    return max(tiers, key=lambda tier: len(set(tier.values)), default=None)


def _whole_word_glosses(words: Tier, known: Style | None) -> Tier | None:
    """The glosses of words that have no tier of morphs, unless the glossed texts do have one."""
    if known and known.morphs != known.words:
        return None
    if not (known or any(t.values for t in words.head.walk() if t not in (words, words.head))):
        return next((tier for tier in words.level() if GLOSS_NAME.search(tier.base_name)), None)
    gloss = _gloss_tier(words, words, known)
    return gloss if gloss and (gloss.values or known or GLOSS_NAME.search(gloss.name)) else None


def _word_tier(top: Tier) -> Tier | None:
    parts = _parts(top)
    if has_words(top) and any(resemblance(top, part) > _ALIKE for part in parts):
        is_last = not any(_morph_tier(part) not in (None, part) for part in parts)
        if is_last and any(len(part.values) > 1.1 * len(top.values) for part in parts):
            return top
    while parts:
        if found := [tier for tier in parts if has_words(tier) or not tier.annotations]:
            return _one_of(
                "words",
                found,
                "--word-column",
                lambda tier: tier.values,
                lambda tier: tier.parent and resemblance(tier.parent, tier) > _ALIKE,
                _morph_tier,
                lambda tier: WORD_NAME.search(tier.name),
            )
        parts = [below for part in parts for below in _parts(part)]
    return None


def _text_tier(top: Tier, words: Tier | None) -> Tier | None:
    above = words.head.parent if words else None
    tiers = list(filter(has_text, above.level() if above else () if words else top.walk()))
    if words and words.values:
        best = max(tiers, key=lambda tier: resemblance(tier, words), default=None)
        return best if best and resemblance(best, words) > _ALIKE else None
    # A tier that hangs from one with text is a translation or a note of it.
    tiers = [t for t in tiers if not any(t is not o and t in o.walk() for o in tiers)]
    return _likely_text(tiers) if tiers else None


def _likely_text(tiers: Sequence[Tier]) -> Tier:
    return _one_of(
        "text",
        tiers,
        "--word-column",
        lambda tier: not OTHER_NAME.search(tier.name),
        lambda tier: TEXT_NAME.search(tier.name),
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


def _layout(top: Tier, named: Sequence[Tier | None], known: Style | None) -> Layout:
    """`named` are the tiers of text, morphs and glosses that the user has named."""
    text, morphs, gloss = named
    words: Tier | None
    if text and (has_words(text) or not text.annotations) and text.head.divides:
        words, text = text, None
    elif morphs and morphs.head.parent and has_words(morphs.head.parent):
        words = morphs.head.parent
    else:
        words = _word_tier(text.head if text else top)
    if words:
        morphs = morphs or _morph_tier(words)
        if gloss and not (morphs and gloss in morphs.head.walk()) and not named[1]:
            # The named tier glosses whatever it hangs from.
            morphs = words if gloss.parent in words.level() else gloss.parent
        gloss = gloss or (
            _gloss_tier(morphs, words, known) if morphs else _whole_word_glosses(words, known)
        )
        morphs = morphs or (gloss and words)
    layout = Layout(top, text or (words and _text_tier(top, words)), words, morphs, gloss)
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
    is_other = bool(OTHER_NAME.search(one.name)) != bool(OTHER_NAME.search(other.name))
    is_by_speaker = is_same_type and len(speakers - {""}) == 2 and not is_other
    return one.base_name == other.base_name or is_by_speaker


def _twin_text(top: Tier, chosen: Sequence[Layout]) -> Tier | None:
    """The text of a speaker whose sentences have not been divided, as those of others have."""
    texts = [one.text for one in chosen if one.text]
    same = (t for t in top.walk() if has_text(t) and t.base_name in [o.base_name for o in texts])
    if found := next(same, None):
        return found
    is_named_alike = any("@" in top.name and top.base_name == one.top.base_name for one in chosen)
    return None if texts and is_named_alike else _text_tier(top, None)


def find_layouts(tops: Sequence[Tier], picked: Picked, known: Style | None = None) -> list[Layout]:
    """A layout for each speaker. `known` is how the glossed texts name their tiers."""
    tiers = [tier for top in tops for tier in top.walk()]
    picks = [_named(tiers, p, picked.is_shared) for p in (picked.word, picked.morphs, picked.gloss)]
    layouts = []
    for top in tops:
        named = [next((tier for tier in top.walk() if tier in pick), None) for pick in picks]
        if named[0] or not (picks[0] or is_metadata(top)):
            layouts.append(_layout(top, named, known))
    chosen = [one for one in layouts if one.words and (one.text or one.words.values)]
    if picks[0]:
        return [one for one in layouts if one.text or one in chosen]
    undivided = [one for one in layouts if not one.words]
    if chosen:
        for one in undivided:
            if any(_is_twin(one.top, other.top) for other in chosen):
                one.text = _twin_text(one.top, chosen)
        return [one for one in layouts if one.text or one in chosen]
    # Tiers that are named for text go before those of a participant who has none such.
    named_text = [
        o for o in undivided if any(TEXT_NAME.search(t.name) and t.values for t in o.top.walk())
    ]
    for one in undivided:
        if not named_text or one in named_text or has_text(one.top):
            one.text = _text_tier(one.top, None)
    texts = {one.text: one for one in undivided if one.text}
    firsts = [t for at, t in enumerate(texts) if not any(_is_twin(t, o) for o in [*texts][:at])]
    first = texts[_likely_text(firsts)] if firsts else None
    return [one for one in texts.values() if first and _is_twin(one.top, first.top)]
