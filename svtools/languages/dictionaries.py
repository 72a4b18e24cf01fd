"""The dictionaries of forms and lemmas in the simplemma package (Adrien Barbaresi, MIT)."""

import zlib
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

_OTHER_CODES = {"fil": "tl", "sh": "hbs"}
WITHOUT_DICTIONARY = ("bn", "ja", "ko", "ta", "ur", "vi", "zh")


def dictionary_stamp(code: str) -> int | None:
    """A number that changes with a language's dictionary. None if simplemma is not installed."""
    if code in WITHOUT_DICTIONARY:
        return 0
    if not (spec := find_spec("simplemma")) or not spec.origin:
        return None
    # Importing it for its version would take longer than loading a cached model does.
    package, own = Path(spec.origin).parent, _OTHER_CODES.get(code, code)
    files = [Path(spec.origin), *sorted(package.glob(f"*/*/data/{own}.*"))]
    releases = sorted(path.name for path in package.parent.glob("simplemma-*.dist-info"))
    return zlib.crc32(repr([releases, [path.stat().st_size for path in files]]).encode())


def read_dictionary(code: str) -> Mapping[str, str] | None:
    if not dictionary_stamp(code):
        return None
    from simplemma.strategies import DefaultDictionaryFactory

    # A factory of our own keeps no dictionary once we have done with it.
    return DefaultDictionaryFactory(0).get_dictionary(_OTHER_CODES.get(code, code))
