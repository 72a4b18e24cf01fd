import os
from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING

import click

from svtools.cli.support import models, options
from svtools.cli.support.command import InputFile, Output, Sources, command, refuse_together, tell
from svtools.cli.support.progress import progress_bar
from svtools.core.errors import warn
from svtools.core.progress import stage
from svtools.files.sink import open_output, write_rows
from svtools.files.source import Source
from svtools.formats.kinds import TEXT_FORMS
from svtools.interlinear import GLOSSED

if TYPE_CHECKING:
    from svtools.formats.corpus import Corpus
    from svtools.interlinear.drafting.draft import Requests
    from svtools.models.glosser import SavedGlosser

_COLUMNS = ("word", "morphs", "gloss")
_LEARNING = ("gold", "lexicon", "save", "generic")
_DRAFTING = ("model", "save", "confidence", "refresh", "original", "for_flex", "report")


@command(
    "sv-gloss",
    ("Gloss a new text as the old ones are glossed", "sv-gloss -g texts.igt story.txt"),
    ("See how far to trust that", "sv-gloss -g texts.igt --check"),
    (
        "Show where to look, and list the unknown morphs",
        "sv-gloss -g texts.igt --confidence --report report.xlsx story.txt -o draft.igt",
    ),
    (
        "Draft it again with a lexicon, and keep the model",
        "sv-gloss -g texts.igt --lexicon lexicon.tsv --save texts.glosser --refresh draft.igt",
    ),
    ("Take the marks off once it is checked", "sv-gloss --approve draft.igt -o done.igt"),
    ("Gloss with the model at once", "echo 'The dogs walked.' | sv-gloss -m texts.glosser"),
    only_adds=True,
)
@click.option(
    "-g",
    "--gold",
    type=InputFile("--gold-format", takes_folders=True),
    multiple=True,
    help="Glossed texts to learn from: a file, or a folder of them. Repeat it for more.",
)
@options.layout("--gold-format", GLOSSED, "the glossed texts", _COLUMNS)
@options.lexicon
@click.option("-m", "--model", type=InputFile(), help="Use a saved glosser, and learn nothing.")
@options.file_out("--save", help="Write what was learned to FILE.")
@options.flag(
    "--check",
    help="Gloss nothing, but cross-validate on the glossed texts, and write the accuracy for known "
    "and new words and for each level of confidence, beside that of look-up.",
)
@options.flag(
    "--confidence",
    help="Mark each drafted word as seen, ambiguous or new, with its confidence and alternatives, "
    "and with a checksum by which --refresh can tell whether it has been corrected.",
)
@options.flag(
    "--refresh",
    help="Draft again what is still marked as a guess. A word that may have been corrected is "
    "kept; --confidence on the first draft, or --original, shows which have not been.",
)
@click.option(
    "--original",
    type=InputFile(),
    help="For --refresh, the draft as sv-gloss wrote it, before any corrections.",
)
@options.flag(
    "--approve", help="Gloss nothing, but take the marks off a text that has been checked."
)
@options.flag(
    "--for-flex",
    help="Write analyses that FLEx imports. It counts them as approved, so a note marks each "
    "drafted phrase. Without this, FLEx keeps only a note with the draft.",
)
@options.file_out(
    "--report",
    help="Write tables of the unknown morphs, each morph's glosses, and likely inconsistencies. "
    "FILE is a workbook if it ends in .xlsx, CSV if it ends in .csv, and otherwise has tabs.",
)
@models.generic
@options.layout("--format", TEXT_FORMS, "the text", _COLUMNS)
def main(
    sources: Sources,
    out: Output,
    gold: Sources,
    lexicon: Sources,
    model: Source | None,
    save: str | None,
    check: bool,
    confidence: bool,
    refresh: bool,
    original: Source | None,
    approve: bool,
    for_flex: bool,
    report: str | None,
    generic: bool,
) -> None:
    """Add morphs and glosses to each word of a text that lacks them.

    The text comes back in its own format: Toolbox, FLEx, ELAN, CLDF or CoNLL-U. Plain text becomes
    interlinear lines. What a person wrote is kept, and is learned from along with the -g files.
    What is added is marked as a guess, and is not learned from until its mark is removed.

    A known word gets the analysis that suits its neighbours. A new word is cut, and each morph gets
    its likeliest underlying form and gloss. An unknown morph gets ***, and any *** is filled once
    its morph is known.
    """
    if approve:
        refuse_together("with --approve", *_LEARNING, *_DRAFTING, "check")
    if check:
        refuse_together("with --check", *_DRAFTING)
    if model:
        refuse_together("with -m", *_LEARNING)
    if not refresh:
        refuse_together("without --refresh", "original")
    needs_no_text = (check and gold) or (report and not refresh and os.isatty(0))
    if needs_no_text and not click.get_current_context().params["files"]:
        sources = []

    from svtools.formats.corpus import read_corpus
    from svtools.formats.glossed import open_to_gloss
    from svtools.interlinear.drafting.draft import Requests
    from svtools.interlinear.plain import PlainDocument
    from svtools.models.glosser import read_glosser

    saved = read_glosser(model) if model else None
    corpus = read_corpus(gold, sources, lexicon, saved.styles if saved else ())
    is_plain = all(isinstance(document, PlainDocument) for document in corpus.texts)
    if len(corpus.texts) > 1 and not check and (approve or not is_plain):
        raise click.UsageError(
            "only plain texts can be joined into one output; gloss the files one by one"
        )
    if check:
        _check(corpus, generic, out)
    elif approve:
        _approve(corpus, out)
    elif saved or save or report or any(document.passages for document in corpus.texts):
        before = open_to_gloss(original, corpus.texts[0].known) if original else None
        requests = Requests(confidence, refresh, before, for_flex)
        _gloss(corpus, saved, generic, requests, out, save, report)
    elif not is_plain:
        out.writelines(document.edited().encoded() for document in corpus.texts)


def _tell_what_was_read(corpus: "Corpus", has_learned: bool) -> None:
    from svtools.interlinear.drafting.telling import what_was_read

    for line in what_was_read([*corpus.glossed, *corpus.texts], has_learned):
        tell(line)
    if others := corpus.passed_over:
        tell(
            f"passed over {len(others)} file(s) that are no glossed texts, such as {others[0].name}"
        )
    for lexicon in corpus.lexicons:
        tell(str(lexicon))
        if lexicon.entries and not any(entry.gloss for entry in lexicon.entries):
            warn(f"{lexicon.source.name}: no entry has a gloss; name them with --gloss-column")


def _check(corpus: "Corpus", generic: bool, out: Output) -> None:
    from svtools.glossing.checking import Accuracy
    from svtools.models.lessons import lessons_of

    corpus.warn_of_languages()
    with progress_bar() as progress:
        rows = lessons_of(corpus, corpus.entries, generic).check(progress)
    write_rows(out, [Accuracy._fields, *rows])
    out.flush()
    _tell_what_was_read(corpus, True)


def _approve(corpus: "Corpus", out: Output) -> None:
    from svtools.glossing.passages.analyses import UNKNOWN
    from svtools.interlinear.drafting.draft import approve_document

    [document] = corpus.texts
    data, words = approve_document(document)
    out.write(data)
    out.flush()
    unknown = sum(UNKNOWN in "".join(word.glosses or ()) for word in words)
    line = f"{document.source.name}: took the marks off {len(words)} word(s)"
    tell(line + f", of which {unknown} still have a {UNKNOWN}" * bool(unknown))


def _gloss(
    corpus: "Corpus",
    saved: "SavedGlosser | None",
    generic: bool,
    requests: "Requests",
    out: Output,
    save: str | None,
    report: str | None,
) -> None:
    from svtools.interlinear.drafting.draft import draft_document
    from svtools.interlinear.drafting.telling import what_flex_will_do, what_was_written
    from svtools.models.glosser import write_glosser
    from svtools.models.lessons import lessons_of

    has_learned, lessons = saved is None, lessons_of(corpus, corpus.entries, generic)
    by_language = has_learned and not save and corpus.is_multilingual
    if not by_language:
        corpus.warn_of_languages()
    with ExitStack() as saving, progress_bar() as progress:
        model_out = saving.enter_context(open_output(save)) if save else None
        report_out = saving.enter_context(open_output(report)) if report else None
        glosser, styles = saved = saved or lessons.learn(stage(progress, 0, 0.6))
        if model_out:
            write_glosser(model_out, saved)
        draft = partial(glosser.draft, progress=stage(progress, 0.6, 1))
        drafter = lessons.draft_by_language if by_language else draft
        results = [
            draft_document(d, drafter, styles, glosser.writing, requests) for d in corpus.texts
        ]
        if report and report_out:
            from svtools.formats.report import write_report

            write_report(report_out, report, glosser, corpus, results)
    for number, (document, drafted) in enumerate(zip(corpus.texts, results, strict=True)):
        out.write(document.newline.encode() * bool(number and drafted.data) + drafted.data)
    out.flush()
    _tell_what_was_read(corpus, has_learned)
    for document, drafted in zip(corpus.texts, results, strict=True):
        name = document.source.name
        if by_language:
            tell(f"{name}: glossed each row from its own language, of {corpus.languages}")
        for line in what_was_written(name, drafted, requests) if document.passages else ():
            tell(line)
        if message := what_flex_will_do(name, drafted, requests):
            warn(message) if requests.for_flex else tell(message)
