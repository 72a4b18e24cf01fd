"""The tiers of an ELAN file, with each annotation under its parent."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from svtools.core.errors import SvtoolsError, quote
from svtools.files.xml import Node

ASSOCIATION, SUBDIVISION = "Symbolic_Association", "Symbolic_Subdivision"
TIME_SUBDIVISION = "Time_Subdivision"
START, END = "TIME_SLOT_REF1", "TIME_SLOT_REF2"


@dataclass(eq=False)
class Annotation:
    id: str
    value: str = ""
    node: Node | None = None
    """None for one that is being added."""
    slots: tuple[str, str] = ("", "")
    children: dict["Tier", list["Annotation"]] = field(default_factory=dict)
    holder: Node | None = None
    """The ANNOTATION element around its node."""

    @property
    def line(self) -> int | None:
        return self.node.line if self.node else None


@dataclass(eq=False)
class Tier:
    name: str
    constraint: str
    """How its annotations relate to those of its parent."""
    parent: "Tier | None" = None
    node: Node | None = None
    annotations: list[Annotation] = field(default_factory=list)
    children: list["Tier"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.node.get(attribute) if self.node else ""

    def error(self, problem: str) -> SvtoolsError:
        return SvtoolsError(problem, line=self.node.line if self.node else None)

    @property
    def divides(self) -> bool:
        """Whether an annotation of the parent can have several here."""
        return self.parent is not None and self.constraint != ASSOCIATION

    @property
    def head(self) -> "Tier":
        """The tier whose annotations this one's stand one to one with."""
        return self if self.divides or self.parent is None else self.parent.head

    @property
    def base_name(self) -> str:
        """The name without the speaker, who usually follows an at sign."""
        return self.name.partition("@")[0]

    @cached_property
    def values(self) -> list[str]:
        return [annotation.value for annotation in self.annotations if annotation.value]

    def walk(self) -> Iterator["Tier"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def level(self) -> list["Tier"]:
        """Its head, and all the tiers that stand one to one with that."""
        return [tier for tier in self.head.walk() if tier.head is self.head]

    def under(self, annotation: Annotation, own: "Tier") -> list[Annotation]:
        """This tier's annotations below one of the tier `own`, which is this one or above it."""
        if self is own or self.parent is None:
            return [annotation]
        above = self.parent.under(annotation, own)
        return [child for parent in above for child in parent.children.get(self, ())]

    def text_under(self, annotation: Annotation, own: "Tier", separator: str = " ") -> str:
        return separator.join(one.value for one in self.under(annotation, own) if one.value)


def _annotations(tier: Node) -> Iterator[Annotation]:
    for holder, node in ((own, child) for own in tier.all("ANNOTATION") for child in own.children):
        value = " ".join("".join(found.text for found in node.all("ANNOTATION_VALUE")).split())
        slots = node.get(START), node.get(END)
        yield Annotation(node.get("ANNOTATION_ID"), value, node, slots, holder=holder)


def _link_by_reference(tier: Tier, parent: Tier) -> None:
    by_id = {annotation.id: annotation for annotation in parent.annotations}
    siblings: dict[Annotation, list[tuple[str, Annotation]]] = defaultdict(list)
    for one in tier.annotations:
        assert one.node
        if (above := by_id.get(one.node.get("ANNOTATION_REF"))) is None:
            raise SvtoolsError(
                f"the annotation {quote(one.id)} refers to none on its parent tier; "
                "open the file in ELAN and save it again",
                line=one.node.line,
            )
        siblings[above].append((one.node.get("PREVIOUS_ANNOTATION"), one))
    for above, found in siblings.items():
        after, chain = dict(found), list[Annotation]()
        while following := after.pop(chain[-1].id if chain else "", None):
            chain.append(following)
        # Some programs leave out the links, and then the order in the file holds.
        above.children[tier] = chain if len(chain) == len(found) else [one for _, one in found]


def _link_by_time(tier: Tier, parent: Tier, times: Mapping[str, int]) -> None:
    """A slot with no time is placed by the chain of annotations that leads to it."""
    starting = {one.slots[0]: one for one in parent.annotations}
    timed = [one for one in parent.annotations if one.slots[0] in times]
    timed.sort(key=lambda one: times[one.slots[0]])
    starts = [times[one.slots[0]] for one in timed]
    waiting = {one.slots[0]: one for one in tier.annotations if one.slots[0] not in times}
    firsts = [one for one in tier.annotations if one.slots[0] in times or one.slots[0] in starting]
    for first in sorted(firsts, key=lambda one: times.get(one.slots[0], 0)):
        at = bisect_right(starts, times.get(first.slots[0], 0)) - 1
        above = starting.get(first.slots[0]) or (timed[max(at, 0)] if timed else None)
        one: Annotation | None = first
        while above and one:
            above.children.setdefault(tier, []).append(one)
            one = None if one.slots[1] in starting else waiting.pop(one.slots[1], None)
    if sum(len(one.children.get(tier, ())) for one in parent.annotations) < len(tier.annotations):
        raise tier.error(
            f"some annotations of the tier {quote(tier.name)} lie under none of its parent; "
            "open the file in ELAN and save it again"
        )


def read_tiers(root: Node) -> list[Tier]:
    """The top-level tiers, with the others below them."""
    types = {t.get("LINGUISTIC_TYPE_ID"): t.get("CONSTRAINTS") for t in root.all("LINGUISTIC_TYPE")}
    slots = ((slot, slot.get("TIME_VALUE")) for slot in root.all("TIME_ORDER", "TIME_SLOT"))
    times = {slot.get("TIME_SLOT_ID"): int(time) for slot, time in slots if time.isdecimal()}
    tiers = [
        Tier(node.get("TIER_ID"), types.get(node.get("LINGUISTIC_TYPE_REF"), ""), None, node)
        for node in root.all("TIER")
    ]
    by_name = {tier.name: tier for tier in tiers}
    for tier, node in zip(tiers, root.all("TIER"), strict=True):
        if not tier.name:
            raise tier.error("a tier has no TIER_ID; export it from ELAN again")
        tier.annotations = list(_annotations(node))
        if parent := by_name.get(node.get("PARENT_REF")):
            tier.parent = parent
            parent.children.append(tier)
    tops = [t for t in tiers if not t.get("PARENT_REF")]
    reached = {tier for top in tops for tier in top.walk()}
    for tier in tiers:
        if tier not in reached:
            raise tier.error(
                f"the tier {quote(tier.name)} has no parent that leads to a top-level tier; "
                "export the file again with all its tiers"
            )
        if tier.parent and any(one.slots[0] for one in tier.annotations):
            _link_by_time(tier, tier.parent, times)
        elif tier.parent:
            _link_by_reference(tier, tier.parent)
    for top in tops:
        top.annotations.sort(key=lambda one: times.get(one.slots[0], 0))
    return tops
