"""Sentences to gloss in every format, and a reading of the drafts that come back."""

import pytest
from glossed import elan
from running import Memory, sv

from svtools.formats.glossed import open_to_gloss

FORMATS = ["plain", "toolbox", "flextext", "elan", "cldf", "conllu"]


def flex(words, more=""):
    """A FLEx text of one phrase. A word is its text, or the XML within its element."""
    items = (w if "<" in w else f'<item type="txt" lang="qaa">{w}</item>' for w in words)
    elements = "".join(f'<word guid="w{n}">{item}</word>' for n, item in enumerate(items))
    return (
        '<?xml version="1.0"?>\n<document><interlinear-text><paragraphs><paragraph><phrases>'
        f"<phrase><words>{elements}</words>{more}</phrase>"
        "</phrases></paragraph></paragraphs></interlinear-text></document>\n"
    )


def conllu(*sentences):
    """Each word is its form, and then any MISC after a space."""
    return "".join(
        "".join(
            f"{n}\t{form}" + "\t_" * 7 + f"\t{misc or '_'}\n"
            for n, (form, _, misc) in enumerate((word.partition(" ") for word in words), 1)
        )
        + "\n"
        for words in sentences
    )


def raw(kind, text, folder):
    if kind == "elan":
        pytest.importorskip("pympi")
        return elan(folder / "raw.eaf", [(text, [])], ["tx"]).read_text()
    return {
        "plain": f"{text}\n",
        "toolbox": f"\\ref 1\r\n\\t {text}\r\n\\ft Free.\r\n",
        "flextext": flex(text.split()),
        "cldf": f"ID,Primary_Text,Comment\n1,{text},mine\n",
        "conllu": conllu(text.split()),
    }[kind]


def words_of(text):
    return [word for sentence in open_to_gloss(Memory(text)).sentences for word in sentence.words]


def glosses_in(text):
    return ["-".join(gloss.strip("-") for gloss in word.glosses) for word in words_of(text)]


def drafted(model, text, *options, **files):
    return sv("gloss", "-m", model, *options, given=text, **files)
