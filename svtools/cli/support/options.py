"""Options that several commands have, so that they are spelled and checked alike."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import click

from svtools.cli.support.command import InputFile, LayoutOption, OutputFile
from svtools.core import limits
from svtools.core.units import UNITS
from svtools.formats.segmentation.items import INPUT_FORMS, OUTPUT_FORMS
from svtools.formats.wordlist.layout import LAYOUTS

Decorator = Callable[[Callable[..., None]], Callable[..., None]]


class Number(click.types.FloatParamType):
    """A finite number between two bounds. click's own range type lets NaN through."""

    name = "number"

    def __init__(self, low: float = -math.inf, high: float = math.inf) -> None:
        self.low, self.high = low, high

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        number: float = super().convert(value, param, ctx)
        if not (math.isfinite(number) and self.low <= number <= self.high):
            self.fail(
                f"{value} is not a finite number from {self.low:g} to {self.high:g}", param, ctx
            )
        return number


def together(*decorators: Decorator) -> Decorator:
    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def whole(*names: str, least: int = 0, **settings: Any) -> Decorator:
    return click.option(*names, type=click.IntRange(least), metavar="N", **settings)


def share(*names: str, **settings: Any) -> Decorator:
    return click.option(*names, type=Number(0, 1), metavar="SHARE", **settings)


def flag(*names: str, help: str) -> Decorator:
    return click.option(*names, is_flag=True, help=help)


def file_out(*names: str, help: str) -> Decorator:
    return click.option(*names, type=OutputFile(), metavar="FILE", help=help)


def layout(name: str, choices: Any, what: str, columns: Sequence[str] = ()) -> Decorator:
    return click.option(
        name,
        cls=LayoutOption,
        columns=columns or ("word", "count" if choices is LAYOUTS else "morphs"),
        type=click.Choice(list(choices)),
        metavar="NAME",
        help=f"The layout of {what}, if it cannot be detected: {', '.join(choices)}.",
    )


def gold(
    help: str = "The gold standard.", required: bool = True, multiple: bool = False
) -> Decorator:
    return together(
        click.option(
            "-g",
            "--gold",
            type=InputFile("--gold-format"),
            required=required,
            multiple=multiple,
            help=help,
        ),
        layout("--gold-format", INPUT_FORMS, "the gold file"),
    )


def second_list(*names: str, what: str, **settings: Any) -> Decorator:
    """A word list beside the main input, and --list-format for its layout."""
    file = click.option(*names, type=InputFile("--list-format"), **settings)
    return together(file, layout("--list-format", LAYOUTS, what))


def sides(help: str) -> Decorator:
    """--side, which gives the command a list of one side or of both."""
    return click.option(
        "--side",
        "sides",
        type=click.Choice(["suffix", "prefix", "both"]),
        default="suffix",
        callback=lambda ctx, param, side: ["suffix", "prefix"] if side == "both" else [side],
        help=help,
    )


def labels(help: str) -> Decorator:
    return click.option("--label", "labels", multiple=True, metavar="TEXT", help=help)


def labelled(labels: Sequence[str], names: Sequence[str]) -> list[str]:
    """The name of each input: its --label if it has one, and else its own."""
    if len(labels) > len(names):
        raise click.UsageError("there are more labels than inputs")
    return [*labels, *names[len(labels) :]]


def folds(default: int | None, help: str) -> Decorator:
    return together(whole("--folds", least=1, default=default, help=help), seed)


lexicon: Decorator = click.option(
    "--lexicon",
    type=InputFile(),
    multiple=True,
    help="A LIFT file, a Toolbox dictionary, or a list of morphs such as un-, walk and -ing, each "
    "with an optional gloss after a tab. Repeat it for more files.",
)
compounds: Decorator = flag(
    "--compounds",
    help="Cut only between the roots of a compound. A linking element stays with the part before.",
)
seed: Decorator = whole("--seed", default=0, help="The seed for random choices.")
unit: Decorator = click.option(
    "--unit", type=click.Choice(UNITS), default="char", help="What words are made of."
)
max_length: Decorator = whole(
    "--max-length",
    least=1,
    default=limits.WORD_LENGTH,
    help="Refuse a word of more units than this.",
)
strength: Decorator = click.option(
    "--strength",
    type=Number(-1, 1),
    default=0.0,
    metavar="N",
    help="From -1 for lighter stems, which keep more words apart, to 1 for stronger ones.",
)
list_format: Decorator = layout("--format", LAYOUTS, "the word list")
word_list: Decorator = together(unit, max_length, list_format)
segmentation: Decorator = together(max_length, layout("--format", INPUT_FORMS, "the segmentation"))


def _check_separator(ctx: click.Context, param: click.Parameter, sep: str | None) -> str | None:
    if sep is not None and not (sep and sep.replace("\t", " ").isprintable()):
        raise click.BadParameter("give one or more visible characters, spaces or tabs")
    if sep is not None and ctx.params["output_format"] != "plain":
        raise click.BadParameter(f"the {ctx.params['output_format']} form has its own separator")
    return sep


segmentation_output: Decorator = together(
    click.option(
        "--sep",
        metavar="TEXT",
        callback=_check_separator,
        help="What to put between morphs, in place of a space (or ' + ' in a word with spaces).",
    ),
    click.option(
        "--output-format",
        type=click.Choice(OUTPUT_FORMS),
        default="plain",
        is_eager=True,
        help="The form of the segmentation.",
    ),
)
criterion: Decorator = together(
    click.option(
        "-t", "--threshold", type=Number(), metavar="N", help="Cut where the score is at least N."
    ),
    click.option(
        "-c",
        "--column",
        metavar="NAME",
        help="The score for -t, in place of the first of prob, lsv, nsv and sv.",
    ),
    click.option("-r", "--rule", metavar="RULE", help="Cut where RULE holds."),
    click.option("-p", "--preset", metavar="NAME", help="Cut by a published rule."),
    flag(
        "-d",
        "--drop-weaker",
        help="Of two cuts that leave two one-unit morphs at the end of a word, drop the one with "
        "the lower score (with a rule, the lower sv + pv).",
    ),
)
