"""Write the man pages: from each command's --help, and svtools(7) from docs/formats.md.

Usage: generate.py FOLDER
"""

import re
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

import click

from svtools import __version__
from svtools.cli import COMMANDS, front_door
from svtools.cli.support.command import Program

DATE = "2026-12-24"
FORMATS = Path(__file__).resolve().parent.parent / "docs" / "formats.md"
_ESCAPES = {
    "\\": r"\e",
    "-": r"\-",
    "'": r"\(aq",
    "`": r"\(ga",
    '"': r"\(dq",
    "~": r"\(ti",
    "^": r"\(ha",
}


def escape(text: str) -> str:
    letters = (_ESCAPES.get(c, c) if c.isascii() else rf"\[u{ord(c):04X}]" for c in text)
    return re.sub(r"^\.", r"\\&.", "".join(letters))


def prose(text: str, markdown: bool = False) -> Iterator[str]:
    """Short lines, with a new one for each sentence, as roff wants."""
    if markdown:
        text = re.sub(r"\[([^]]+)\]\([^)]+\)|\*\*", lambda match: match[1] or "", text)
    spelled = escape(" ".join(text.split()))
    if markdown:
        spelled = re.sub(r"\\\(ga(.*?)\\\(ga", r"\\fB\1\\fR", spelled)
    line = ""
    for word in spelled.split(" "):
        if line and (len(line) + len(word) > 72 or line.endswith(".")):
            yield line
            line = ""
        line = f"{line} {word}" if line else re.sub(r"^\.", r"\\&.", word)
    if line:
        yield line


def literal(lines: list[str]) -> list[str]:
    return [".EX", *(escape(line.expandtabs(8)).rstrip() or r"\&" for line in lines), ".EE"]


def heading(name: str, section: int, summary: str) -> list[str]:
    title = f'.TH {name.upper()} {section} {DATE} "svtools {__version__}" "svtools manual"'
    return [title, ".SH NAME", *prose(f"{name} - {summary}")]


def options(command: click.Command) -> Iterator[str]:
    context = click.Context(command, **command.context_settings)
    for param in command.get_params(context):
        if record := isinstance(param, click.Option) and param.get_help_record(context):
            yield from (".TP", rf"\fB{escape(record[0])}\fR", *prose(record[1]))


def command_page(program: Program) -> list[str]:
    name = program.name or ""
    summary, *paragraphs = (program.help or "").split("\n\n")
    parts = program.commands if isinstance(program, click.Group) else {}
    is_front = name == "svtools"
    page = heading(name, 1, summary[0].lower() + " ".join(summary[1:].split()).rstrip("."))
    page += [
        ".SH SYNOPSIS",
        f".B {escape(name)}",
        (" COMMAND" if is_front else "|".join(parts)).strip()
        + " " * bool(parts)
        + "[OPTIONS] [FILE]...",
    ]
    page += [".SH DESCRIPTION"]
    for paragraph in paragraphs:
        page += [*prose(paragraph), ".PP"]
    page += prose("With no FILE, or with -, it reads standard input. It reads gzip, bzip2 and xz.")
    page += [".SH OPTIONS", *options(program)]
    for job, summaries in front_door.JOBS.items() if is_front else ():
        page += [f".SS {job}"]
        for part, text in summaries.items():
            page += [".TP", f".B {part}", *prose(text)]
    for part, command in () if is_front else parts.items():
        page += [f".SS {part}", *prose(command.help or ""), *options(command)]
    page += [
        ".SH EXIT STATUS",
        "0 on success, 1 for bad input, and 2 for bad usage.",
        ".SH EXAMPLES",
    ]
    for purpose, line in program.examples:
        page += [*prose(purpose), ".IP", *literal([line]), ".PP"]
    return [*page[:-1], ".SH SEE ALSO", ".BR svtools (7)"]


def formats_page(programs: list[Program]) -> list[str]:
    page = [
        *heading("svtools", 7, "the streams and files of the svtools commands"),
        ".SH DESCRIPTION",
    ]
    for block in FORMATS.read_text("utf-8").strip().split("\n\n")[1:]:
        lines = block.split("\n")
        paragraph = [] if page[-1].startswith(".S") else [".PP"]
        if block.startswith("## "):
            page += [f".SH {escape(block[3:].upper())}"]
        elif block.startswith("```"):
            page += [".IP", *literal(lines[1:-1])]
        elif block.startswith("|"):
            for row in lines[2:]:
                tag, *cells = row.strip("| ").split(" | ")
                page += [".TP", " ".join(prose(tag, True)), *prose("; ".join(cells), True)]
        elif block.startswith("- "):
            for item in block[2:].split("\n- "):
                page += [r".IP \(bu 2", *prose(item, True)]
        else:
            page += [*paragraph, *prose(block, True)]
    names = [f".BR {escape(program.name or '')} (1)," for program in programs]
    return [*page, ".SH SEE ALSO", *sorted(names)[:-1], max(names).rstrip(",")]


def main(folder: Path) -> None:
    programs = [import_module(f"svtools.cli.{name}").main for name in COMMANDS]
    pages = {f"{program.name}.1": command_page(program) for program in [*programs, front_door.main]}
    for name, lines in (pages | {"svtools.7": formats_page(programs)}).items():
        (folder / name).write_text("\n".join(lines) + "\n", "ascii")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
