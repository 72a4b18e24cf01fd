"""Marking all the plain words of a lexicon in one go, for a text that will need most of them."""

from svtools.core.alphabet import any_of, change_lines, none_of, sample_alphabet
from svtools.core.units import is_attached
from svtools.text.words.tokens import is_run_letter


def premark(divided: str, marker: str, unwanted: str = "") -> tuple[bytes, bytes]:
    """From a line for each word with a tab at each cut, lines of the words and of them marked.

    A word is left out unless it is a whole token, and each of its cuts is one that gets marked.
    """
    text = "\n" + divided
    letters = set(filter(is_run_letter, sample_alphabet(text).difference(marker, unwanted)))
    faults = (
        none_of({*letters, "\t"}),
        "\n" + none_of(filter(str.isalpha, letters)),
        "\t" + any_of(filter(is_attached, letters)),
    )
    data = change_lines(faults, text, lambda line: "").encode()
    return data.translate(None, b"\t"), data.replace(b"\t", marker.encode())
