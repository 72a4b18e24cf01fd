import os
from collections.abc import Mapping, Sequence
from pathlib import PurePath

import click

from svtools.cli.support import models, options, text_options
from svtools.cli.support.command import Output, Sources, command, refuse_together
from svtools.cli.support.cut_sources import Wanted, read_cut_source
from svtools.cli.support.progress import progress_bar
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files.source import Source
from svtools.formats.text import read_prose
from svtools.formats.tokenizer import OUTPUT_FORMS
from svtools.formats.tokenizer.huggingface import FOLDER_FILES, write_folder, write_huggingface
from svtools.formats.tokenizer.sentencepiece_model import (
    sentencepiece_messages,
    write_sentencepiece,
)
from svtools.formats.wordlist.entries import read_word_list
from svtools.text.words.corpus import count_corpus
from svtools.tokenizer import material
from svtools.tokenizer.vocabulary import BYTES, ESCAPE, SPACE, Vocabulary, name_specials


@command(
    "sv-tokenizer",
    ("For transformers", "sv-tokenizer -m words.model --size 1000 corpus.txt -o tokenizer/"),
    ("For tokenizers", "sv-tokenizer -m words.model --size 1000 corpus.txt -o tokenizer.json"),
    (
        "For SentencePiece, from a counted list",
        "sv-tokenizer -s seg.tsv --size 1000 --from-list words.tsv -o tokenizer.model",
    ),
    folder_files=FOLDER_FILES,
)
@text_options.cut_source
@options.whole(
    "--size",
    least=1,
    default=32_000,
    help="Make exactly N entries, with the special tokens and the 256 bytes.",
)
@click.option(
    "--special",
    "specials",
    multiple=True,
    metavar="TOKEN",
    help="A special token. Repeat it for more. They get the first ids, in this order. The "
    "default is <s>, </s> and <pad>.",
)
@click.option("--bos", metavar="TOKEN", help="The special token that starts a text.")
@click.option("--eos", metavar="TOKEN", help="The special token that ends a text.")
@click.option("--pad", metavar="TOKEN", help="The special token that pads a batch.")
@click.option(
    "--unknown",
    default="<unk>",
    metavar="TOKEN",
    help="The unknown token. It gets id 0, unless --special gives it another place.",
)
@click.option(
    "--brevity",
    type=options.Number(-1, 1),
    default=0.0,
    metavar="N",
    help="From -1 for cuts at every morph to 1 for the shortest sequences.",
)
@options.flag("--split-digits", help="Make every digit a token of its own.")
@options.flag(
    "--no-prefix-space",
    help="Encode a text's first word as it is, and not as if a space came before it. Then the ids "
    "of several texts can be joined and decoded exactly.",
)
@click.option(
    "--output-format",
    type=click.Choice(OUTPUT_FORMS),
    help="The default is sentencepiece if -o ends in .model, and otherwise huggingface.",
)
@options.flag("--from-list", help="Read a counted word list, in place of text.")
@text_options.lookup
@text_options.jobs
@text_options.layout_or_list
def main(
    sources: Sources,
    out: Output | str,
    segmentation: Source | None,
    model: Source | None,
    language: str | None,
    size: int,
    specials: tuple[str, ...],
    unknown: str,
    brevity: float,
    split_digits: bool,
    no_prefix_space: bool,
    output_format: str | None,
    from_list: bool,
    turkish: bool,
    fold_chillus: bool,
    letters: str,
    max_length: int,
    jobs: int | None,
    **named: str | None,
) -> None:
    """Make a unigram tokenizer whose pieces end where morphs do.

    Writes a tokenizer.json for tokenizers, or a SentencePiece model, which needs the extra named
    tokenizer. If -o ends in a slash or names a folder, it writes what transformers' AutoTokenizer
    loads. None of them needs svtools to be used. It learns words, capitals, digits, punctuation and
    white space from the text, and spells anything else in bytes, so decoding gives the text back.
    """
    if (segmentation is None) == ((choice := models.choose(model, language)) is None):
        raise click.UsageError("give one of -s, -m and --language")
    text_options.check_layout(sources, from_list, "--from-list")
    if from_list:
        refuse_together("with --from-list, which has no first words", "no_prefix_space")
    _check_specials(specials, [unknown, *(token for token in named.values() if token is not None)])
    tokens, roles = name_specials(specials, unknown, named)
    if size <= (fixed := len(tokens) + len(BYTES)):
        raise click.UsageError(
            f"--size {size} leaves no room beside {len(tokens)} special tokens and 256 bytes; "
            f"give at least {fixed + 1}"
        )
    is_sentencepiece = _is_sentencepiece(out, output_format)
    if is_sentencepiece or isinstance(out, str):
        _warn_of_missing_roles(roles)

    from svtools.tokenizer.choosing import choose_pieces

    rule = material.PartRule(tokens, letters, max_length, split_digits, not no_prefix_space)
    # The text comes first, because worker processes are best started before any thread is.
    counts = _count(sources, rule, from_list, jobs)
    lexicon, spelling, _ = read_cut_source(segmentation, choice, turkish, fold_chillus, Wanted())
    if not counts:
        warn("the input is empty, so no tokenizer was made")
        return
    with progress_bar() as progress, sources[0].blamed():
        words = material.analyse(counts, lexicon, spelling, rule)
        pieces = choose_pieces(counts, words, size - fixed, brevity, progress)
        if len(pieces) < size - fixed:
            raise SvtoolsError(
                f"the input has pieces for only {len(pieces) + fixed} entries; "
                f"add text, or use --size {len(pieces) + fixed}"
            )
    vocabulary = Vocabulary(tokens, roles, pieces, rule.prefix_space)
    if isinstance(out, str):
        write_folder(out, vocabulary)
    else:
        (write_sentencepiece if is_sentencepiece else write_huggingface)(out, vocabulary)


def _count(
    sources: Sources, rule: material.PartRule, from_list: bool, jobs: int | None
) -> Mapping[str, int]:
    if from_list:
        return material.from_list(read_word_list(sources, max_length=rule.max_length), rule)
    texts = (material.split_before_white_space(read_prose(source), rule) for source in sources)
    pieces = (piece for text in texts for piece in text)
    return count_corpus(pieces, material.TextCounter(rule), jobs)[0]


def _is_sentencepiece(out: Output | str, output_format: str | None) -> bool:
    if isinstance(out, str):
        if output_format == "sentencepiece":
            raise click.UsageError("a SentencePiece model is one file; give -o a file's name")
        if os.path.lexists(os.path.normpath(out)) and not os.path.isdir(out):
            raise SvtoolsError("it is a file, not a folder; give -o another name", out)
        return False
    endings = PurePath(click.get_current_context().params["output"]).suffixes[-2:]
    is_named = ".model" in endings and endings[-1] != ".json"
    if output_format == "sentencepiece" or (is_named and not output_format):
        sentencepiece_messages()
        return True
    return False


def _warn_of_missing_roles(roles: Mapping[str, str]) -> None:
    """Many models have no start token, but hardly any can do without an end token."""
    if "eos" not in roles and "bos" not in roles:
        warn("the model has no start or end token; name them with --bos and --eos")
    elif "eos" not in roles:
        warn("the model has no end token; name it with --eos")


def _check_specials(listed: Sequence[str], others: Sequence[str]) -> None:
    for token in (*listed, *others):
        if listed.count(token) > 1:
            raise click.UsageError(f"the special token {quote(token)} is given twice")
        is_visible = token.isprintable() and set(token).isdisjoint(f" {SPACE}{ESCAPE}")
        if not is_visible or len(token) < 2 or token in BYTES:
            raise click.UsageError(
                f"{quote(token)} cannot be a special token; give two or more visible characters, "
                "with no space or ▁, that do not name a byte"
            )
