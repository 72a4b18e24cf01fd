from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command
from svtools.core.errors import warn
from svtools.files.sink import write_rows
from svtools.formats.segmentation.items import first_analyses, read_lines
from svtools.formats.segmentation.roles import known_roles


@command(
    "sv-inventory",
    ("List a language's affixes", "sv-segment words.tsv | sv-inventory"),
    ("The affixes that share stems", "sv-inventory --paradigms --top 5 seg.tsv"),
)
@options.flag("--paradigms", help="List the sets of affixes that share stems.")
@options.whole(
    "--min-stems",
    least=1,
    help="List only what is found on at least N stems. The default grows with the list, from 3 "
    "for a thousand words to 83 for a million.",
)
@options.whole("--top", least=1, help="List only the first N.")
@options.whole("--examples", default=5, help="Give up to N examples of each.")
@options.segmentation
def main(
    sources: Sources,
    out: Output,
    paradigms: bool,
    min_stems: int | None,
    top: int | None,
    examples: int,
    max_length: int,
) -> None:
    """List the affixes of a segmentation, or its paradigms.

    Writes affix, role, words, stems and examples under a header, the most productive first. Roles
    are the input's own, or else those of sv-tag. With --paradigms it writes affixes, role, stems
    and examples. There Ø is the bare stem, and + joins affixes that follow each other. Examples
    come in the order of the input, so a list from sv-words gives common ones.
    """
    from svtools.models.shipped import shipped_morphology
    from svtools.morphology.affixes import inventory
    from svtools.morphology.analysis import Morphology

    words = first_analyses(lines := read_lines(sources, max_length))
    roles = Morphology(words, shipped_morphology(), known_roles(lines)).roles(words)
    least = min_stems or inventory.usual_min_stems(len(words))
    rows: list[tuple[object, ...]]
    if paradigms:
        found = inventory.list_paradigms(words, roles, least, examples)[:top]
        rows = [(" ".join(p.affixes), p.role, p.stems, ", ".join(p.examples)) for p in found]
    else:
        affixes = inventory.list_affixes(words, roles, least, examples)[:top]
        rows = [(*affix[:-1], ", ".join(affix.examples)) for affix in affixes]
    if words and not rows:
        warn(f"nothing is found on {least} stems or more; lower --min-stems, or give more words")
    write_rows(out, [(inventory.Paradigm if paradigms else inventory.Affix)._fields, *rows])
