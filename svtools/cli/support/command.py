"""What every command shares: its files, its help, and how it ends."""

import codecs
import errno
import inspect
import os
import re
import shlex
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from typing import IO, Any, TypeVar

import click

from svtools import __version__, system
from svtools.cli.support.overwriting import check_outputs
from svtools.cli.support.process import Stopped, check_not_stopped
from svtools.cli.support.progress import watch_reading
from svtools.core.errors import SvtoolsError, SvtoolsWarning, printable
from svtools.files.folders import files_under
from svtools.files.sink import naming, open_output
from svtools.files.source import Picked, Source

P = TypeVar("P", bound=click.Command)
Sources = list[Source]
Output = IO[bytes]
Example = tuple[str, str]
"""A description and a command line. The tests run every example."""

_REMEDIES: dict[int | None, str] = {
    errno.ENOSPC: "free some space",
    errno.EDQUOT: "free some space within your quota",
    errno.EFBIG: "raise the limit on the size of files (ulimit -f), or write to another disk",
    errno.EACCES: "check its permissions",
    errno.EROFS: "write to another disk",
    errno.EBADF: "it is closed, so open it or name a file",
}
COLUMNS = {"word": "words", "count": "counts", "morphs": "morphs", "gloss": "glosses"}
SETTINGS = {"help_option_names": ["-h", "--help"], "show_default": True}


def with_version(program: P) -> P:
    return click.version_option(__version__, message="%(prog)s (svtools) %(version)s")(program)


_TAKE_WORDS = ("sv-segment", "sv-stem", "sv-tag", "sv-apply")


class InputFile(click.Path):
    """A second input, such as a gold file. `layout` names the option that settles its format."""

    def __init__(self, layout: str = "", takes_folders: bool = False) -> None:
        super().__init__(dir_okay=takes_folders)
        self.layout = layout

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return value


class OutputFile(click.Path):
    """A second output, such as a saved model. It must be complete before the main one is
    written.
    """

    def __init__(self) -> None:
        super().__init__(dir_okay=False, readable=False)


class LayoutOption(click.Option):
    """An option that names a file's layout. Each of `columns` adds a --NAME-column option."""

    def __init__(self, *names: Any, columns: Sequence[str], **settings: Any) -> None:
        super().__init__(*names, **settings)
        self.columns = columns


def _check_column(ctx: click.Context, param: click.Parameter, name: str | None) -> str | int | None:
    if name is None or not name.removeprefix("-").isdecimal():
        return name
    if len(name) > 9 or int(name) < 1:
        raise click.BadParameter("columns are numbered from 1")
    return int(name)


def _check_encoding(ctx: click.Context, param: click.Parameter, name: str | None) -> str | None:
    if name is None:
        return None
    try:
        "".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise click.BadParameter(
            f"no encoding {name!r}; try latin-1, cp1252 or utf-16-le"
        ) from None


class Program(click.Command):
    """A click command that shows examples in its help and reports errors in one line."""

    examples: Sequence[Example] = ()

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if self.examples:
            with formatter.section("Examples"):
                for purpose, line in self.examples:
                    formatter.write(f"  # {purpose}\n  {line}\n")

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # The help and the version are written here.
        with quiet_on_closed_pipe(), naming("<stdout>"):
            return super().parse_args(ctx, args)

    def run(self, arguments: list[str]) -> int:
        """The exit status: 0, 1 for bad input, or 2 for bad usage."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", SvtoolsWarning)
            # Polars crashes on a processor that lacks AVX2, and this is all that explains it.
            warnings.filterwarnings("always", ".*CPU features", RuntimeWarning)
            warnings.showwarning = lambda message, *_, **__: self.say(f"warning: {message}")
            try:
                return int(self.main(arguments, self.name, standalone_mode=False) or 0)
            except click.ClickException as error:
                self.say(f"{error.format_message().rstrip('.')}; see {self.name} --help")
                return 2
            except click.Abort:
                raise KeyboardInterrupt from None
            except SvtoolsError as error:
                self.say(str(error))
            except MemoryError:
                self.say("out of memory; use a shorter list, as with sv-words --top")
            except OSError as error:
                remedy = _REMEDIES.get(error.errno, "check the path")
                place = f"{error.filename}: " if error.filename else ""
                self.say(f"{place}{error.strerror or error}; {remedy}")
        return 1

    def say(self, message: str) -> None:
        line = " ".join(part.strip() for part in f"{self.name}: {message}".splitlines())
        # A note that cannot be written must not cost the output.
        with suppress(OSError):
            sys.stderr.buffer.write(printable(line).encode() + b"\n")
            sys.stderr.buffer.flush()


@contextmanager
def quiet_on_closed_pipe() -> Iterator[None]:
    """End as if by SIGPIPE. click would exit with status 1, which here means bad input."""
    try:
        yield
    except BrokenPipeError:
        raise Stopped(system.CLOSED_PIPE) from None


def _each(given: str | tuple[str, ...] | None) -> tuple[str, ...]:
    return () if given is None else (given,) if isinstance(given, str) else given


class Command(Program):
    """A filter from its input files to one output."""

    reads_local_files = True
    adds_to_last = False
    """True if the command appends to its last gold file and has no -o. That file need not exist."""

    folder_files: Sequence[str] = ()
    """If -o may name a folder, the files written there. The command then gets the folder's name."""
    only_adds = False
    """True if the output holds all of the input, which may then be a side input as well."""

    def _refuse_word_as_file(self, path: str, options: Mapping[str, Any]) -> None:
        """Show how to pipe in a word or a sentence that was given in place of a file."""
        flag, choice = "--language", options.get("language")
        if not choice:
            flag, choice = "-m", options.get("model")
        is_text = " " in path or not re.search(r"[/\\_\d]|\.\w", path)
        if choice and is_text and self.name in _TAKE_WORDS:
            name = "sv-apply" if " " in path else self.name
            raise SvtoolsError(
                "No such file or directory; to analyse the text itself, pipe it in: "
                f"echo {shlex.quote(path)} | {name} {flag} {shlex.quote(choice)}",
                path,
            )

    def _with_wildcards_expanded(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Only the names of inputs are expanded, because a rule or a pattern has ? and * too."""
        options = dict(given)
        for param in self.params:
            is_main = param.name == "files" and self.reads_local_files
            if (
                param.name
                and given.get(param.name)
                and (is_main or isinstance(param.type, InputFile))
            ):
                patterns = given[param.name]
                paths = [path for one in _each(patterns) for path in system.expand_wildcards(one)]
                if isinstance(patterns, str) and len(paths) > 1:
                    raise click.UsageError(
                        f"{param.opts[0]} takes one file, but {patterns} names {len(paths)}"
                    )
                options[param.name] = paths[0] if isinstance(patterns, str) else tuple(paths)
        return options

    def invoke(self, ctx: click.Context) -> None:
        options = self._with_wildcards_expanded(ctx.params)
        encoding, output = options.pop("encoding"), options.pop("output", "-")
        paths, layout = options.pop("files") or ["-"], options.pop("format", None)
        picks = {name: options.pop(f"{name}_column", None) for name in COLUMNS}
        if (field := options.pop("field", None)) is not None and layout not in (None, "jsonl"):
            raise click.UsageError(f"--field has no effect with --format {layout}")
        others = {
            param.name: param.type.layout
            for param in self.params
            if isinstance(param.type, InputFile) and param.name
        }
        layouts = {
            flag: options.pop(flag[2:].replace("-", "_"), None) for flag in others.values() if flag
        }
        named = [path for name in others for path in _each(options[name])]
        if [*paths, *named].count("-") > 1:
            raise click.UsageError("standard input can be read only once; name a file")
        created = _each(options["gold"])[-1:] if self.adds_to_last else []
        for path in [*(paths if self.reads_local_files else ()), *named]:
            if path not in ("-", *created) and not os.path.exists(path):
                if path in paths:
                    self._refuse_word_as_file(path, options)
                raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
        extra = {
            p.opts[-1]: options[p.name]
            for p in self.params
            if isinstance(p.type, OutputFile) and p.name
        }
        is_folder = self.folder_files and (output.endswith(("/", os.sep)) or os.path.isdir(output))
        written = [os.path.join(output, n) for n in self.folder_files] if is_folder else [output]
        found = {
            p.name: [
                pair
                for path in _each(options[p.name])
                for pair in (files_under(path) if p.type.dir_okay else [(path, None)])
            ]
            for p in self.params
            if isinstance(p.type, InputFile) and p.name
        }
        flags = {p.name: p.opts[0] for p in self.params}
        side_inputs = [(flags[name], path) for name in found for path, _ in found[name]]
        check_outputs(written, extra, paths, side_inputs, self.only_adds)
        with_columns = [name for name in others if others[name] or name == "lexicon"]
        files = ("format" in ctx.params) + sum(len(found[name]) for name in with_columns)
        picked = Picked(**picks, is_shared=files > 1, field=field)
        for name, flag in others.items():
            opened = [
                Source(
                    p, encoding, layouts.get(flag), flag, replace(picked, field=None), None, folder
                )
                for p, folder in found[name]
            ]
            options[name] = opened if isinstance(options[name], tuple) else next(iter(opened), None)
        assert self.callback
        opening = nullcontext(output) if is_folder else open_output(output)
        with quiet_on_closed_pipe(), opening as out, watch_reading(paths) as on_read:
            sources = [
                Source(path, encoding, layout, picked=picked, on_read=on_read) for path in paths
            ]
            self.callback(sources=sources, **options, **{} if created else {"out": out})
            check_not_stopped()


def command(
    name: str,
    *examples: Example,
    reads_local_files: bool = True,
    adds_to_last: bool = False,
    folder_files: Sequence[str] = (),
    only_adds: bool = False,
) -> Callable[[Callable[..., None]], Command]:
    """Make a command of a function that takes `sources`, `out` and its own options."""

    def decorate(function: Callable[..., None]) -> Command:
        made = click.command(
            name,
            cls=Command,
            help=inspect.getdoc(function),
            context_settings=SETTINGS,
        )(function)
        made.examples, made.reads_local_files = examples, reads_local_files
        made.adds_to_last, made.folder_files, made.only_adds = adds_to_last, folder_files, only_adds
        picked = {
            column for p in made.params if isinstance(p, LayoutOption) for column in p.columns
        }
        made.params += [
            click.Option(
                [f"--{column}-column"],
                metavar="NAME|N",
                callback=_check_column,
                help=f"The column of {content}, by its header or its number from 1, in a file "
                "with more columns than are needed.",
            )
            for column, content in COLUMNS.items()
            if column in picked
        ]
        made.params += [
            click.Option(
                ["--encoding"],
                metavar="NAME",
                callback=_check_encoding,
                help="The code page of any input that is not UTF-8, such as latin-1.",
            ),
            click.Option(
                ["-o", "--output"],
                type=click.Path(readable=False),
                metavar="FILE",
                default="-",
                show_default=False,
                help="Write to FILE, which appears only when it is whole. "
                "A name ending in .gz, .bz2, .xz or .zst is compressed.",
            ),
            click.Argument(
                ["files"], nargs=-1, type=click.Path(readable=False), metavar="[FILE]..."
            ),
        ]
        if adds_to_last:
            made.params = [param for param in made.params if param.name != "output"]
        return with_version(made)

    return decorate


def tell(message: str) -> None:
    """Write a note that is no warning to standard error, under the command's name."""
    program = click.get_current_context().command
    assert isinstance(program, Program)
    program.say(message)


@contextmanager
def as_usage_error() -> Iterator[None]:
    """Report a library error about an option's value as bad usage, with exit status 2."""
    try:
        yield
    except SvtoolsError as error:
        raise click.UsageError(str(error)) from None


def refuse_together(reason: str, *names: str) -> None:
    """Refuse any of these options that the user gave."""
    context = click.get_current_context()
    for param in context.command.params:
        given = (
            context.get_parameter_source(param.name or "") == click.core.ParameterSource.COMMANDLINE
        )
        if param.name in names and given:
            raise click.UsageError(f"{param.opts[-1]} has no effect {reason}")
