"""Reading, counting and cutting. Each function runs the code that its command runs."""

from collections.abc import Iterable, Mapping

from svtools.api.arguments import Path, Words, by_word, checked_list, checked_text
from svtools.api.table import Table, Tabular, as_table, check_numbers
from svtools.core import limits
from svtools.core.arrays import Floats
from svtools.core.segmentation import Morphs
from svtools.core.table import concatenate
from svtools.cutting.criterion import Criterion
from svtools.cutting.cuts import cut_words
from svtools.cutting.interpreter import apply_rule
from svtools.files.source import Picked, Source
from svtools.formats.segmentation import items as segmentation_format
from svtools.formats.wordlist.entries import read_word_list
from svtools.text.words.corpus import count_corpus, report_skipped
from svtools.text.words.pieces import Piece
from svtools.text.words.tokens import Filters, Folding, WordCounter, check_letters, make_list
from svtools.variety.counting import count_blocks
from svtools.variety.normalizing import (
    BASELINE_COLUMNS,
    mean_by_position,
    normalized_columns,
    random_words,
)


def read_words(
    path: Path,
    *,
    unit: str = "char",
    encoding: str | None = None,
    word_column: str | int | None = None,
    count_column: str | int | None = None,
) -> dict[str, int]:
    """Read a word list in any layout that the commands detect, as a count for each word.

    Args:
        path: The file, which may be compressed.
        unit: What words are made of: "char", "grapheme" or "token".
        encoding: The code page, if the file is not UTF-8.
        word_column: The column of words, by its header or its number from 1.
        count_column: The column of counts, likewise.
    """
    return read_word_list([Source(path, encoding, picked=Picked(word_column, count_column))], unit)


def read_gold(
    path: Path,
    *,
    encoding: str | None = None,
    word_column: str | int | None = None,
    morphs_column: str | int | None = None,
) -> dict[str, list[Morphs]]:
    """Read a gold standard or a segmentation, as each word's alternative analyses.

    Args:
        path: The file, which may be compressed, or may be glossed text.
        encoding: The code page, if the file is not UTF-8.
        word_column: The column of words, by its header or its number from 1.
        morphs_column: The column of morphs, likewise.
    """
    picked = Picked(word_column, morphs=morphs_column)
    return segmentation_format.read_gold([Source(path, encoding, picked=picked)])


def words(
    text: str | Iterable[str],
    *,
    lower: bool = False,
    turkish: bool = False,
    fold_chillus: bool = False,
    min_count: int = 1,
    min_length: int = 1,
    drop_capitalized: bool = False,
    top: int | None = None,
    letters: str = "",
) -> dict[str, int]:
    """Count the words of a text, commonest first, as sv-words does.

    Args:
        text: A string, an open text file, or any iterable of lines or documents.
        lower: Put words in lower case.
        turkish: Put words in lower case, with I as ı and İ as i.
        fold_chillus: Read Malayalam consonant + virama + ZWJ as the atomic chillu letter.
        min_count: Drop words seen fewer times than this.
        min_length: Drop words of fewer characters than this.
        drop_capitalized: Drop words that have a capital letter anywhere.
        top: Keep only so many of the commonest words.
        letters: More characters to count as letters, such as an apostrophe.
    """
    is_one = isinstance(text, str | bytes) or not isinstance(text, Iterable)
    pieces = (Piece(checked_text(part)) for part in ([text] if is_one else text))
    counts, skipped = count_corpus(pieces, WordCounter(letters=check_letters(letters)), jobs=1)
    report_skipped(skipped, limits.WORD_LENGTH)
    return make_list(
        counts,
        Folding(lower, turkish, fold_chillus),
        Filters(min_count, min_length, drop_capitalized, top),
    )


def count(
    words: Words,
    *,
    against: Words | None = None,
    unit: str = "char",
    end: bool = True,
    tokens: bool = False,
    max_length: int = limits.WORD_LENGTH,
) -> Table:
    """Count successor and predecessor variety at every gap, as sv-count does.

    Args:
        words: The words to describe, with or without counts.
        against: The list to count in, if it is not `words` itself.
        unit: What words are made of: "char", "grapheme" or "token".
        end: If False, the end of a word is a successor only where no letter follows.
        tokens: Weight the entropies by the words' counts.
        max_length: Refuse a word of more units than this.
    """
    listed = None if against is None else checked_list(against, unit, max_length)
    blocks = count_blocks(checked_list(words, unit, max_length), listed, unit, end, tokens)
    return as_table(concatenate(list(blocks)))


def baseline(
    table: Tabular, *, random: bool = False, seed: int = 0, unit: str = "char"
) -> dict[str, Floats]:
    """Find the mean sv, pv, se and pe at each position, as sv-baseline does.

    Args:
        table: A table from `count`, or a data frame of one.
        random: Use random words with the table's letter and length distributions.
        seed: The seed for those words.
        unit: The unit that the table was counted in.
    """
    table = as_table(table)
    if random:
        drawn = random_words(dict.fromkeys(table.words, 1), unit, seed)
        return mean_by_position(count_blocks(drawn, unit="token"))
    check_numbers(table, BASELINE_COLUMNS, finite=True)
    return mean_by_position([table])


def normalize(
    table: Tabular, baseline: Mapping[str, Floats] | None = None, *, method: str = "divide"
) -> Table:
    """Return the table with nsv, npv, nse and npe added, as sv-normalize does.

    Args:
        table: A table from `count`, or a data frame of one.
        baseline: The means to compare with. The default is the table's own.
        method: "divide", "subtract" or "log".
    """
    table = as_table(table)
    check_numbers(table, BASELINE_COLUMNS, finite=baseline is None)
    means = mean_by_position([table]) if baseline is None else baseline
    return table.with_columns(normalized_columns(table, means, method))


def cut(
    table: Tabular,
    threshold: float | None = None,
    *,
    column: str | None = None,
    rule: str | None = None,
    preset: str | None = None,
    drop_weaker: bool = False,
) -> dict[str, Morphs]:
    """Return each word's morphs, by one of a threshold, a rule and a preset, as sv-cut does.

    Args:
        table: A table from `count` or `normalize`, or a data frame of one.
        threshold: Cut where the score is at least this.
        column: The score for `threshold`, in place of the first of prob, lsv, nsv and sv.
        rule: An expression over the columns, such as "nsv > 1 and pw".
        preset: The name of a published rule.
        drop_weaker: Of two cuts that leave two one-unit morphs at the end, drop the weaker.
    """
    table = as_table(table)
    chosen = Criterion(threshold, column, rule, preset, drop_weaker).as_rule(list(table.columns))
    check_numbers(table, chosen.columns)
    return by_word(cut_words(table, apply_rule(table, chosen)))
