"""Reading predictions together with the gold that they are scored on."""

from collections.abc import Sequence

from svtools.core.segmentation import Gold
from svtools.evaluation.metrics import Lines
from svtools.files.source import Source
from svtools.formats.segmentation.items import Item, merged, read_items


def read_to_compare(
    sources: Sequence[Source], gold: Source, metrics: Sequence[str], by_line: bool, max_length: int
) -> tuple[Gold, Gold, tuple[Lines, Lines] | None]:
    """The predictions, the gold and, where the SIGMORPHON scorer would take them, their lines."""
    is_alone = set(metrics) == {"morph"}
    forms = ["sigmorphon", *["plain"] * by_line] if is_alone else []
    form, found = read_items(gold, False, max_length, forms)
    expected, is_shared_task = list(found), by_line or form == "sigmorphon"
    forms += ["plain"] * (is_alone and is_shared_task)
    predicted = [
        item
        for source in sources
        for item in read_items(source, not is_alone, max_length, forms).lines
    ]
    if by_line and predicted:
        if len(predicted) != len(expected):
            raise sources[-1].error(
                f"{len(predicted)} lines against the {len(expected)} of {gold.name}; "
                "give a line for each, or leave out --by-line"
            )
        pairs = zip(expected, predicted, strict=True)
        predicted = [Item(wanted.word, given.analyses) for wanted, given in pairs]
    lines = [item[:2] for item in predicted], [item[:2] for item in expected]
    return merged(predicted), merged(expected), lines if is_shared_task else None
