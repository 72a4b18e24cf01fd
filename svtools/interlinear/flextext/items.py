"""The items of a FLEx text, and the statuses and notes that mark guesses in it."""

from svtools.files.xml import Node
from svtools.interlinear.reading.markup import Element

STATUS, OUR_GUESS = "analysisStatus", "guessByStatisticalAnalysis"
DRAFT_NOTE, GUESS_NOTE, CONFIDENCE_NOTE = (
    f"svtools {what}: " for what in ("draft", "guess", "confidence")
)
"""How our notes on a phrase start. Only the second keeps its analyses from being learned."""


def forms_of(element: Node, kind: str) -> dict[str, str]:
    """Map each writing system to the text of the element's item of this type."""
    items = (item for item in element.all("item") if item.get("type") == kind)
    return {item.get("lang"): item.value for item in items if item.value}


def is_guess(element: Node) -> bool:
    """The other guess, guessByHumanApproved, repeats what a person approved for the same word."""
    return element.get(STATUS) in ("guess", OUR_GUESS)


def new_item(kind: str, system: str, text: str, **more: str) -> Element:
    return Element("item", {"type": kind, "lang": system, **more}, text)


def notes_of(phrase: Node, start: str) -> list[Node]:
    return [note for note in phrase.having("item", type="note") if note.value.startswith(start)]


def noted(phrase: Node, start: str) -> list[str]:
    """What our notes of one kind say."""
    return [note.value.removeprefix(start) for note in notes_of(phrase, start)]
