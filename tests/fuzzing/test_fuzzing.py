"""Any file is either read or refused in one line, and what a person wrote survives glossing.

The examples are seeded. SVTOOLS_FUZZ sets how many each test tries, as `make fuzz` does.
"""

import csv
import io
import os
import re
import unicodedata
import warnings
from collections import Counter

import generating
import pytest
from glossed import keeps_every_element
from hypothesis import event, given, settings
from hypothesis import strategies as st
from running import Memory, sv

from svtools import SvtoolsError
from svtools.formats.lemmas import read_lemmas
from svtools.formats.lexicon import read_lexicon
from svtools.formats.teaching import read_to_learn

fuzzed = settings(max_examples=int(os.environ.get("SVTOOLS_FUZZ", 25)))
TEXTS = ["toolbox", "conllu", "cldf", "flex", "elan"]
CUTS = "dogs\tdog s\nwalked\twalk ed\n"


def is_read(result):
    if result.status:
        errors = [line for line in result.err.split("\n")[:-1] if ": warning: " not in line]
        assert result.status == 1 and len(errors) == 1 and ": input" in errors[0], result.err
    return not result.status


def attempt(read, data):
    """What a reader gives, or None if it refuses the file and names it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return read([Memory(data)])
    except SvtoolsError as error:
        assert error.file == "input", error
        return None


def is_within(old, new):
    rest = iter(new)
    return all(item in rest for item in old)


def signs(text):
    """What a person wrote, less spaces, byte-order marks and the stars that ask for a gloss."""
    return re.findall(r"[^\W_]+|[^\s*\ufeff]", text)


def check_toolbox(before, after):
    assert is_within(signs(before), signs(after))
    others = re.compile(r"(?<![^\r\n])\\(?:_sh|ref|ft) [^\r\n]*")
    assert is_within(others.findall(before), others.findall(after))


def check_conllu(before, after):
    for old, new in zip(*(re.split("(\r\n?|\n)", text) for text in (before, after)), strict=True):
        (*columns, misc), (*same, more) = old.split("\t"), new.split("\t")
        assert columns == same
        written = [pair for pair in misc.split("|") if pair.strip("_") and pair[-1] != "="]
        assert not Counter(signs("|".join(written))) - Counter(signs(more))


def check_cldf(before, after):
    old, new = (list(csv.reader(io.StringIO(text, newline=""))) for text in (before, after))
    for was, now in zip(old, new, strict=True):
        assert len(was) <= len(now)
        for name, cell, changed in zip(old[0], was, now, strict=False):
            if name.strip("\ufeff") in ("ID", "Primary_Text", "Translated_Text"):
                assert cell == changed
            assert is_within(*(signs(text.replace("\\t", " ")) for text in (cell, changed)))


def check_xml(before, after):
    # The declaration is left out, because the encoding that it names may not be the file's.
    # An empty gloss or list of morphs is replaced by one that is marked as a guess.
    unwritten = r"^[^<]*(<\?xml.*?>)?|(?<=[\r\n])\ufeff|<morphemes\s*/>"
    unwritten += r'|<item type="gls"[^<>]*(/>|>[\s*]*</item>)'
    bare = (re.sub(unwritten, "", one) for one in (before, after))
    assert keeps_every_element(*bare)


CHECKS = dict(
    zip(TEXTS, [check_toolbox, check_conllu, check_cldf, check_xml, check_xml], strict=True)
)


@pytest.mark.parametrize("kind", TEXTS)
@fuzzed
@given(data=st.data())
def test_glossing_keeps_what_a_person_wrote(kind, world, data):
    file, encoding = data.draw(generating.saved(getattr(generating, kind)()))
    options = data.draw(st.sampled_from([[], ["--confidence"], ["--refresh"]]))
    # The kind is named, because a file that is damaged enough is rightly taken for plain text.
    named = "--format", {"flex": "flextext"}.get(kind, kind)
    draft = sv("gloss", *named, "-m", world / "texts.glosser", *options, given=file)
    event("refused" if draft.status else "unchanged" if draft.data == file else "glossed")
    if is_read(draft) and signs(file.decode(encoding)):
        CHECKS[kind](file.decode(encoding), draft.data.decode(encoding))
        approved = sv("gloss", *named, "--approve", given=draft.data)
        assert approved.status == 0, approved.err
        CHECKS[kind](file.decode(encoding), approved.data.decode(encoding))


@pytest.mark.parametrize("kind", [*TEXTS, "lift"])
@fuzzed
@given(data=st.data())
def test_words_and_gold_are_read_and_marks_can_be_undone(kind, data):
    file, _ = data.draw(generating.saved(getattr(generating, kind)()))
    event("read" if is_read(sv("words", "-j", 1, given=file)) else "refused")
    attempt(read_to_learn, file)
    if is_read(marked := sv("apply", "-s", "@cuts", "--marker", "·", given=file, cuts=CUTS)):
        assert sv("apply", "--undo", "--marker", "·", given=marked.data).data == file


def letters(text):
    return set(unicodedata.normalize("NFD", text))


@fuzzed
@given(generating.saved(generating.lift()))
def test_a_lexicon_has_only_what_its_file_has(saved):
    file, encoding = saved
    event("refused" if (entries := attempt(read_lexicon, file)) is None else "read")
    for entry in entries or ():
        assert entry.form and letters(entry.form) <= letters(file.decode(encoding))


@fuzzed
@given(generating.saved(generating.lemma_table() | generating.conllu()))
def test_lemmas_are_words_of_their_file(saved):
    file, encoding = saved
    event("refused" if (lemmas := attempt(read_lemmas, file)) is None else "read")
    for form, lemma in (lemmas or {}).items():
        assert [form, lemma] == f"{form} {lemma}".split()
        assert letters(form + lemma) <= letters(file.decode(encoding))


@pytest.mark.parametrize(
    ("morphs", "glosses"), [("dog-s", "hound***-PL"), ("dog-s", "dog-***.PL"), ("***", "hounds")]
)
def test_what_a_person_wrote_beside_stars_is_kept(morphs, glosses, world):
    text = f"\\t dogs\n\\m {morphs}\n\\g {glosses}\n"
    assert sv("gloss", "-m", world / "texts.glosser", given=text).out == text


def test_white_space_of_any_kind_is_no_part_of_a_lemma():
    assert attempt(read_lemmas, "\x0cdogs\tdog\x85\n") == {"dogs": "dog"}


def test_joined_tables_get_their_new_columns_in_every_header(world):
    gloss, table = ("gloss", "-m", world / "texts.glosser"), "ID,Primary_Text\n1,dogs\n"
    assert (
        sv(*gloss, "--confidence", given=2 * table).out
        == 2 * sv(*gloss, "--confidence", given=table).out
    )
