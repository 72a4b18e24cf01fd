from svtools.cli.support import analysed, options
from svtools.cli.support.command import Output, Sources, command
from svtools.files.source import Source
from svtools.formats.segmentation.items import first_analyses, read_lines
from svtools.formats.segmentation.roles import known_roles, read_known_roles, write_roles


@command(
    "sv-tag",
    ("Find prefixes, stems and suffixes", "sv-segment words.tsv | sv-tag"),
    ("In new words", "echo unwalkable | sv-tag -m words.model"),
)
@options.gold("Words with roles in a third column, to learn from.", required=False)
@analysed.words_or_segmentation
def main(
    sources: Sources,
    out: Output,
    gold: Source | None,
    model: Source | None,
    language: str | None,
    max_length: int,
) -> None:
    """Give each morph of a segmentation its role: PRE, STM or SUF.

    Writes word<TAB>morph morph<TAB>STM SUF. Every word has a stem, and a compound has several. It
    needs no labels, and treats prefixes as it does suffixes. Roles that the input or the gold
    already has are kept, and are learned from.
    """
    choice = analysed.choose_model(sources, model, language)
    known = read_known_roles(gold, max_length) if gold else {}
    if choice:
        analyzer, asked = analysed.read_words_by(choice, sources, max_length)
        words = analyzer.model.segment(asked)
        if not known:
            return write_roles(out, words, analyzer.roles(asked))
        listed, known = analyzer.listed, {**analyzer.known_roles, **known}
    else:
        listed = words = first_analyses(lines := read_lines(sources, max_length))
        known = known_roles(lines) | known

    from svtools.models.shipped import shipped_morphology
    from svtools.morphology.analysis import Morphology

    weights = choice and analyzer.weights or shipped_morphology()
    write_roles(out, words, Morphology(listed, weights, known).roles(words))
