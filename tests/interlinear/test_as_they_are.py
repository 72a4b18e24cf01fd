"""Corpora in the shapes that linguists keep them."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest
from drafts import conllu, flex, glosses_in, words_of
from glossed import TEXTS, records
from running import sv

import svtools

PAIRS = [("tamu-ki lepo-na", "dog-PL run-PST"), ("siro-ki wade-na", "bird-PL sing-PST")]
IGT = "".join(f"\\t {m.replace('-', '')}\n\\m {m}\n\\g {g}\n\n" for m, g in PAIRS)


def learned(texts, sentence="siroki lepona", *options, **files):
    found = sv("gloss", "-g", "@texts", *options, given=f"{sentence}\n", texts=texts, **files)
    return glosses_in(found.out)


def eaf(*tiers):
    """Each tier is its name, its parent, and its values, in a list for each one of the parent.

    A name that ends in a star divides its parent.
    """
    ids, xml = {}, ""
    for name, parent, groups in tiers:
        kind, name = "parts" if name[-1] == "*" else "same" if parent else "top", name.rstrip("*")
        link, ids[name] = f' PARENT_REF="{parent}"' if parent else "", []
        xml += f'<TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{kind}"{link}>'
        for at, group in enumerate(groups):
            for value in [group] * bool(group) if isinstance(group, str) else group:
                ids[name].append(own := f"{name}.{len(ids[name])}")
                tag = "REF_ANNOTATION" if parent else "ALIGNABLE_ANNOTATION"
                above = f' ANNOTATION_REF="{ids[parent][at]}"' if parent else ""
                xml += f'<ANNOTATION><{tag} ANNOTATION_ID="{own}"{above}>'
                xml += f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></{tag}></ANNOTATION>"
        xml += "</TIER>"
    for kind, constraint in [("parts", "Subdivision"), ("same", "Association")]:
        xml += f'<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="{kind}" CONSTRAINTS="Symbolic_{constraint}"/>'
    return f"<ANNOTATION_DOCUMENT>{xml}</ANNOTATION_DOCUMENT>"


def tiers_of(text):
    return {
        tier.get("TIER_ID"): [value.text for value in tier.iter("ANNOTATION_VALUE")]
        for tier in ElementTree.fromstring(text).iter("TIER")
    }


def sentences(*texts):
    joined = [text.replace("-", "") for text in texts]
    return ("tx", "", joined), ("wd*", "tx", [text.split() for text in texts])


@pytest.mark.parametrize("options", [[], ["--gloss-column", "meaning"]])
def test_elan_with_glosses_of_whole_words(options):
    text = eaf(
        *sentences("tamu lepona", "lepona tamu"),
        ("pos", "wd", ["n", "v"]),
        ("meaning", "wd", ["dog", "run-PST"]),
    )
    found = tiers_of(sv("gloss", *options, given=text).out)
    assert found["meaning"] == ["dog", "run-PST", "run-PST", "dog"] and found["pos"] == ["n", "v"]
    assert set(found) == {"tx", "wd", "pos", "meaning", "svtools-guess"}
    assert sv("morphs", given=text).refused("no word has an analysis")


@pytest.mark.parametrize("mark", ["-", ""])
def test_elan_glosses_that_divide_the_word(mark):
    glosses = [["dog", f"{mark}PL"], ["run", f"{mark}PST"]]
    text = eaf(*sentences("tamu-ki lepo-na", "lepo-ki"), ("gl*", "wd", glosses))
    assert tiers_of(sv("gloss", given=text).out)["gl"][4:] == ["run", f"{mark}PL"]


@pytest.mark.parametrize("name, code", [("graid", "pro"), ("x", "np:s"), ("x", "odd")])
def test_elan_glosses_never_go_on_a_tier_of_codes(name, code):
    old = eaf(*sentences("tamu-ki lepo-na"), ("en", "wd", ["dog-PL", "run-PST"]))
    new = eaf(*sentences("lepo-na tamu-ki"), ("en", "wd", []), (name, "wd", [code]))
    found = tiers_of(sv("gloss", "-g", "@old", given=new, old=old).out)
    assert (found["en"], found[name]) == (["run-PST", "dog-PL"], [code])


def test_elan_parts_of_speech_are_copied_but_not_codes():
    text = eaf(
        ("tx", "", ["tamuki lepo", "tamuki"]),
        ("wd*", "tx", [["tamuki", "lepo"], ["tamuki"]]),
        ("mb*", "wd", [["tamu", "-ki"], ["lepo"]]),
        ("ge", "mb", ["dog", "-PL", "run"]),
        ("ps", "mb", ["n", "-num", "v"]),
        ("mention", "ge", ["first"]),
    )
    found = tiers_of(sv("gloss", given=text).out)
    assert (found["ps"][3:], found["mention"]) == (["n", "-num"], ["first"])


def test_toolbox_codes_are_not_copied():
    codes = ["subj", "obj", "obl"] * 4
    texts = "".join(f"\\tx tamu\n\\mb tamu\n\\ge dog\n\\ps n\n\\fn {code}\n\n" for code in codes)
    (record,) = records(sv("gloss", "-g", "@texts", given="tamu\n", texts=texts).out)
    assert list(record) == ["tx", "mb", "ge", "ps", "auto"]


@pytest.mark.parametrize("speaker", ["META", "session"])
def test_elan_metadata_is_no_text(speaker):
    text = eaf(
        ("ref@A", "", ["story.1"]),
        ("tx@A", "ref@A", ["tamu lepo"]),
        ("wd@A*", "tx@A", [["tamu", "lepo"]]),
        (f"ref@{speaker}", "", ["story.0"]),
        (f"place@{speaker}", f"ref@{speaker}", ["upper village"]),
        (f"genre@{speaker}", f"ref@{speaker}", ["animal tale"]),
    )
    assert set(sv("words", given=text).mapping) == {"tamu", "lepo"}


def test_elan_words_with_tone_digits():
    words = ("ma55 ta33", "ta33 ma55 li21")
    text = eaf(*sentences(*words), ("gl", "wd", ["horse", "run"]))
    assert tiers_of(sv("gloss", given=text).out)["gl"][2:] == ["run", "horse", "***"]


@pytest.mark.parametrize("zero", ["Ø", "∅", "0", "ø"])
def test_zero_morphs(zero):
    texts = f"\\t tamu lepo .\n\\m tamu -{zero} {zero}- lepo .\n\\g dog -SG 3- run\n\n"
    texts += f"\\t siroki niwade\n\\m {zero} siro -ki ni- wade\n\\g it bird -PL 1- sing\n"
    assert learned(texts, "tamu lepo siroki") == ["dog-SG", "3-run", "bird-PL"]
    divided = f"\\t tamu-{zero} lepo-na\n\\g dog-SG run-PST\n\n\\t siro-ki\n\\g bird-PL\n"
    assert learned(divided, f"tamu siro-{zero}") == ["dog-SG", "bird-SG"]


def test_a_new_word_may_have_a_zero_prefix(tmp_path):
    stems = [a + b + "mo" for a in "bdgpt" for b in "aeiouyrl"]
    texts = "".join(f"\\t {s}na\n\\m Ø-{s}-na\n\\g 3-{s}x-PST\n\n" for s in stems)
    texts += "\\t niwadena\n\\m ni-wade-na\n\\g 1-sing-PST\n"
    (tmp_path / "texts").write_text(texts)
    [word] = svtools.fit_glosser(tmp_path / "texts").analyse("wadena")
    assert ("Ø-wade-na", "3-sing-PST") in [word[1:3], *word.alternatives]


def test_a_flex_affix_with_no_letters_is_a_zero():
    morphs = "".join(
        f'<morph type="{kind}"><item type="txt" lang="qaa">{form}</item>'
        f'<item type="gls" lang="en">{gloss}</item></morph>'
        for kind, form, gloss in [("stem", "tamu", "dog"), ("suffix", "", "SG")]
    )
    texts = flex([f'<item type="txt" lang="qaa">tamu</item><morphemes>{morphs}</morphemes>'])
    assert learned(texts, "tamu") == ["dog-SG"]


@pytest.mark.parametrize("text", ["bakoki       ze", "bakoki ze"])
def test_a_toolbox_gloss_of_several_words(text):
    texts = f"\\tx {text}\n\\mb bako    -ki  ze\n\\ge old man -PL  not yet\n"
    assert learned(texts, "ze bakoki") == ["not yet", "old man-PL"]


def test_a_treebank_with_glosses_of_whole_words():
    glosses = {"tamu": "dog", "tamuki": "dog-PL", "bako": "child", "bakoki": "child-PL"}
    train = conllu(
        [f"{form} Gloss={gloss}" for form, gloss in glosses.items()], ["siro Gloss=bird"]
    )
    found = sv("gloss", given=train + conllu(["tamuki", "siroki"])).out
    assert found == train + conllu(
        ["tamuki Gloss=dog-PL|MGuess=all", "siroki Gloss=bird-PL|MGuess=all"]
    )


def test_a_whole_gloss_gives_way_to_an_analysis_of_the_same_word():
    text = conllu(["tamuki Gloss=dog|MSeg=tamu-ki|MGloss=dog-PL"], ["tamuki Gloss=dogs"] * 2)
    assert learned(text, "tamuki") == ["dog-PL"]
    assert "Gloss=dogs|MGloss=dog-PL|MGuess=all|MSeg=tamu-ki" in sv("gloss", given=text).out


def test_a_named_attribute_of_conllu():
    texts = conllu(["tamu Gloss=dog|GlossEs=perro"])
    assert learned(texts, "tamu", "--gloss-column", "GlossEs") == ["perro"]


def test_a_flex_word_that_is_glossed_whole():
    word = '<item type="txt" lang="qaa">bako</item><item type="gls" lang="en">child</item>'
    assert learned(flex([word]), "bako") == ["child"]
    assert sv("gloss", given=flex([word])).out == flex([word])


def test_names_and_numbers_follow_the_texts():
    names = (
        ["Анна", "Нана", "Инна", "Нина", "1", "2", "3"],
        ["Anna", "Nana", "Inna", "Nina", "1", "2", "3"],
    )
    texts = "".join(f"\\t да {w}\n\\m да {w}\n\\g yes {g}\n\n" for w, g in zip(*names, strict=True))
    assert learned(texts, "да Иан 47 иан") == ["yes", "Ian", "47", "***"]
    assert learned(IGT, "tamuki Bob 47") == ["dog-PL", "***", "***"]


def table(header="Primary_Text,Analyzed_Word,Gloss", separator="\t"):
    rows = (
        f"{m.replace('-', '')},{separator.join(m.split())},{separator.join(g.split())}"
        for m, g in PAIRS
    )
    return "\n".join([header, *rows, ""])


@pytest.mark.parametrize("separator", [" ", "|"])
def test_cldf_keeps_its_separator(separator, tmp_path):
    (path := tmp_path / "examples.csv").write_text(table(separator=separator) + "siroki lepona,,\n")
    if separator != " ":
        schema = {"columns": [{"name": "Analyzed_Word", "separator": separator}]}
        described = {"tables": [{"url": path.name, "tableSchema": schema}]}
        (tmp_path / "cldf-metadata.json").write_text(json.dumps(described))
    *_, row = csv.DictReader(io.StringIO(sv("gloss", path).out))
    assert row["Gloss"] == f"bird-PL{separator}run-PST"


@pytest.mark.parametrize(
    "header, options",
    [
        ("Text,Morphemes,Gloss", ""),
        ("Primary_Text,Morphemes,Gloss", ""),
        ("Satz,Teile,Sinn", "--word-column Satz --morphs-column Teile --gloss-column Sinn"),
    ],
)
def test_a_table_with_other_headers(header, options):
    assert learned(table(header, " "), "siroki lepona", *options.split()) == ["bird-PL", "run-PST"]


def test_a_table_whose_morphs_are_not_found_says_so():
    found = sv("gloss", given=table("Primary_Text,Teile,Gloss") + "siroki lepona,,\n")
    assert "no column Analyzed_Word" in found.err and "--morphs-column" in found.err
    assert found.out.endswith("siroki lepona,,bird-PL\trun-PST,[svtools guess: all]\n")


def test_an_entry_of_the_text_with_a_space_is_two_words():
    text = "Primary_Text,Analyzed_Word\na cat\tsleeps,a cat\tsleep-s\n"
    assert set(sv("words", given=text).mapping) == {"a", "cat", "sleeps"}
    assert [word.text for word in words_of(text)] == ["a", "cat", "sleeps"]


def test_entries_that_only_count_alike_are_not_paired():
    texts = table() + "bakomu eh wadena,bako\tmu\twade-na,child\t1SG\tsing-PST\n"
    assert learned(texts, "eh lepona") == ["***", "run-PST"]


def test_each_language_of_a_table_is_glossed_from_its_own_rows():
    text = "Language_ID,Primary_Text,Analyzed_Word,Gloss\n"
    text += "aaa,tamu,tamu,dog\n" * 3 + "bbb,tamu,tamu,stone\nbbb,tamu,,\naaa,tamu,,\nccc,tamu,,\n"
    found = sv("gloss", given=text)
    assert glosses_in(found.out)[-3:] == ["stone", "dog", ""]
    assert "3 languages" in found.err and "nothing is glossed in 1 language(s)" in found.err
    assert "which are read as one" in sv("gloss", "-g", "@own", given="tamu\n", own=text).err


@pytest.mark.parametrize(
    "block",
    ["{text}\n{morphs}\n{glosses}", "(1) {morphs}\n    {glosses}\n    'Some of them did.'"],
)
def test_unmarked_lines(block):
    blocks = [block.format(text=m.replace("-", ""), morphs=m, glosses=g) for m, g in PAIRS]
    assert learned("\n\n".join(["Examples", *blocks])) == ["bird-PL", "run-PST"]


def test_verse_is_plain_text(world):
    verse = "the well-fed dog\na half-grown cat\n"
    assert len(records(sv("gloss", "-m", world / "texts.glosser", given=verse).out)) == 2


def test_a_folder_of_texts(tmp_path):
    (tmp_path / "old").mkdir()
    first, second, _ = IGT.split("\n\n")
    files = {"a.txt": first, "old/b.txt": second, "raw.txt": "\\t ze", "b.txt~": "\\t \xff"}
    for name, text in (files | {"notes.txt": "To do.", "a.wav": "RIFF" + "\0" * 99}).items():
        (tmp_path / name).write_text(text)
    found = sv("gloss", "-g", tmp_path, given="siroki lepona\n")
    assert glosses_in(found.out) == ["bird-PL", "run-PST"]
    assert "a.txt and 1 more" in found.err and "passed over 2 file(s)" in found.err
    assert svtools.fit_glosser(tmp_path).gloss("siroki")[0][2] == "bird-PL"
    (tmp_path / "old" / "b.txt").write_text("Nothing.")
    assert sv("gloss", "-g", tmp_path / "old", given="a\n").refused("no file in this folder")


def lift(*forms, sense='<gloss lang="en"><text>child</text></gloss>'):
    unit = "".join(f'<form lang="{system}"><text>{form}</text></form>' for system, form in forms)
    return f"<lift><entry><lexical-unit>{unit}</lexical-unit><sense>{sense}</sense></entry></lift>"


DEFINITION = '<definition><form lang="en"><text>child</text></form></definition>'


@pytest.mark.parametrize(
    "lexicon, options",
    [
        ("morph\tspanish\tgerman\nbako\tniño\tchild\n", "--gloss-column german"),
        ("Wort\tspanish\tgerman\nbako\tniño\tchild\n", "--gloss-column german"),
        ("bako\tniño\tchild\n", "--gloss-column 3"),
        ("Gloss (en),Lexeme Form\nchild,bako\n", ""),
        ("Words of the upper village\nbako\tchild\nze\tNEG\n", ""),
        ("\\lx bako\n\\de child; a person who is not yet grown\n", ""),
        (lift(("qaa", "bako"), sense=DEFINITION), ""),
        (lift(("qaa-fonipa", "βakɔ"), ("qaa", "bako")), ""),
    ],
)
def test_lexicons(lexicon, options):
    found = learned(IGT, "bakoki", "--lexicon", "@lexicon", *options.split(), lexicon=lexicon)
    assert found == ["child-PL"]


def test_the_writing_system_of_the_text_chooses_that_of_the_lexicon():
    lexicon = lift(("qaa-Cyrl", "бако"), ("qaa", "bako"))
    found = sv("gloss", "--lexicon", "@lexicon", given=flex(["bako"]), lexicon=lexicon)
    assert glosses_in(found.out) == ["child"]


def test_a_lexicon_with_no_glosses_gets_a_warning():
    found = sv(
        "gloss", "-g", "@texts", "--lexicon", "@own", given="a\n", texts=TEXTS, own="\\lx a\n"
    )
    assert "own: no entry has a gloss" in found.err


@pytest.mark.parametrize("option", ["--word-column", "--morphs-column", "--gloss-column"])
def test_a_name_that_no_file_has_is_refused(option):
    files = {"texts": IGT, "lexicon": lift(("qaa", "bako"))}
    found = sv("gloss", "-g", "@texts", "--lexicon", "@lexicon", option, "fr", given="a\n", **files)
    assert found.refused("no file has 'fr'", option)


def test_a_workbook_is_to_be_saved_as_csv():
    found = sv("gloss", "--lexicon", "@own", given="a\n", own=b"PK\x03\x04\x14\0\0\0")
    assert found.refused("spreadsheet", "CSV") and "utf-16" not in found.err
