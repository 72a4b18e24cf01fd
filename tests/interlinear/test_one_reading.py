"""Counting, gold, marking and glossing take a linguist's file in the same way."""

import sys
from itertools import islice, repeat
from types import SimpleNamespace

import pytest
from glossed import elan
from running import Memory, sv

from svtools import SvtoolsWarning
from svtools.files.source import Picked
from svtools.formats import kinds
from svtools.formats.glossed import open_to_gloss
from svtools.formats.segmentation.items import read_items
from svtools.formats.text import read_prose, read_to_mark
from svtools.interlinear.reading.document import Document, Sentence, Style, WrittenWord
from svtools.interlinear.reading.kind import Kind
from svtools.text.marking.marker import Unmarker


def gold(text):
    items = read_items(Memory(text)).lines
    return {item.word: (" ".join(item.analyses[0]), *item.roles) for item in items}


def to_gloss(text):
    """Each word with the forms that a glosser is given."""
    words = (word for passage in open_to_gloss(Memory(text)).passages for word in passage.words)
    return [(word.text, " ".join(morph.form for morph in word.analysis)) for word in words]


def marked(text):
    return sv("apply", "-s", "@seg", "--marker", "-", given=text, seg="dogs\tdog s\n").out


def test_a_table_in_two_languages_gets_a_warning():
    text = "Language_ID,Primary_Text,Analyzed_Word\naaa,dogs,dog-s\nbbb,Hunde,Hund-e\n"
    with pytest.warns(SvtoolsWarning, match="input: .* 2 languages, such as 'aaa', 'bbb'"):
        gold(text)


def test_a_table_that_was_never_analysed_is_still_a_table():
    text = "ID,Primary_Text,Translated_Text\n1,dogs,more dogs\n"
    assert to_gloss(text) == [("dogs", "")]
    assert sv("words", given=text).mapping == {"dogs": "1"}
    assert marked(text) == text.replace("1,dogs", "1,dog-s")


def test_an_empty_entry_beside_punctuation():
    text = "Primary_Text,Analyzed_Word,Gloss\num dogs .,\\tdog-s,\\tdog-PL\n"
    assert gold(text) == {"dogs": ("dog s",)}
    assert to_gloss(text) == [("um", ""), ("dogs", "dog s"), (".", "")]


def test_a_hyphenated_text_is_its_own_line_of_morphs():
    text = "\\t dog-s bark-ed\n\\g dog-PL bark-PST\n\n\\t unglossed\n"
    assert to_gloss(text)[:2] == [("dog-s", "dog s"), ("bark-ed", "bark ed")]
    assert gold(text) == {"dogs": ("dog s",), "barked": ("bark ed",)}
    assert set(sv("words", given=text).mapping) == {"dogs", "barked", "unglossed"}


def test_both_markers_of_morphs_under_one_marker_of_text():
    text = "\\tx dogs\n\\mb dog-s\n\\ge dog-PL\n\n\\tx cats\n\\m cat-s\n\\ge cat-PL\n"
    assert gold(text) == {"dogs": ("dog s",), "cats": ("cat s",)}
    assert to_gloss(text) == [("dogs", "dog s"), ("cats", "cat s")]


def test_the_second_of_two_like_words_keeps_its_own_morphs():
    text = "\\tx dogs  dogs\n\\mb       dog -s\n\\ge       dog -PL\n"
    assert to_gloss(text) == [("dogs", ""), ("dogs", "dog s")]


def test_a_note_counts_a_word_with_a_spaced_hyphen_once():
    text = "\\t dog -s barked\n\\m dog-s bark-ed\n\\g dog-PL bark-PST\n\\auto words 2\n"
    assert to_gloss(text) == [("dog -s", "dog s"), ("barked", "")]
    with pytest.warns(SvtoolsWarning, match="left out 1 word"):
        assert list(gold(text)) == ["dog-s"]


def test_hyphens_that_do_not_show_the_roles_give_none():
    assert gold("\\tx dogs  barked\n\\mb dog s bark ed\n") == {
        "dogs": ("dog s",),
        "barked": ("bark ed",),
    }
    assert gold("\\tx cow-s   cats\n\\mb cow - s cat -s\n") == {
        "cow-s": ("cow - s",),
        "cats": ("cat s", "STM", "SUF"),
    }


def test_an_elan_word_with_an_empty_morph_is_gold_only_if_it_is_spelled(tmp_path):
    pytest.importorskip("pympi")
    words = [("dogs", ["dog", "-s", ""], []), ("walkers", ["walk", "", "-s"], [])]
    data = elan(tmp_path / "a.eaf", [("dogs walkers", words)]).read_bytes()
    assert list(gold(data)) == ["dogs"]
    assert to_gloss(data) == [("dogs", ""), ("walkers", "")]


def test_the_forms_of_conllu_are_marked_where_they_are_counted():
    plain = "1\tdogs" + "\t_" * 8 + "\n"
    text = f"# global.columns = FORM LEMMA\n#dogs\tdogs\n\n{plain}"
    assert sv("words", given=text).mapping == {"dogs": "2"}
    assert marked(text) == text.replace("dogs\t", "dog-s\t")


class Endless(Memory):
    def stored(self, eager, size):
        return repeat(self.data)


def test_conllu_is_counted_and_marked_as_it_arrives():
    sentence = "1\tdogs" + "\t_" * 8 + "\n\n"
    assert list(islice(read_prose(Endless(sentence)), 3)) == ["dogs\n"] * 3
    assert next(read_to_mark(Endless(sentence), Unmarker("@@"))).text.startswith(sentence * 3)


def test_toolbox_with_a_named_marker_is_answered_a_line_at_a_time():
    source = Endless("\\po dogs\n\\ge dogs\n", picked=Picked("po"))
    first, second = islice(read_to_mark(source, Unmarker("@@"), eager=True), 2)
    assert (first.text, first.spared, second.spared) == ("\\po dogs\n", (0, 3), (0, 9))


class Arrows(Document):
    """A made-up format, with lines such as `dogs -> dog-s`."""

    usual = Style("arrows")

    def read(self):
        for number, line in enumerate(self.text.splitlines(), 1):
            word, morphs = line.split(" -> ")
            yield Sentence(None, number, word, [WrittenWord(None, word, (morphs,))])

    def edits(self, sentences, style, writing):
        return []


def test_a_new_format_needs_only_its_module_and_its_name(monkeypatch, request):
    kind = Kind("arrows", "a file of arrows", lambda start: " -> " in start.text, Arrows)
    monkeypatch.setitem(sys.modules, "svtools.interlinear.arrows", SimpleNamespace(KIND=kind))
    monkeypatch.setattr(kinds, "GLOSSED", (*kinds.GLOSSED, "arrows"))
    kinds._kinds.cache_clear()
    request.addfinalizer(kinds._kinds.cache_clear)
    text = "dogs -> dog-s\n"
    assert sv("words", given=text).mapping == {"dogs": "1"}
    assert gold(text) == {"dogs": ("dog s",)}
    assert to_gloss(text) == [("dogs", "dog s")]
    assert sv("count", given=text).refused("a file of arrows")
