"""Words and their stems, as a table or as the dictionary of a search engine."""

import re
from collections.abc import Mapping
from typing import IO

from svtools.core.errors import quote, warn
from svtools.files.sink import write_lines

OUTPUT_FORMS = ("plain", "elasticsearch", "solr")
# Neither engine has an escape. Both skip a line that starts with #, and trim control codes.
_UNWRITABLE = {
    "elasticsearch": re.compile(r"^#|,|=>|[\0-\x1f]"),
    "solr": re.compile(r"^#|[\0-\x1f]"),
}


def write_stems(out: IO[bytes], stems: Mapping[str, str], form: str = "plain") -> None:
    """Write a rule for every word. One that maps a word to itself shields it from later
    stemmers.
    """
    if unwritable := _UNWRITABLE.get(form):
        if left_out := [word for word in stems if unwritable.search(word)]:
            warn(
                f"left out {len(left_out)} word(s), such as {quote(left_out[0])}, "
                f"that {form} has no way to spell in a rule"
            )
        stems = {word: stem for word, stem in stems.items() if not unwritable.search(word)}
    write_lines(out, map((" => " if form == "elasticsearch" else "\t").join, stems.items()))
