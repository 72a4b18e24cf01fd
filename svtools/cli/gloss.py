from collections.abc import Sequence
from contextlib import ExitStack

import click

from svtools.cli.support import models, options
from svtools.cli.support.command import InputFile, Output, Sources, command, refuse_together, tell
from svtools.cli.support.progress import progress_bar
from svtools.core.progress import stage
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.formats.kinds import TEXT_FORMS
from svtools.glossing.passages.analyses import UNKNOWN, Guesses, Passage
from svtools.glossing.passages.signs import has_letters
from svtools.interlinear import GLOSSED

_COLUMNS = ("word", "morphs", "gloss")


@command(
    "sv-gloss",
    ("Gloss a new text as the old ones are glossed", "sv-gloss -g texts.igt story.txt"),
    (
        "Use a lexicon too, and keep the model",
        "sv-gloss -g texts.igt --lexicon lexicon.tsv --save texts.glosser story.txt",
    ),
    ("Gloss with it at once", "echo 'The dogs walked.' | sv-gloss -m texts.glosser"),
    only_adds=True,
)
@click.option(
    "-g",
    "--gold",
    type=InputFile("--gold-format"),
    multiple=True,
    help="Glossed texts to learn from. Repeat it for more files.",
)
@options.layout("--gold-format", GLOSSED, "the glossed texts", _COLUMNS)
@options.lexicon
@click.option("-m", "--model", type=InputFile(), help="Use a saved glosser, and learn nothing.")
@options.file_out("--save", help="Write what was learned to FILE.")
@models.generic
@options.layout("--format", TEXT_FORMS, "the text", _COLUMNS)
def main(
    sources: Sources,
    out: Output,
    gold: Sources,
    lexicon: Sources,
    model: Source | None,
    save: str | None,
    generic: bool,
) -> None:
    """Add morphs and glosses to each word of a text that lacks them.

    The text comes back in its own format: Toolbox, FLEx, ELAN, CLDF or CoNLL-U. Plain text becomes
    interlinear lines. What a person wrote is kept, and is learned from along with the -g files.
    What is added is marked as a guess, and is not learned from until its mark is removed.

    A known word gets the analysis that suits its neighbours. A new word is cut by the segmenter,
    and each morph gets its likeliest underlying form and gloss. An unknown morph gets ***.
    """
    if model:
        refuse_together("with -m", "gold", "lexicon", "save", "generic")

    from svtools.formats.glossed import open_to_gloss, read_glossed
    from svtools.formats.lexicon import read_lexicon
    from svtools.interlinear.plain import PlainDocument
    from svtools.models.glosser import read_glosser, write_glosser

    with ExitStack() as saving, progress_bar() as progress:
        model_out = saving.enter_context(open_output(save)) if save else None
        saved = read_glosser(model) if model else None
        glossed, entries = read_glossed(gold), read_lexicon(lexicon)
        documents = list(map(open_to_gloss, sources))
        if len(documents) > 1 and not all(isinstance(one, PlainDocument) for one in documents):
            raise click.UsageError(
                "only plain texts can be joined into one output; gloss the files one by one"
            )
        if not (saved or save or any(document.passages for document in documents)):
            out.writelines(document.edited() for document in documents)
            return
        if saved is None:
            from svtools.models.fitting import learn_glosser

            saved = learn_glosser(glossed, documents, entries, generic, stage(progress, 0, 0.6))
        if model_out:
            write_glosser(model_out, saved)
        saving.close()
        results = [saved.glosser.gloss(d.passages, stage(progress, 0.6, 1)) for d in documents]
    for number, (document, guesses) in enumerate(zip(documents, results, strict=True)):
        out.write(document.newline.encode() * bool(number and guesses))
        out.write(document.with_guesses(guesses, saved.styles, saved.glosser.writing))
        out.flush()
        _report(document.source, document.passages, guesses)


def _report(source: Source, passages: Sequence[Passage], guesses: Sequence[Guesses]) -> None:
    found = [
        analysis
        for passage, own in zip(passages, guesses, strict=True)
        for word, analysis in zip(passage.words, own, strict=True)
        if analysis and has_letters(word.text)
    ]
    unknown = sum(any(UNKNOWN in morph.gloss for morph in analysis) for analysis in found)
    if found:
        tell(f"{source.name}: glossed {len(found)} word(s), {unknown} with an unknown morph")
    elif passages:
        tell(f"{source.name}: no word lacks an analysis, so nothing was added")
