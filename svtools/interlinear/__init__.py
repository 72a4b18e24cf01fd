"""Linguists' files, with a module or a folder for each format. `reading/` is what they share.

To add a format, write a module whose `KIND` describes it, and name it below. Detection, the choices
of --format, counting, gold, marking and glossing all follow from that.
"""

from importlib import import_module

from svtools.interlinear.reading.kind import Kind

GLOSSED = ("toolbox", "flextext", "elan", "cldf", "conllu")
"""The formats that have words with analyses, and that --format can name."""
LEXICONS = ("toolbox-lexicon", "lift")


def load_kind(name: str) -> Kind:
    """Import a format only when a file is read, so that --help stays quick.

    A hyphen in the name leads into a folder.
    """
    kind: Kind = import_module(f"{__name__}.{name.replace('-', '.')}").KIND
    return kind
