"""The XML that FieldWorks Language Explorer exports, as its FlexInterlinear.xsd has it."""

from collections.abc import Iterator

from svtools.core.errors import SvtoolsError, quote
from svtools.files.source import Source
from svtools.files.xml import Node, parse_tree
from svtools.formats.interlinear.guesses import UNAPPROVED
from svtools.formats.interlinear.sentences import Sentence, Token, likeness

STATUS, OUR_GUESS = "analysisStatus", "guessByStatisticalAnalysis"
_GUESSES = ("guess", OUR_GUESS)
"""The other guess, guessByHumanApproved, repeats what a person approved for the same word."""
ROLES = {
    **dict.fromkeys(("prefix", "proclitic", "prefixing interfix"), "PRE"),
    **dict.fromkeys(("root", "bound root", "stem", "bound stem", "particle"), "STM"),
    **dict.fromkeys(("suffix", "enclitic", "suffixing interfix"), "SUF"),
}


def forms_of(element: Node, kind: str) -> dict[str, str]:
    """Map each writing system to the text of the element's item of this type."""
    items = (item for item in element.all("item") if item.get("type") == kind)
    return {item.get("lang"): item.value for item in items if item.value}


def token_of(word: Node, system: str) -> Token | None:
    """None if the morphs are in another writing system, and do not spell the word."""
    morphs, text = word.all("morphemes", "morph"), forms_of(word, "txt")[system]
    # txt is the allomorph that the word has, and cf its entry in the lexicon.
    forms = [forms_of(morph, "txt") or forms_of(morph, "cf") for morph in morphs]
    # A star marks a bound stem.
    parts = tuple(found.get(system, next(iter(found.values()), "")).lstrip("*") for found in forms)
    roles = tuple(ROLES.get(morph.get("type"), "") for morph in morphs)
    if all(parts) and any(system not in found for found in forms) and likeness(text, parts) < 1:
        return None
    return Token(text, parts if all(parts) else (), roles if all(roles) else ())


def is_guess(*elements: Node) -> bool:
    return any(element.get(STATUS) in _GUESSES for element in elements)


def phrases_of(root: Node) -> list[Node]:
    """Old exports call a phrase `word`. A text that was never analysed has no words at all."""
    return [node for node in root.walk() if node.tag == "phrase" or node.all("words")]


def named_system(source: Source, root: Node) -> str | None:
    """The writing system that the user has named, if it is meant for this file."""
    named = source.picked.word if isinstance(source.picked.word, str) else None
    if named and not any(node.get("lang") == named for node in root.walk()):
        if not source.picked.is_shared:
            raise SvtoolsError(f"no writing system {quote(named)}; see the file's lang attributes")
        return None
    return named


def read_sentences(source: Source, text: str) -> Iterator[Sentence]:
    """Read the phrases, in the writing system that the user names or else in each word's first."""
    named = named_system(source, root := parse_tree(text))
    for phrase in phrases_of(root):
        words, tokens, left_out = [], [], []
        for word in phrase.all("words", "word"):
            forms = forms_of(word, "txt")
            if (system := named or next(iter(forms), "")) not in forms:
                left_out += [f"with no spelling in the writing system {named}"] * bool(forms)
                continue
            words.append(forms[system])
            if is_guess(*word.all("morphemes")):
                left_out.append(UNAPPROVED)
            elif (token := token_of(word, system)) is None:
                left_out.append("whose morphs are in another writing system")
            elif token.parts:
                tokens.append(token)
        forms = forms_of(phrase, "txt")
        whole = " ".join(words) or forms.get(named or next(iter(forms), ""), "")
        yield Sentence(phrase.line, whole, tokens, left_out)
