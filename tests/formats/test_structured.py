"""Files with markup are read as what they are, or named in a warning, and are never damaged."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import Memory, sv

from svtools.files.structure import scan_xml
from svtools.formats.text import read_prose

# The words in capitals are text. Every other `dogs` is markup or annotation.
MARKED = {
    "xml": '<?xml version="1.0" encoding="utf-8"?>\n<dogs a="b > dogs"\n dogs="-">DOGS</dogs>',
    "html": "<html><style>dogs {}</style><!-- dogs\n- --><p>DOGS &amp; 1 < 2 DOGS</p></html>\n",
    "flextext": '<document><interlinear-text><phrase><words><word><item type="txt">DOGS</item>'
    '<morphemes><morph><item type="txt">dogs</item></morph></morphemes></word></words>'
    '<item type="gls">dogs</item></phrase></interlinear-text></document>',
    "toolbox": "\\ref 1\r\n\\tx DOGS\r\nDOGS\r\n\\mb dogs -s\r\n\\ft the\r\ndogs\r\n",
    "lexicon": "\\lx DOGS\n\\ge dogs\n",
    "cldf": 'ID,Primary_Text,Analyzed_Word\ndogs,"DOGS, ""DOGS""\nDOGS",dogs-s\n2,a\\tDOGS,dogs\n',
    "conllu": "# text = dogs -\n1-2\tDOGS\tdogs" + "\t_" * 7 + "\n",
    "conllu-plus": "# global.columns = ID LEMMA FORM\n1\tdogs\tDOGS\n",
}


@pytest.mark.parametrize("marker", ["-", "@@ "])
@pytest.mark.parametrize("kind", MARKED)
def test_only_the_text_is_marked_and_it_can_be_undone(kind, marker):
    marked = sv("apply", "-s", "@seg", "--marker", marker, given=MARKED[kind], seg="dogs\tdog s\n")
    assert (marked.out, marked.err) == (MARKED[kind].replace("DOGS", f"DOG{marker}S"), "")
    assert sv("apply", "--undo", "--marker", marker, given=marked.out).out == MARKED[kind]


@pytest.mark.parametrize(("kind", "marker"), [("xml", "<b>"), ("cldf", ","), ("conllu", "\t")])
def test_a_marker_that_would_break_the_file_is_refused(kind, marker):
    result = sv("apply", "-s", "@seg", "--marker", marker, given=MARKED[kind], seg="a\ta\n")
    assert result.refused("would break")


@given(
    st.lists(st.sampled_from(["<a", ">", "<!--", "-->", '"', " b", "\n", "<", "</a>"])), st.data()
)
def test_the_markup_does_not_depend_on_the_chunks(parts, data):
    text, size = "".join(parts), data.draw(st.integers(1, 5))

    def by_letter(chunks):
        return [(letter, is_text) for part, is_text in scan_xml(chunks) for letter in part]

    found = by_letter(text[at : at + size] for at in range(0, len(text), size))
    assert found == by_letter([text]) and "".join(letter for letter, _ in found) == text


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (MARKED["xml"], "XML"),
        (MARKED["html"], "HTML"),
        ("Title\n<b>dogs</b> bark\n", "tags"),
        ("\\documentclass{article}\n\\begin{document}\ndogs\n", "LaTeX"),
        ("\\ref 1\n\\po dogs\n", "Toolbox"),
    ],
)
def test_other_markup_is_named(text, name):
    result, on_purpose = sv("words", given=text), sv("words", "--format", "text", given=text)
    assert name in result.err and (on_purpose.out, on_purpose.err) == (result.out, "")
    assert sv("segment", given=text).refused(name) and sv("tag", given=text).refused(name)


def test_a_broken_elan_file_is_refused():
    text = "<ANNOTATION_DOCUMENT><TIER>dogs</TIER></ANNOTATION_DOCUMENT>"
    assert sv("words", given=text).refused("input:1", "TIER_ID")


def test_a_list_that_was_made_from_markup_is_still_a_list():
    assert len(sv("words", "--merge", given="<p>\t9\n</p>\t9\n\\ref\t2\n").rows) == 3
    assert len(sv("words", "--merge", given="word,n\n<b>a b</b>,2\nc,3\n").rows) == 2
    assert len(sv("words", "--merge", given="<s>\n</s>\n<unk>\nthe\n").rows) == 4


def test_a_script_that_protects_the_tags_itself_keeps_working():
    options = ["-s", "@seg", "--protect-pattern", "<.*?>"]
    result = sv("apply", *options, given="So <dogs>dogs</dogs>", seg="dogs\tdog s\n")
    assert (result.out, result.err) == ("So <dogs>dog@@ s</dogs>", "")


def test_lexicons_give_their_headwords():
    lift = '<lift><entry><lexical-unit><form lang="x"><text>DOGS</text></form></lexical-unit>'
    lift += "<sense><gloss><text>dogs</text></gloss></sense></entry></lift>"
    for text in (lift, MARKED["lexicon"]):
        result = sv("words", given=text)
        assert result.out == "DOGS\t1\n" and "headwords" in result.err


@pytest.mark.parametrize("size", [40, 1 << 20])
def test_stray_bytes_do_not_garble_the_rest(size):
    data = "ʃunu ɡaʎa ".encode() + b"\n" * 30 + b"sch\xf6n\n"
    with pytest.warns(UserWarning, match="stray bytes"):
        text = "".join(read_prose(Memory(data, size, encoding="latin-1")))
    assert text.split() == ["ʃunu", "ɡaʎa", "schön"]
    assert sv("words", given=data).refused("input:31:", "most of the file is")
    marked = sv("apply", "-s", "@seg", "--encoding", "cp1252", given=data, seg="ʃunu\tʃun u\n")
    assert marked.data == data.replace(b"unu", b"un@@ u")


@pytest.mark.parametrize("kind", range(16))
def test_every_skippable_frame_of_zstd(kind):
    from svtools.files.compression import _zstd

    data = b"%c*M\x18\x01\0\0\0x" % (0x50 + kind) + _zstd().compress(b"dogs")
    assert sv("words", given=data).out == "dogs\t1\n"


def test_a_long_zstd_window():
    assert sv("words", given=b"(\xb5/\xfd\0\xa8\x21\0\0dogs").out == "dogs\t1\n"
