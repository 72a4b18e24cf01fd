"""Each language's rules of spelling, which are data in spelling.toml."""

import tomllib
import unicodedata
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from svtools.core.respelling import Respelling, usual_letters
from svtools.morphology.lemmas.enclitics import Enclitics

_ACCENTS = dict.fromkeys("\u0300\u0301\u0342", "\u0301") | {"\u0308": "\u0308"}


def _monotonic(first: int, last: int) -> Iterator[tuple[str, str]]:
    for letter in filter(str.islower, map(chr, range(first, last + 1))):
        base, *marks = list(unicodedata.normalize("NFD", letter))
        kept = "".join(_ACCENTS.get(mark, "") for mark in marks)
        yield letter, unicodedata.normalize("NFC", base + kept)


def _rules(code: str) -> dict[str, Any]:
    text = files(__package__).joinpath("spelling.toml").read_text("utf-8")
    return dict(tomllib.loads(text).get(code, {}))


def capitalizes_nouns(code: str) -> bool:
    return bool(_rules(code).get("capital_nouns"))


def enclitics_of(code: str) -> Enclitics:
    return Enclitics(**_rules(code).get("enclitics", {}))


def respelling_of(code: str) -> Respelling:
    rules = _rules(code)
    letters = {pair[0]: pair[1:] for pair in rules.get("replace", ())}
    letters |= dict.fromkeys(rules.get("drop", ""), "")
    for first, last in rules.get("drop_ranges", ()):
        letters |= dict.fromkeys(map(chr, range(first, last + 1)), "")
    if "decompose" in rules:
        letters |= _monotonic(*rules["decompose"])
    elisions = frozenset(f"{clitic}'" for clitic in rules.get("elisions", ()))
    return Respelling(usual_letters(letters), elisions)
