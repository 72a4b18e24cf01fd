"""The stretches of a text that are to be left whole."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

import regex

from svtools.core.errors import SvtoolsError, quote

_WORD_PART = regex.compile(r"[\p{L}\p{M}\p{N}\u200c\u200d]")
_TERM_START = regex.compile(r"[\p{L}\p{M}\p{N}\u200c\u200d]+|\S")
_MAY_BE_ADDRESS = re.compile(r"://|@|[wW]{3}\.")
_ADDRESS = regex.compile(
    r"""(?:\b[a-z][a-z0-9+.-]{1,20}://|\bwww\.)[^\s<>"]{1,2000}"""
    r"|[\w.%+'-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}",
    regex.IGNORECASE,
)
_BEFORE_SIGN = 64


def addresses(text: str) -> Iterator[tuple[int, int]]:
    """The spans of URLs and e-mail addresses. The text is searched only around their signs."""
    done = 0
    if not ("://" in text or "@" in text or "ww." in text or "WW." in text):
        return
    for sign in _MAY_BE_ADDRESS.finditer(text):
        start = max(done, sign.start() - _BEFORE_SIGN)
        if sign.start() >= done and (found := _ADDRESS.search(text, start, sign.end() + 2100)):
            done = found.end()
            yield found.span()


def compile_pattern(pattern: str) -> regex.Pattern[str]:
    try:
        return regex.compile(pattern, regex.MULTILINE)
    except (regex.error, RecursionError, OverflowError, ValueError) as error:
        raise SvtoolsError(
            f"the pattern {quote(pattern)} is not valid ({error}); correct it"
        ) from None


class Protection:
    """Literal terms, in either normalization form, and regular expressions, within one line."""

    def __init__(self, terms: Iterable[str] = (), patterns: Sequence[str] = ()) -> None:
        self.patterns = [compile_pattern(pattern) for pattern in patterns]
        self.terms = {unicodedata.normalize(form, t) for t in terms for form in ("NFC", "NFD")}
        # Indexed by their first run of letters, so that a long list costs no more than a short one.
        self.lengths: dict[str, set[int]] = {}
        for term in self.terms:
            if start := _TERM_START.match(term):
                self.lengths.setdefault(start[0], set()).add(len(term))

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Return the protected spans in order of their start. They may overlap."""
        found = list(self._terms(text)) if self.terms else []
        offset = 0
        for line in text.split("\n") if self.patterns else ():
            for pattern in self.patterns:
                found += [
                    (offset + match.start(), offset + match.end())
                    for match in pattern.finditer(line.removesuffix("\r"))
                    if match[0]
                ]
            offset += len(line) + 1
        return sorted(found)

    def _terms(self, text: str) -> Iterator[tuple[int, int]]:
        for match in _TERM_START.finditer(text):
            for length in self.lengths.get(match[0], ()):
                start, stop = match.start(), match.start() + length
                ends_mid_word = _WORD_PART.match(text, stop - 1) and _WORD_PART.match(text, stop)
                if text[start:stop] in self.terms and not ends_mid_word:
                    yield start, stop
