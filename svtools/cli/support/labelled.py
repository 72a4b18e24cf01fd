"""Reading gold for the commands that learn or plot.

Gold is read first, so that a fault in it is reported before the command waits for a table.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING

from svtools.core.errors import quote, warn
from svtools.core.segmentation import Label
from svtools.cutting.rules import Rule
from svtools.evaluation.gold import gold_labels
from svtools.files.source import Source
from svtools.formats.segmentation.items import read_gold
from svtools.text.marking.cut_sources import loosely

if TYPE_CHECKING:
    from svtools.core.table import Table
    from svtools.evaluation.labels import Labels
    from svtools.formats.table.blocks import TableReader

_MUCH_LONGER = 3


def check_overlap(golds: Sequence[Source], labels: Collection[str], words: Collection[str]) -> None:
    """A list that is much longer than the gold should have most of its words."""
    if not labels or not words:
        return
    listed = set(loosely("\n".join(words)).split("\n"))
    absent = [word for word in labels if loosely(word) not in listed]
    remedy = "check that the two have the same language, spelling and letter case"
    if set(labels).isdisjoint(words):
        warn(f"{golds[-1].name}: no labelled word is in the input; {remedy}")
    elif 2 * len(absent) > len(labels) and len(words) >= _MUCH_LONGER * len(labels):
        warn(
            f"{golds[-1].name}: {len(absent)} of {len(labels)} labelled words, such as "
            f"{quote(absent[0])}, are not in the input; {remedy}"
        )


def read_expected(gold: Source) -> dict[str, list[Label]]:
    with gold.blamed():
        return gold_labels(read_gold([gold]))


def read_table(
    reader: "TableReader", rules: Sequence[Rule], only: Mapping[str, object] | None = None
) -> "Table | None":
    """The columns that the rules use, for all words or `only` some. None if the table is empty."""
    table = reader.whole(reader.columns_of(rules), only)
    if reader.is_empty:
        warn("the input is empty, so there is nothing to learn from")
        return None
    return table


def read_labels(
    reader: "TableReader",
    gold: Source,
    expected: Mapping[str, Sequence[Label]],
    rules: Sequence[Rule],
) -> "Labels | None":
    """The gold words' rows, with the columns that the rules use. None if the table is empty."""
    from svtools.evaluation.labels import Labels

    table = read_table(reader, rules, only=expected)
    with gold.blamed():
        return None if table is None else Labels(table, expected)
