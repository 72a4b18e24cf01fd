"""The `svtools` command, which lists the others and runs them."""

from importlib import import_module

import click

from svtools.cli import COMMANDS
from svtools.cli.support.command import (
    SETTINGS,
    Program,
    as_usage_error,
    quiet_on_closed_pipe,
    with_version,
)
from svtools.core.errors import SvtoolsError
from svtools.files.sink import open_output, write_lines

JOBS = {
    "Segment words": {
        "segment": "split words into morphs, with or without labels",
        "label": "label the words that teach the segmenter most",
    },
    "Document a language": {
        "gloss": "add morphs and glosses to a Toolbox, FLEx, ELAN or other text",
    },
    "Work on running text": {
        "words": "make a counted word list",
        "apply": "mark morphs, or write stems or index terms",
        "tokenizer": "make a tokenizer for Hugging Face or SentencePiece",
        "spark": "run words or apply on a cluster",
    },
    "Find roles, stems and affixes": {
        "tag": "call each morph a prefix, a stem or a suffix",
        "stem": "give the forms of a word one stem",
        "inventory": "list affixes and paradigms",
        "morphs": "list the frequent morphs",
    },
    "Score and inspect": {
        "eval": "score segmentations against gold, and compare them",
        "show": "lay out a word's scores",
        "plot": "draw comparisons, scores and baselines",
    },
    "Run the published methods": {
        "count": "count successor and predecessor variety",
        "baseline": "find the mean variety at each position",
        "normalize": "compare varieties with a baseline",
        "cut": "cut by a threshold or a rule",
        "tune": "find a rule's best thresholds",
        "train": "fit a classifier to a table",
        "predict": "add a classifier's probabilities",
        "affixes": "find affixes by Déjean's method",
        "match": "cut words at listed affixes",
        "similar": "find the words that have similar neighbours",
        "weight": "weight varieties by context",
    },
    "Set up": {
        "languages": "list the ready-made languages",
        "completion": "write the shell completion of every command",
    },
}


@click.command(cls=Program, context_settings=SETTINGS)
@click.option(
    "--details", is_flag=True, help="Add each language's measured quality, under a header."
)
@click.option(
    "--labels", metavar="CODE", help="Write that language's model-labelled words, as gold."
)
def languages(details: bool, labels: str | None) -> None:
    """List the ready-made languages, as code<TAB>name, for --language.

    With --details, f1 is the boundary F1 on words that were not learned from. The column against
    says whether those were cut by people, or only by a language model.
    """
    from svtools.languages.frequencies import LANGUAGES, check_language
    from svtools.languages.quality import detail_lines
    from svtools.languages.sources import labels_path

    if labels is None:
        _write(detail_lines() if details else [f"{c}\t{name}" for c, name in LANGUAGES.items()])
        return
    if details:
        raise click.UsageError("give either --details or --labels, not both")
    with as_usage_error():
        code = check_language(labels)
    if not (path := labels_path(code)):
        raise SvtoolsError(f"{LANGUAGES[code]} has no labelled words")
    _write(path.read_text("utf-8").splitlines())


@click.command(cls=Program, context_settings=SETTINGS)
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def completion(shell: str) -> None:
    """Write the completion script of every command, for your shell to evaluate."""
    from click.shell_completion import get_completion_class

    script = get_completion_class(shell)
    assert script
    names = ["svtools", *(f"sv-{name}" for name in COMMANDS)]
    variables = (f"_{name.replace('-', '_').upper()}_COMPLETE" for name in names)
    scripts = (script(main, {}, *pair) for pair in zip(names, variables, strict=True))
    # Each script's own method would start a shell to check its version.
    _write([one.source_template % one.source_vars() for one in scripts])


def _write(lines: list[str]) -> None:
    with quiet_on_closed_pipe(), open_output("-") as out:
        write_lines(out, lines)


class _FrontDoor(Program, click.Group):
    examples = (
        ("Cut a word", "echo unbelievable | svtools segment --language en"),
        (
            "Learn a language from a corpus",
            "sv-words corpus.txt | sv-segment --save my.model > seg.tsv",
        ),
        ("Set up completion, in ~/.bashrc", 'eval "$(svtools completion bash)"'),
    )

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in JOBS.values() for name in names]

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        if name in COMMANDS:
            found: click.Command = import_module(f"svtools.cli.{name}").main
            return found
        return self.commands.get(name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for job, summaries in JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(f"{name:10}", text) for name, text in summaries.items()])

    def run(self, arguments: list[str]) -> int:
        """Hand over to a command before any parsing, so that it acts just as its launcher does."""
        if arguments[:1] == ["help"]:
            arguments = [*arguments[1:2], "--help"]
        if arguments and (name := arguments[0].removeprefix("sv-")) in COMMANDS:
            return int(import_module(f"svtools.cli.{name}").main.run(arguments[1:]))
        return super().run(arguments)


@with_version
@click.group(
    "svtools",
    cls=_FrontDoor,
    commands=[languages, completion],
    context_settings=SETTINGS,
    invoke_without_command=True,
)
@click.pass_context
def main(ctx: click.Context) -> None:
    """Split the words of any language into morphemes.

    svtools segment is the same as sv-segment, and so on. Each command has --help and a man page.
    """
    if ctx.invoked_subcommand is None:
        _write([ctx.get_help()])
