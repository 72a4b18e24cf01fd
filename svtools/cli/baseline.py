from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command, refuse_together
from svtools.formats.table.header import is_table
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-baseline",
    ("The baseline of a list", "sv-baseline words.tsv > base.tsv"),
    (
        "The baseline of a table counted with other options",
        "sv-count --tokens words.tsv | sv-baseline",
    ),
    ("What random words would give", "sv-baseline --random words.tsv > random.tsv"),
)
@options.flag("--random", help="Use random words with the list's letter and length distributions.")
@options.seed
@options.word_list
def main(
    sources: Sources, out: Output, random: bool, seed: int, unit: str, max_length: int
) -> None:
    """Find the mean variety and entropy at each position in a word.

    Reads a word list or a table. Writes index, sv, pv, se and pe, where the index is pos for sv
    and se, and rpos for pv and pe. sv-normalize -b takes the result.
    """
    from svtools.formats.baseline import write_baseline
    from svtools.variety.counting import count_blocks
    from svtools.variety.normalizing import BASELINE_COLUMNS, mean_by_position, random_words

    if not random:
        refuse_together("without --random", "seed")
    if not sources[0].format and is_table(sources[0]):
        from svtools.formats.table.blocks import TableReader

        reader = TableReader(sources)
        if not random:
            tables = (rows.table for rows in reader.rows(BASELINE_COLUMNS, in_order=False))
            write_baseline(out, mean_by_position(tables))
            return
        words = {word: 1 for rows in reader.rows([]) for word in rows.table.words}
    else:
        words = read_word_list(sources, unit, max_length)
    if random:
        words, unit = random_words(words, unit, seed), "token"
    write_baseline(out, mean_by_position(count_blocks(words, unit=unit)))
