"""The segmenter, tagger and stemmer of a saved model."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats, Ints, as_written, offsets, sigmoid
from svtools.core.casing import cased_like, fold, fold_each, fold_morphs
from svtools.core.respelling import Respelling
from svtools.core.segmentation import PREFIX, ROLES, KnownRoles, Morphs, Roles, marked_morphs
from svtools.morphology.apostrophes import ELISION, UNKNOWN, base_of
from svtools.morphology.stems.repair import repair_stems
from svtools.morphology.stems.spelling import StemSpelling, by_roles, oriented
from svtools.segmenter.runtime.analyzer import Analysed, Analyzer
from svtools.segmenter.runtime.evidence import keep_supported
from svtools.segmenter.runtime.model import Listing, Model
from svtools.segmenter.runtime.respelled import Respelled
from svtools.segmenter.runtime.student import CUT, STEM, Student
from svtools.segmenter.runtime.tagging import RoleTable
from svtools.variety.gaps import Gaps, code_points, find_gaps

_STRENGTH = 4.0
"""At this weight, a given strength groups words about as it does in the full stemmer."""
_LISTED_MARGIN = 0.5
"""The least lead that a listed word's own key has over its other candidates, at strength 0."""
ROLE_CODES = "012"


class StandaloneModel(Model):
    def __init__(self, listing: Listing, student: Student) -> None:
        super().__init__(listing)
        self.student = student

    def score_unlisted(self, gaps: Gaps) -> Floats:
        prob = as_written(sigmoid(self.student.outputs(gaps)[:, CUT]))
        if self.listing.needs_evidence:
            return keep_supported(gaps, prob, fold_each(self.listed.words, self.casing), self.unit)
        return prob


class StoredStems(NamedTuple):
    listed: Sequence[str]
    """The stem of each listed word, at strength 0."""
    spelling: StemSpelling


def stem_lengths(gaps: Gaps, is_prefixing: bool) -> Ints:
    """For each gap, the code points other than spaces on the side of it that holds the stem."""
    points = code_points(gaps.words)
    letters = offsets((points != ord(" ")).astype(np.int8))
    starts = offsets(gaps.at[gaps.last] + 1)[:-1]
    before: Ints = letters[gaps.spread(starts) + gaps.at] - gaps.spread(letters[starts])
    return gaps.spread(before[gaps.last]) - before if is_prefixing else before


def _with_spaces(form: str, letters: int) -> str:
    """The start of the form that has so many code points other than spaces."""
    if " " in form:
        letters = [at for at, letter in enumerate(form, 1) if letter != " "][:letters][-1]
    return form[:letters]


@lru_cache(1 << 12)
def _decoded(codes: str) -> Roles:
    return tuple(ROLES[ROLE_CODES.index(code)] for code in codes)


class StoredRoles(NamedTuple):
    listed: Sequence[str]
    """A string of ROLE_CODES for each listed word."""
    table: RoleTable


class StandaloneAnalyzer(Analyzer):
    """Roles and stems are each loaded on first use. A very short list stores no stems."""

    model: StandaloneModel

    def __init__(
        self,
        model: StandaloneModel,
        known_roles: KnownRoles,
        load_roles: Callable[[], StoredRoles],
        load_stems: Callable[[], StoredStems | None],
    ) -> None:
        super().__init__(model, known_roles)
        self._load_roles, self._load_stems = load_roles, load_stems

    @cached_property
    def stored_roles(self) -> StoredRoles:
        return self._load_roles()

    @cached_property
    def stored_stems(self) -> StoredStems | None:
        return self._load_stems()

    def _roles(self, morphs: Morphs, place: int) -> Roles:
        if place >= 0 and len(codes := self.stored_roles.listed[place]) == len(morphs):
            return _decoded(codes)
        return self.stored_roles.table.roles(fold_morphs([morphs], self.model.casing)[0])

    def _respelled_roles(self, morphs: Morphs, other: Respelled) -> Roles:
        clitics = len(other.clitic_ends)
        if len(morphs) <= clitics:
            return self._roles(morphs, -1)
        edges = pairwise(accumulate(map(len, morphs[clitics:]), initial=0))
        of_host = tuple("".join(other.letters[a:b]) or "-" for a, b in edges)
        return (PREFIX,) * clitics + self._roles(of_host, self.model.places([other.host])[0])

    def _roles_of(self, words: Sequence[str], analyses: Sequence[Morphs]) -> list[Roles]:
        places = self.model.places(words)
        found = list(map(self._roles, analyses, places))
        for at, other in self.model.respelled(words, places).items():
            found[at] = self._respelled_roles(analyses[at], other)
        return found

    def roles(self, words: Sequence[str]) -> dict[str, Roles]:
        analyses = self.model.segment(words)
        found = self._roles_of(list(analyses), list(analyses.values()))
        return dict(zip(analyses, found, strict=True))

    def analyse(self, words: Sequence[str], strength: float = 0.0) -> Analysed:
        """The list itself is read off what is stored, and other words are cut only once."""
        model, stems = self.model, self.listed_stems() if words is self.model.listed.words else {}
        if stems and not (strength or model.labels):
            divided = model.listed.divided(0.5).split("\n")[:-1]
            roles, own = (
                list(map(_decoded, self.stored_roles.listed)),
                list(map(stems.get, words, words)),
            )
            odd = [at for at, word in enumerate(words) if word not in stems]
            found = self.analyse([words[at] for at in odd])
            for at, cut, tags, stem in zip(
                odd, found.divided, found.roles, found.stems, strict=True
            ):
                divided[at], roles[at], own[at] = cut, tags, stem
            return Analysed(divided, roles, own)
        divided = model.marked(words)
        roles = self._roles_of(words, list(map(marked_morphs, divided)))
        return Analysed(divided, roles, list(self.stems(words, strength).values()))

    def listed_stems(self) -> Mapping[str, str]:
        if not self.stored_stems:
            return {}
        pairs = zip(self.model.listed.words, self.stored_stems.listed, strict=True)
        return {word: stem for word, stem in pairs if word.isalpha()}

    def stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        if (respelling := self.model.listing.respelling) is None:
            return self.plain_stems(words, strength)
        casing, known, forms = self.model.casing, self.model.known_for(words), {}
        hosts = {word: self._host(word, respelling) for word in words}
        for word in words:
            form = fold(hosts[word], casing)
            is_own = hosts[word] in known or form in known or respelling(form) == form
            forms[word] = hosts[word] if is_own else respelling(form)
        stems = self.plain_stems(list(forms.values()), strength)
        return {
            word: stems[form]
            if form == hosts[word]
            else cased_like(hosts[word], stems[form], casing)
            for word, form in forms.items()
        }

    def _host(self, word: str, respelling: Respelling) -> str:
        """The word without the elided clitics at its start."""
        if word.isalpha():
            return word
        if ends := respelling.clitic_ends(fold(word, self.model.casing)):
            return word[ends[-1] :]
        is_elided = self.model.listing.apostrophes == ELISION and not respelling.elisions
        return word[span[0] :] if is_elided and (span := base_of(word, ELISION)) else word

    def plain_stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        """The stems that need no examples, of words as they are spelled."""
        listed: Mapping[str, int] = {}
        if self.stored_stems and not strength:
            listed = self.model.known_for(words)
        others = [word for word in dict.fromkeys(words) if word not in listed]
        found = repair_stems(
            dict(zip(others, self._new_stems(others, strength), strict=True)),
            self.model.listing.apostrophes or UNKNOWN,
            lambda bases: self.plain_stems(bases, strength),
        )
        stored = self.stored_stems.listed if self.stored_stems else []
        return {word: found[word] if word in found else stored[listed[word]] for word in words}

    def _new_stems(self, words: list[str], strength: float) -> list[str]:
        if self.stored_stems is None or not words:
            cut, roles = self.model.segment(words), self.roles(words)
            return [by_roles(word, cut[word], roles[word], True) for word in words]
        spelling = self.stored_stems.spelling
        # Cuts matter only in a word with spaces, which loses those that stand at a cut.
        spaced = [word for word in words if " " in word]
        cut = self.model.segment(spaced) if spaced else {}
        analyses = [cut.get(word, (word,)) for word in words]
        forms = list(map("".join, oriented(analyses, spelling.casing, spelling.is_prefixing)))
        keys = list(map(spelling.alternations.keys.get, forms))
        gaps = find_gaps(fold_each(words, self.model.casing), self.model.unit)
        lengths, starts = stem_lengths(gaps, spelling.is_prefixing), gaps.first[:-1]
        scores = np.where(lengths > 0, self.model.student.outputs(gaps)[:, STEM], -np.inf)
        if any(keys):
            stored = np.array([len(key.replace(" ", "")) if key else -1 for key in keys])
            is_own = lengths == gaps.spread(stored)
            rivals = np.maximum.reduceat(np.where(is_own, -np.inf, scores), starts)
            np.maximum(scores, gaps.spread(rivals) + _LISTED_MARGIN, out=scores, where=is_own)
        if strength:
            dropped = gaps.pos if spelling.is_prefixing else gaps.rpos
            scores += _STRENGTH * strength * np.log1p(dropped)
        is_best = scores == gaps.spread(np.maximum.reduceat(scores, starts))
        chosen = map(_with_spaces, forms, np.maximum.reduceat(lengths * is_best, starts).tolist())
        return list(map(spelling.stem, words, analyses, forms, chosen))
