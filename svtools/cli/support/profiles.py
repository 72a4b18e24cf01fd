"""Reading a few words' scores and cuts, for sv-show and sv-plot."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from svtools.cli.support.command import as_usage_error
from svtools.core.errors import quote
from svtools.core.table import keep_words
from svtools.core.wordlist import nfc
from svtools.cutting.criterion import Criterion, usual_criterion
from svtools.cutting.rules import column_name, parse_features, parse_rule
from svtools.display.profiles import Profile, profiles_of
from svtools.files.source import Source
from svtools.formats.table.blocks import TableReader

_SHOWN = ("sv", "pv", "nsv", "npv", "lsv", "prob")


def read_profiles(
    sources: Sequence[Source], words: Sequence[str], scores: str | None, how: Mapping[str, Any]
) -> Iterator[Profile]:
    """The profiles of the given words, or of every word, in the order of the table."""
    with as_usage_error():
        given = any(how[way] is not None for way in ("threshold", "column", "rule", "preset"))
        criterion = Criterion(**how) if given else None
        shown = None if scores is None else parse_features(scores)
    reader = TableReader(sources)
    if not reader.names:
        return
    with reader.header_blamed():
        criterion = criterion or usual_criterion(reader.names, how["drop_weaker"])
        rule = criterion.as_rule(reader.names)
        used = [name for name in rule.columns if name not in ("pos", "rpos")]
        names = dict.fromkeys([*(name for name in _SHOWN if name in reader.names), *used])
        shown = shown or [parse_rule(column_name(name)) for name in names]
    wanted = dict.fromkeys(map(nfc, words))
    missing = dict(wanted)
    for rows in reader.rows(reader.columns_of([rule, *shown])):
        table = keep_words(rows.table, wanted) if words else rows.table
        with rows.source.blamed():
            for profile in profiles_of(table, shown, rule):
                missing.pop(profile.word, None)
                yield profile
    if missing and not reader.is_empty:
        raise reader.source.error(
            f"the table has no word {quote(next(iter(missing)))}; "
            "sv-count -w scores any word against a list"
        )
