"""Adding annotations and tiers to an ELAN file, with all that its schema then requires."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from svtools.core.errors import SvtoolsError, quote
from svtools.files.xml import Node
from svtools.interlinear.elan.tiers import (
    ASSOCIATION,
    END,
    START,
    SUBDIVISION,
    TIME_SUBDIVISION,
    Annotation,
    Tier,
)
from svtools.interlinear.reading.document import Edit
from svtools.interlinear.reading.markup import Element, Markup

_ORDER = ("TIER", "LINGUISTIC_TYPE", "LOCALE", "LANGUAGE", "CONSTRAINT")
_DESCRIPTIONS = {
    SUBDIVISION: "Ordered annotations that divide one of the parent tier",
    ASSOCIATION: "One annotation for one of the parent tier",
}


def _unused_numbers(names: Sequence[str]) -> Iterator[int]:
    found = (re.fullmatch(r"\D*(\d{1,15})", name) for name in names)
    return count(max((int(number[1]) for number in found if number), default=0) + 1)


class Additions:
    def __init__(self, root: Node, markup: Markup) -> None:
        self._root, self._markup = root, markup
        headers, name = root.all("HEADER"), "lastUsedAnnotationId"
        self._counters = [node for one in headers for node in one.having("PROPERTY", NAME=name)]
        names = [node.get("ANNOTATION_ID") for node in root.walk()]
        self._numbers = _unused_numbers([*names, *(node.value for node in self._counters)])
        self._slots = {
            slot.get("TIME_SLOT_ID"): slot for slot in root.all("TIME_ORDER", "TIME_SLOT")
        }
        self._slot_numbers = _unused_numbers(list(self._slots))
        self._slots_after: dict[str, list[str]] = {}
        self._names = {tier.get("TIER_ID") for tier in root.all("TIER")}
        self._new: dict[Tier, list[Element]] = {}
        self._tiers: list[Tier] = []

    def tier(self, name: str, constraint: str, parent: Tier) -> Tier:
        """A new tier. It is written only if it gets an annotation."""
        names = (name if number == 1 else f"{name}-{number}" for number in count(1))
        made = Tier(next(name for name in names if name not in self._names), constraint, parent)
        self._names.add(made.name)
        self._tiers.append(made)
        parent.children.append(made)
        return made

    def _new_slots(self, parent: Annotation, parts: int) -> list[tuple[str, str]]:
        """ELAN spreads slots that have no time evenly between those that have."""
        first, last = parent.slots
        new = [f"ts{next(self._slot_numbers)}" for _ in range(parts - 1)]
        earlier = next((own for own in self._slots_after.values() if first in own), None)
        if earlier is None:
            self._slots_after.setdefault(first, []).extend(new)
        else:
            earlier[earlier.index(first) + 1 : earlier.index(first) + 1] = new
        return list(pairwise([first, *new, last]))

    def put(
        self, tier: Tier, own: Tier, above: Annotation, values: Sequence[str]
    ) -> list[Annotation]:
        """Give a tier values below an annotation of `own`, with empty ones on any tiers between."""
        if tier is own or tier.parent is None:
            return [above]
        parents = tier.parent.under(above, own) or self.put(tier.parent, own, above, [""])
        return self._add(tier, parents[0], values)

    def overwrite(self, tier: Tier, own: Tier, above: Annotation, values: Sequence[str]) -> None:
        """The same as `put`, but in the place of the values that the tier has there."""
        found = tier.under(above, own)
        for one, value in zip(found, values, strict=False):
            self._write(one, value)
        for one in found[len(values) :]:
            self._remove(one)
        self.put(tier, own, above, values)

    def clear(self, tier: Tier, own: Tier, above: Annotation) -> None:
        """Remove a tier's annotations below one of `own`, with all that hangs from them."""
        for parent in tier.parent.under(above, own) if tier.parent else ():
            for one in parent.children.pop(tier, ()):
                self._remove(one)

    def _remove(self, annotation: Annotation) -> None:
        if annotation.holder:
            self._markup.remove(annotation.holder)
        for child in (child for own in annotation.children.values() for child in own):
            self._remove(child)

    def _write(self, annotation: Annotation, value: str) -> None:
        if annotation.node and annotation.value != value:
            for node in annotation.node.all("ANNOTATION_VALUE")[:1]:
                self._markup.replace(node, Element(node.tag, {}, value))
            annotation.value = value

    def _add(self, tier: Tier, parent: Annotation, values: Sequence[str]) -> list[Annotation]:
        """Give an annotation these children on a tier. Empty ones that it has are filled first."""
        own = parent.children.setdefault(tier, [])
        is_timed = tier.constraint == TIME_SUBDIVISION and parent.slots[0] and not own
        if len(values) > len(own) and tier.constraint not in _DESCRIPTIONS and not is_timed:
            raise SvtoolsError(
                f"annotations on the tier {quote(tier.name)} need times, which cannot be guessed; "
                "add them in ELAN, or use a tier of the type Symbolic Subdivision",
                line=parent.line,
            )
        for one, value in zip(own, values, strict=False):
            self._write(one, one.value or value)
        slots = self._new_slots(parent, len(values)) if is_timed else []
        for at in range(len(own), len(values)):
            one = Annotation(f"a{next(self._numbers)}", values[at])
            if slots:
                one.slots = slots[at]
                tag, links = "ALIGNABLE_ANNOTATION", {START: one.slots[0], END: one.slots[1]}
            else:
                tag, links = "REF_ANNOTATION", {"ANNOTATION_REF": parent.id}
                links |= {"PREVIOUS_ANNOTATION": own[-1].id} if own else {}
            content = [Element("ANNOTATION_VALUE", {}, one.value)]
            element = Element(tag, {"ANNOTATION_ID": one.id, **links}, content)
            self._new.setdefault(tier, []).append(Element("ANNOTATION", {}, [element]))
            own.append(one)
        return own[: len(values)]

    def _add_in_order(self, element: Element) -> None:
        earlier = _ORDER[: _ORDER.index(element.tag) + 1]
        self._markup.add_after([n for n in self._root.children if n.tag in earlier][-1], [element])

    def _declare(self, tag: str, key: str, attributes: dict[str, str]) -> None:
        """Add a definition, unless the file has one with the same value of `key`."""
        if not self._root.having(tag, **{key: attributes[key]}):
            self._add_in_order(Element(tag, attributes))

    def _tier_element(self, tier: Tier) -> Element:
        assert tier.parent
        above = tier.parent
        while above.node is None and above.parent:
            above = above.parent
        speaker = above.get("PARTICIPANT")
        attributes = {
            "LINGUISTIC_TYPE_REF": f"svtools-{tier.constraint}",
            "PARENT_REF": tier.parent.name,
        }
        attributes |= {"PARTICIPANT": speaker} if speaker else {}
        return Element("TIER", attributes | {"TIER_ID": tier.name}, self._new[tier])

    def edits(self) -> Iterator[Edit]:
        made = [tier for tier in self._tiers if tier in self._new]
        for tier, elements in self._new.items():
            if tier.node:
                self._markup.add_inside(tier.node, elements)
        for tier in made:
            self._add_in_order(self._tier_element(tier))
        constraints = dict.fromkeys(tier.constraint for tier in made)
        for name in constraints:
            attributes = {
                "CONSTRAINTS": name,
                "GRAPHIC_REFERENCES": "false",
                "LINGUISTIC_TYPE_ID": f"svtools-{name}",
                "TIME_ALIGNABLE": "false",
            }
            self._declare("LINGUISTIC_TYPE", "LINGUISTIC_TYPE_ID", attributes)
        for name in constraints:
            attributes = {"DESCRIPTION": _DESCRIPTIONS[name], "STEREOTYPE": name}
            self._declare("CONSTRAINT", "STEREOTYPE", attributes)
        for first, new in self._slots_after.items():
            self._markup.add_after(
                self._slots[first], (Element("TIME_SLOT", {"TIME_SLOT_ID": name}) for name in new)
            )
        # ELAN numbers its next annotation from this.
        last = str(next(self._numbers) - 1)
        for node in self._counters * bool(self._new):
            self._markup.replace(node, Element(node.tag, node.attributes, last))
        return self._markup.edits()
