"""The options that choose a segmenter: a saved one with -m, or a ready-made one with --language."""

from contextlib import nullcontext
from typing import TYPE_CHECKING, TypeAlias

import click

from svtools.cli.support import options
from svtools.cli.support.command import InputFile, as_usage_error, tell
from svtools.files.source import Source
from svtools.languages.frequencies import LANGUAGES, check_language

if TYPE_CHECKING:
    from svtools.segmenter.runtime.analyzer import Analyzer

Choice: TypeAlias = Source | str
"""A model's file, or a language's code."""


def _check_code(ctx: click.Context, param: click.Parameter, code: str | None) -> str | None:
    with as_usage_error():
        return None if code is None else check_language(code)


def language(help: str) -> options.Decorator:
    return click.option(
        "--language",
        metavar="CODE",
        callback=_check_code,
        shell_complete=lambda ctx, param, start: [c for c in LANGUAGES if c.startswith(start)],
        help=help,
    )


def segmenter(help: str) -> options.Decorator:
    return options.together(
        click.option("-m", "--model", type=InputFile(), help=help),
        language(
            "Use a ready-made model, such as en, in place of -m. svtools languages lists them."
        ),
    )


generic = options.flag(
    "--generic",
    help="Cut the list as an unknown language, even if the shipped weights know it. With "
    "--language, also leave out its labelled words and its dictionary.",
)


def choose(model: Source | None, code: str | None) -> Choice | None:
    if model and code:
        raise click.UsageError("give either -m or --language, not both")
    return model or code


def load(choice: Choice, generic: bool = False, with_lemmas: bool = False) -> "Analyzer":
    """With `with_lemmas`, a model that has none is refused."""
    from svtools.languages.ready_made import load_ready_made
    from svtools.models.segmenter import read_segmenter

    analyzer = (
        load_ready_made(choice, generic, tell)
        if isinstance(choice, str)
        else read_segmenter(choice)
    )
    if with_lemmas:
        with nullcontext() if isinstance(choice, str) else choice.blamed():
            analyzer.check_lemmas()
    return analyzer


def report_language(name: str | None) -> None:
    if name:
        tell(
            f"recognized {name}, and used weights fitted to {name} gold; "
            "--generic cuts it as an unknown language"
        )
