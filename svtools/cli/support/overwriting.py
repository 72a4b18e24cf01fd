"""Refusing, before any work, an output that would replace a file that the user means to keep."""

from collections.abc import Mapping, Sequence

import click

from svtools.files.sink import check_writable, file_identity
from svtools.system import is_appending


def _input_identity(path: str) -> object:
    return file_identity(0 if path == "-" else path)


def _output_identity(path: str) -> object:
    return file_identity(1 if path == "-" else path)


def check_outputs(
    outputs: Sequence[str],
    second_outputs: Mapping[str, str | None],
    inputs: Sequence[str],
    side_inputs: Sequence[tuple[str, str]],
    only_adds: bool,
) -> None:
    """The main output may replace a main input. No other output may replace any input.

    Second outputs and side inputs come with the options that named them.
    """
    taken = {_input_identity(path): flag for flag, path in side_inputs}
    rewritten = _input_identity(inputs[0]) if only_adds and len(inputs) == 1 else None
    for path in outputs:
        name, identity = "standard output" if path == "-" else "-o", _output_identity(path)
        is_taken = identity in taken and identity not in (None, rewritten)
        if is_taken and not (path == "-" and is_appending(1)):
            raise click.UsageError(
                f"{name} and {taken[identity]} name the same file; write to another one"
            )
        check_writable(path)
    taken = dict.fromkeys([*taken, *map(_input_identity, inputs)], "an input")
    taken |= {_output_identity(p): "standard output" if p == "-" else "-o" for p in outputs}
    for flag, second in second_outputs.items():
        if second and (identity := _output_identity(second)):
            if identity in taken:
                raise click.UsageError(f"{flag} and {taken[identity]} name the same file")
            check_writable(second)
            taken[identity] = flag
