from contextlib import ExitStack

import click

from svtools.cli.support import models, options
from svtools.cli.support.analysed import read_words_for
from svtools.cli.support.command import InputFile, Output, Sources, command, refuse_together
from svtools.cli.support.labelled import check_overlap
from svtools.cli.support.progress import progress_bar
from svtools.core.progress import stage
from svtools.core.segmentation import mark_at
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.formats.segmentation.items import write_segmentation
from svtools.formats.teaching import read_to_learn
from svtools.formats.wordlist.entries import read_word_list
from svtools.system import share_one_heap


@command(
    "sv-segment",
    ("Segment a list, with nothing to tune", "sv-segment words.tsv > seg.tsv"),
    ("Cut any word, with no list", "echo unbelievable | sv-segment --language en"),
    ("Find the words worth labelling", "sv-segment --suggest 20 words.tsv"),
    (
        "Learn from labels too, and keep the model",
        "sv-segment -g gold.tsv --save words.model words.tsv > seg.tsv",
    ),
    ("Let a lexicon guide the cuts", "sv-segment --lexicon lexicon.tsv words.tsv"),
    ("Cut new words with it", "echo unwalkable | sv-segment -m words.model"),
    ("Learn lemmas too", "sv-segment --lemmas lemmas.tsv --save lemmas.model words.tsv > seg.tsv"),
    ("Split only compounds", "echo bookshelves | sv-segment --language en --compounds"),
    ("See why", "sv-segment --scores words.tsv | sv-show -w walking"),
)
@options.gold(
    "Segmented words or glossed text to learn from. They come back as they are labelled. Repeat it "
    "for more files.",
    required=False,
    multiple=True,
)
@options.lexicon
@click.option(
    "--lemmas",
    type=InputFile(),
    multiple=True,
    help="Examples of lemmas for the saved model to learn: form<TAB>lemma, CoNLL-U or a UniMorph "
    "table. Each given form keeps its lemma. Repeat it for more files.",
)
@models.segmenter("Use a saved model. Each word is cut on its own.")
@options.file_out("--save", help="Write the model to FILE.")
@click.option(
    "-t",
    "--threshold",
    type=options.Number(0, 1),
    default=0.5,
    metavar="N",
    help="Cut where prob is at least N. Lower it to cut more.",
)
@models.generic
@options.flag(
    "--scores", help="Write the table of sv-count with prob added, in place of a segmentation."
)
@options.flag(
    "--underlying",
    help="Write underlying forms, such as stop ed for stopped, as the gold has taught them.",
)
@options.compounds
@options.whole(
    "--suggest",
    least=1,
    help="Write only the N words whose labels would help a reader most, with the present "
    "guesses to correct.",
)
@options.word_list
@options.segmentation_output
def main(
    sources: Sources,
    out: Output,
    gold: Sources,
    lexicon: Sources,
    lemmas: Sources,
    model: Source | None,
    language: str | None,
    save: str | None,
    threshold: float,
    generic: bool,
    scores: bool,
    underlying: bool,
    compounds: bool,
    suggest: int | None,
    unit: str,
    max_length: int,
    sep: str | None,
    output_format: str,
) -> None:
    """Segment a word list as well as svtools can, with no labels or with a few.

    It works on any language and script. Small shipped networks read the list's varieties, counts
    and paradigms, take a second pass over the morphs that they find, and choose how much to cut.
    A list in one of the 24 languages that they know is cut as deeply as that language's gold.
    Give it counts, and tens of thousands of words if you can. Writes word<TAB>morph morph.

    For a few words, use --language. With -g, --lexicon or --save as well, it learns from that
    language's list joined with the input, and still writes only the input's words.
    """
    choice = models.choose(model, language)
    if model:
        refuse_together("with -m", "gold", "lexicon", "lemmas", "save", "unit", "generic")
    if language:
        refuse_together("with --language", "unit")
    if scores:
        refuse_together("with --scores", "threshold", "suggest", "sep", "output_format")
    if not save:
        refuse_together("without --save, since it changes stems and not cuts", "lemmas")
    if unit == "token":
        refuse_together("with --unit token", "lemmas")
    if compounds:
        refuse_together("with --compounds", "threshold", "suggest", "scores", "underlying")
    if underlying:
        refuse_together("with --underlying", "threshold", "suggest", "scores")
        if output_format == "morfessor":
            raise click.UsageError("the morfessor form needs morphs that spell their word")
        if not (gold or model):
            raise click.UsageError("--underlying needs gold with such forms; give -g or -m")

    with ExitStack() as stack:
        saving = stack.enter_context(ExitStack())
        model_out = saving.enter_context(open_output(save)) if save else None
        learns = gold or lexicon or save
        taught = read_to_learn(gold, lexicon, unit, max_length, lemmas)
        analyzer = models.load(choice, generic) if choice else None
        cutter = analyzer.model if analyzer and not learns else None
        if underlying:
            from svtools.glossing.underlying.restoring import UnderlyingForms, check_taught

            with (model or gold[-1]).blamed():
                check_taught(cutter.listing.underlying if cutter else taught.underlying)
        if analyzer:
            words = read_words_for(analyzer.model, sources, max_length)
        else:
            words = read_word_list(sources, unit, max_length)
        progress = stack.enter_context(progress_bar())
        share = 0.5 if underlying else 0.95
        scoring = progress if cutter else stage(progress, share, 1)
        if cutter is None:
            from svtools.languages.adapting import adapt_language
            from svtools.models.fitting import fit_segmenter
            from svtools.models.segmenter import write_segmenter

            check_overlap(
                gold, taught.labels, {**analyzer.model.known, **words} if analyzer else words
            )
            share_one_heap()
            learning, finish = stage(progress, 0, share), bool(save)
            if language and analyzer:
                analyzer = adapt_language(
                    language, analyzer, words, taught, generic, learning, finish
                )
            else:
                analyzer = fit_segmenter(words, taught, unit, generic, learning, finish)
                models.report_language(analyzer.model.listing.language)
            cutter = analyzer.model
            if model_out:
                write_segmenter(model_out, analyzer)
        # The model is put in place first, so that a closed pipe or a full disk cannot lose it.
        saving.close()

        if scores:
            from svtools.formats.table.blocks import write_table

            write_table(out, cutter.tables(words, scoring))
            return
        chosen = list(words)
        if suggest:
            from svtools.segmenter.learning.active.suggesting import suggest_words

            chosen = suggest_words(cutter, words, suggest)
        if underlying:
            forms = UnderlyingForms(cutter).of(chosen, scoring, jobs=None)
            marked = list(map("\t".join, forms.values()))
        elif compounds:
            from svtools.segmenter.runtime.compounds import Compounds

            assert analyzer
            marked = list(map(mark_at, chosen, Compounds(analyzer).cuts(chosen)))
        else:
            marked = cutter.marked(chosen, threshold, scoring)
        write_segmentation(out, chosen, marked, output_format, sep)
