"""The dictionaries of forms and lemmas in the simplemma package (Adrien Barbaresi, MIT)."""

from collections.abc import Mapping

from svtools.core.errors import needs_extra

_OTHER_CODES = {"fil": "tl", "sh": "hbs"}
WITHOUT_DICTIONARY = ("bn", "ja", "ko", "ta", "ur", "vi", "zh")


def read_dictionary(code: str) -> Mapping[str, str] | None:
    if code in WITHOUT_DICTIONARY:
        return None
    with needs_extra("wordlists"):
        from simplemma.strategies import DefaultDictionaryFactory
    # A factory of our own keeps no dictionary once we have done with it.
    return DefaultDictionaryFactory(0).get_dictionary(_OTHER_CODES.get(code, code))
