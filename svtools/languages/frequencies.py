"""Word lists from the wordfreq package."""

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
_PER = 10**8
_FINAL_SIGMA = regex.compile(r"(?<=[\p{L}\p{M}])σ(?![\p{L}\p{M}'’])")
"""wordfreq folds case, which spells every Greek ς as σ."""


def check_language(code: str) -> str:
    """Asked for any other code, wordfreq would answer with the language that it thinks nearest."""
    if not isinstance(code, str) or code not in LANGUAGES:
        raise SvtoolsError(
            f"wordfreq has no list for {quote(str(code))}; count a corpus instead, "
            f"or choose from {' '.join(LANGUAGES)}"
        )
    return code


def read_language(language: str) -> dict[str, int]:
    """Return counts per hundred million words. Entries with digits, which wordfreq masks, are
    dropped.
    """
    check_language(language)
    with needs_extra("wordlists"):
        import wordfreq

    return add_up(
        (nfc(_FINAL_SIGMA.sub("ς", word) if "σ" in word else word), max(round(frequency * _PER), 1))
        for word, frequency in wordfreq.get_frequency_dict(language).items()
        if token_pattern().fullmatch(word) and not any(map(str.isdigit, word))
    )
