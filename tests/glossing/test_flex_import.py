"""What reaches FLEx, by a model of the rules in its importer. FLEx itself is not run."""

from xml.etree import ElementTree

import pytest
from drafts import flex, glosses_in
from running import sv

ENTRIES = [
    ("bako", "stem", "1", "child"),
    ("bako", "stem", "2", "sleep"),
    ("ki", "suffix", "", "PL"),
    ("ma", "enclitic", "", "FOC"),
]
LIFT = "<lift>{}</lift>".format(
    "".join(
        f'<entry id="e{n}" order="{order}"><lexical-unit><form lang="qaa"><text>{form}</text>'
        f'</form></lexical-unit><trait name="morph-type" value="{kind}"/>'
        f'<sense><gloss lang="en"><text>{gloss}</text></gloss></sense></entry>'
        for n, (form, kind, order, gloss) in enumerate(ENTRIES)
    )
)
LEXEMES = {
    ({"suffix": "-", "enclitic": "="}.get(kind, "") + form, order): gloss
    for form, kind, order, gloss in ENTRIES
}


def item(element, kind):
    return element.findtext(f"item[@type='{kind}']", "")


def imported(text, known_guids=("w0", "w1")):
    """The glosses that each word has in FLEx after a merge, and the notes."""
    root, words = ElementTree.fromstring(text), []
    for word in root.iter("word"):
        morphemes = word.find("morphemes")
        is_taken = morphemes.get("analysisStatus") in (None, "humanApproved")
        is_kept = is_taken and item(word, "gls") and word.get("guid") not in known_guids
        linked = ((LEXEMES.get((item(m, "cf"), item(m, "hn"))), item(m, "gls")) for m in morphemes)
        words.append([sense if sense == gloss else None for sense, gloss in linked] * bool(is_kept))
    return words, [note.text for note in root.iterfind(".//phrase/item[@type='note']")]


def gloss(text, *options):
    return sv("gloss", "--lexicon", "@lift", *options, given=text, lift=LIFT)


TEXT = flex(["bakoki", "bakoma"], '<item type="note" lang="en">mine</item>')


def test_by_default_only_a_note_arrives():
    found = gloss(TEXT)
    assert imported(found.out, ()) == (
        [[], []],
        ["mine", "svtools draft: bako-ki child-PL | bako=ma child=FOC"],
    )
    assert "FLEx discards" in found.err and "--for-flex" in found.err


@pytest.mark.parametrize("is_drafted", [False, True])
def test_on_request_the_analyses_arrive_with_a_note(is_drafted):
    found = gloss(gloss(TEXT).out if is_drafted else TEXT, "--for-flex")
    assert imported(found.out) == (
        [["child", "PL"], ["child", "FOC"]],
        ["mine", "svtools guess: all"],
    )
    assert "warning: input: FLEx will count" in found.err and "as approved" in found.err


def test_what_comes_back_is_learned_only_without_its_note():
    draft = gloss(TEXT, "--for-flex").out
    assert sv("gloss", "-g", "@own", given="bako\n", own=draft).refused("approved")
    done = sv("gloss", "--approve", given=draft).out
    assert imported(done) == ([["child", "PL"], ["child", "FOC"]], ["mine"])
    assert glosses_in(sv("gloss", "-g", "@own", given="bako\n", own=done).out) == ["child"]


def test_an_approved_default_draft_is_imported():
    done = sv("gloss", "--approve", given=gloss(TEXT).out).out
    assert imported(done) == ([["child", "PL"], ["child", "FOC"]], ["mine"])


def test_a_note_that_came_back_from_flex_is_replaced():
    old = '<item type="note" lang="en">svtools draft: bakoki ***</item>'
    assert imported(gloss(flex(["bakoki"], old)).out)[1] == ["svtools draft: bako-ki child-PL"]


def test_only_a_flex_text_can_be_written_for_flex():
    assert gloss("bakoki\n", "--for-flex").refused("needs a FLEx text")
