"""Word lists from the wordfreq package."""

from contextlib import suppress

import regex

from svtools.core.errors import SvtoolsError, needs_extra, quote
from svtools.core.wordlist import add_up, nfc
from svtools.text.words.tokens import token_pattern

LANGUAGES = {
    "ar": "Arabic", "bg": "Bulgarian", "bn": "Bengali", "ca": "Catalan", "cs": "Czech",
    "da": "Danish", "de": "German", "el": "Greek", "en": "English", "es": "Spanish",
    "fa": "Persian", "fi": "Finnish", "fil": "Filipino", "fr": "French", "he": "Hebrew",
    "hi": "Hindi", "hu": "Hungarian", "id": "Indonesian", "is": "Icelandic", "it": "Italian",
    "ja": "Japanese", "ko": "Korean", "lt": "Lithuanian", "lv": "Latvian", "mk": "Macedonian",
    "ms": "Malay", "nb": "Norwegian Bokmål", "nl": "Dutch", "pl": "Polish", "pt": "Portuguese",
    "ro": "Romanian", "ru": "Russian", "sh": "Serbo-Croatian, in Latin letters", "sk": "Slovak",
    "sl": "Slovenian", "sv": "Swedish", "ta": "Tamil", "tr": "Turkish", "uk": "Ukrainian",
    "ur": "Urdu", "vi": "Vietnamese", "zh": "Chinese, simplified",
}  # fmt: skip
"""wordfreq's lists. They are named here so that a cached model needs no import of wordfreq."""
_OTHER_NAMES = {
    "no": "nb", "norwegian": "nb", "tl": "fil", "tagalog": "fil", "farsi": "fa", "slovene": "sl",
    **dict.fromkeys(("sr", "hr", "bs", "hbs", "serbian", "croatian", "bosnian"), "sh"),
}  # fmt: skip
_LOCALE = regex.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]{2,8}){0,3}(?:\.[\w-]+)?(?:@\w+)?")
_PER = 10**8
_FINAL_SIGMA = regex.compile(r"(?<=[\p{L}\p{M}])σ(?![\p{L}\p{M}'’])")
"""wordfreq folds case, which spells every Greek ς as σ."""


def check_language(code: str) -> str:
    """The code of a list, from that code, a locale, a three-letter code or an English name.

    Asked for any other code, wordfreq would answer with the language that it thinks nearest.
    """
    if isinstance(code, str) and (found := code if code in LANGUAGES else _code_for(code)):
        return found
    raise SvtoolsError(
        f"wordfreq has no list for {quote(str(code))}; count a corpus instead, "
        f"or choose from {' '.join(LANGUAGES)}"
    )


def _code_for(given: str) -> str | None:
    names = {name.partition(",")[0].casefold(): code for code, name in LANGUAGES.items()}
    if found := (names | _OTHER_NAMES).get(given.casefold().strip()):
        return found
    if not (locale := _LOCALE.fullmatch(given.casefold())):
        return None
    if (code := locale[1]) not in LANGUAGES and code not in _OTHER_NAMES:
        with suppress(ImportError, ValueError):
            from langcodes import standardize_tag

            code = standardize_tag(code, macro=True).partition("-")[0]
    return code if code in LANGUAGES else _OTHER_NAMES.get(code)


def read_language(language: str, enough: float = float("inf")) -> dict[str, int]:
    """Return counts per hundred million words. Entries with digits, which wordfreq masks, are
    dropped. Once there are `enough` words, any rarer ones are left out.
    """
    language = check_language(language)
    with needs_extra("wordlists"):
        import wordfreq

    pairs: list[tuple[str, int]] = []
    for centibels, words in enumerate(wordfreq.get_frequency_list(language)):
        count = max(round(wordfreq.cB_to_freq(-centibels) * _PER), 1)
        if len(pairs) > enough and count < pairs[-1][1]:
            break
        pairs += (
            (nfc(_FINAL_SIGMA.sub("ς", word) if "σ" in word else word), count)
            for word in words
            if word.isalpha()
            or (token_pattern().fullmatch(word) and not any(map(str.isdigit, word)))
        )
    return add_up(pairs)


def read_common_words(language: str) -> frozenset[str]:
    """The words that occur at least once in a million."""
    with needs_extra("wordlists"):
        import wordfreq

    return frozenset(wordfreq.iter_wordlist(language, "small"))
