"""A text comes back in its own format, whole, and opens in an independent reader."""

import csv
import io
import re
from collections import Counter
from xml.etree import ElementTree

import pytest
from covering import COVERS
from glossed import analysed, elan, keeps_every_element, records
from running import DATA, needs_data, sv

import svtools


@pytest.fixture
def gloss(world):
    """Gloss a text, and check that a second run neither changes the result nor learns from it."""

    def run(text, *arguments):
        model = ["-m", world / "texts.glosser", *arguments]
        result = sv("gloss", *model, given=text)
        assert result.status == 0, result.err
        assert sv("gloss", *model, given=result.data).data == result.data
        assert sv("gloss", "-g", "@own", *arguments, given="a", own=result.data).status == 1
        return result.data

    return run


def test_toolbox_keeps_its_other_fields_and_line_ends(gloss):
    text = "\\_sh v3.0  400  Text\r\n\r\n\\ref 1\r\n\\t Cats jumped.\r\n\\nt odd  spacing \r\n"
    assert gloss(text).decode() == text.replace(
        "\\nt", "\\m cat-s jump-ed\r\n\\g cat-PL jump-PST\r\n\\auto all\r\n\\nt"
    )


def test_toolbox_follows_the_markers_and_columns_of_the_glossed_texts():
    texts = "\\tx dogs     walked\n\\mb dog -s   walk -ed\n\\ge dog -PL  go   -PST\n\\ps n   -num v    -tns\n"  # noqa: E501
    lines = sv("gloss", "-g", "@texts", given="walked dogs\n", texts=texts).out.splitlines()
    assert records("\n".join(lines)) == [
        {
            "tx": ["walked", "dogs"],
            "mb": ["walk", "-ed", "dog", "-s"],
            "ge": ["go", "-PST", "dog", "-PL"],
            "ps": ["v", "-tns", "n", "-num"],
            "auto": ["all"],
        }
    ]
    assert lines[0].index("dogs") == lines[1].index("dog") == lines[3].index("n ")


def test_morphs_that_a_person_gave_are_kept(world):
    found = sv("gloss", "-m", world / "texts.glosser", given="\\t walkers\n\\m walker-s\n").out
    (record,) = records(found)
    assert (record["m"], record["auto"]) == (["walker-s"], ["glosses"])
    assert record["g"][0].startswith("***-")


def test_conllu(gloss):
    conllu = pytest.importorskip("conllu")
    rows = [("Cats", "_"), ("jumped", "SpaceAfter=No"), (".", "_")]
    text = "# text = Cats jumped.\n" + "".join(
        f"{n}\t{form}\t_\tX\t_\t_\t0\troot\t_\t{misc}\n" for n, (form, misc) in enumerate(rows, 1)
    )
    (sentence,) = conllu.parse(gloss(text + "\n").decode())
    assert [token["misc"] for token in sentence] == [
        {"MSeg": "cat-s", "MGloss": "cat-PL", "MGuess": "all"},
        {"MSeg": "jump-ed", "MGloss": "jump-PST", "MGuess": "all", "SpaceAfter": "No"},
        None,
    ]


def test_cldf_gets_the_columns_that_it_lacks(gloss, tmp_path):
    pycldf = pytest.importorskip("pycldf")
    table = 'ID,Language_ID,Primary_Text,Translated_Text\n1,eng,"Cats jumped, walkers read.",x\n'
    (tmp_path / "examples.csv").write_bytes(gloss(table))
    (row,) = pycldf.Generic.in_dir(tmp_path).add_component("ExampleTable")
    assert row["Analyzed_Word"] == ["cat-s", "jump-ed", "walk-er-s", "read"]
    assert row["Gloss"] == ["cat-PL", "jump-PST", "walk-AGT-PL", "read"]
    assert row["Comment"] == "[svtools guess: all]"


def test_flex_gets_words_and_morphs(gloss):
    text = (
        b'<?xml version="1.0" encoding="utf-8"?>\n<document version="2"><interlinear-text>'
        b'<paragraphs><paragraph><phrases><phrase><item type="txt" lang="en">Cats jumped.</item>'
        b'<item type="gls" lang="fr">&lt;b&gt;</item></phrase></phrases></paragraph></paragraphs>'
        b"</interlinear-text></document>\n"
    )
    result = gloss(text)
    assert keeps_every_element(text, result)
    root = ElementTree.fromstring(result)
    assert [
        [morph.get("type"), *(morph.findtext(f"item[@type='{t}']") for t in ("txt", "gls"))]
        for morph in root.iter("morph")
    ] == [
        ["stem", "cat", "cat"],
        ["suffix", "-s", "PL"],
        ["stem", "jump", "jump"],
        ["suffix", "-ed", "PST"],
    ]
    statuses = {one.get("analysisStatus") for one in root.iter("morphemes")}
    assert statuses == {"guessByStatisticalAnalysis"}


def tier_values(data, path):
    path.write_bytes(data)
    tiers = pytest.importorskip("pympi").Eaf(str(path)).tiers
    return {name: [one[1] for one in tier[1].values()] for name, tier in tiers.items()}


def test_elan_gets_tiers_for_each_speaker(gloss, tmp_path):
    pytest.importorskip("pympi")
    sentences = [("Cats jumped.", []), ("A dog", [])]
    text = elan(tmp_path / "a.eaf", sentences, ["tx"], ["A", "B"]).read_bytes()
    result = gloss(text)
    assert keeps_every_element(text, result)
    tiers = tier_values(result, tmp_path / "b.eaf")
    assert tiers["morphs@A"] == ["cat", "-s", "jump", "-ed"]
    assert tiers["gloss@B"] == ["INDF", "dog"]
    assert tiers["svtools-guess@A"] == ["morphs and glosses"] * 2


@pytest.mark.parametrize("timed_words", [False, True])
def test_elan_is_text_and_gold_whatever_its_tiers_are_called(timed_words, tmp_path):
    pytest.importorskip("pympi")
    sentences = [*analysed(), ("Cats walked.", [("Cats", [], []), ("walked", [], [])])]
    path = elan(tmp_path / "a.eaf", sentences, "pqrs", timed_words=timed_words)
    assert sv("words", "--lower", path).mapping["cats"] == "2"
    assert svtools.read_gold(path)["jumped"] == [("jump", "ed")]
    result = sv("gloss", path).data
    assert keeps_every_element(path.read_bytes(), result)
    assert tier_values(result, tmp_path / "b.eaf")["s@A"][-4:] == ["cat", "-PL", "walk", "-PST"]


def test_elan_asks_when_the_tiers_are_unclear(tmp_path):
    eaf = pytest.importorskip("pympi").Eaf()
    for tier, text in [("one", "Cats jumped"), ("two", "Los gatos saltaron")]:
        eaf.add_tier(tier)
        eaf.add_annotation(tier, 0, 900, text)
    eaf.to_file(str(path := tmp_path / "a.eaf"))
    assert sv("words", path).refused("'one', 'two'", "--word-column")
    assert sv("words", "--word-column", "one", path).mapping == {"Cats": "1", "jumped": "1"}


def test_a_file_that_cannot_be_written_back_is_refused(world):
    model = "-m", world / "texts.glosser"
    assert sv("gloss", *model, given="<html><p>Cats</p></html>").refused("cannot be glossed")
    mixed = "\\t Cats jumped é é é\n\\nt ".encode() + b"caf\xe9\n"
    kept = sv("gloss", *model, "--encoding", "cp1252", given=mixed).data
    assert kept.endswith(b"\\nt caf\xe9\n") and "é".encode() in kept
    found = sv(
        "gloss", "--lexicon", "@lexicon", "--encoding", "cp1252",
        given=b"\\t caf\xe9\n\\m caf\xe9\n", lexicon="café\tкофе\n",
    )  # fmt: skip
    assert found.refused("cannot be written in cp1252")


def is_within(old, new):
    rest = iter(new)
    return all(item in rest for item in old)


def check_toolbox(before, after, path):
    """A word that was left unglossed within a line is filled in there, so cells are compared.

    A cell with a star may have been filled.
    """
    assert is_within([cell for cell in before.split() if b"*" not in cell], after.split())
    others = re.compile(rb"(?m)^\\(?!(?:tx?|mb?|g[elrf]?|ps?|auto)\s).*")
    assert b" ".join(others.findall(before)).split() == b" ".join(others.findall(after)).split()
    reader = pytest.importorskip("nltk.toolbox").StandardFormat()
    reader.open_string(after.decode("utf-8-sig", "replace"))
    markers = Counter(marker for marker, _ in reader.raw_fields())
    assert markers["auto"] > 1


def check_table(before, after, path):
    old, new = (
        list(csv.DictReader(io.StringIO(data.decode(), newline=""))) for data in (before, after)
    )
    for was, now in zip(old, new, strict=True):
        for name in ("Analyzed_Word", "Gloss"):
            assert is_within(filter(None, was[name].split("\\t")), now[name].split("\\t"))
        changed = {name for name, cell in was.items() if cell != now[name]}
        assert changed <= {"Analyzed_Word", "Gloss", "Comment"}
        assert now["Comment"].startswith(was.get("Comment", ""))
    assert sum(bool(row["Gloss"]) for row in new) > 1.2 * sum(bool(row["Gloss"]) for row in old)
    (path.parent / "examples.csv").write_bytes(after)
    table = pytest.importorskip("pycldf").Generic.in_dir(path.parent).add_component("ExampleTable")
    # These data sets declare a backslash and a t as their separator.
    for name in ("Analyzed_Word", "Gloss"):
        table.tableSchema.get_column(name).separator = "\\t"
    guessed = [row for row in table if "svtools guess" in (row["Comment"] or "")]
    assert guessed and all(len(row["Gloss"]) == len(row["Analyzed_Word"]) for row in guessed)


def check_xml(before, after, path):
    assert keeps_every_element(before, after)
    if path.suffix == ".eaf":
        tiers = tier_values(after, path)
        assert any(values for name, values in tiers.items() if name.startswith("svtools-guess"))
    else:
        assert after.count(b"guessByStatisticalAnalysis") > before.count(b"guessByStat")


@needs_data
@pytest.mark.filterwarnings("ignore:Unspecified column", "ignore:Parsing unknown version")
@pytest.mark.parametrize("name", COVERS)
def test_the_last_fifth_of_a_real_file(name, tmp_path):
    covered = COVERS[name]((DATA / "fieldwork" / name).read_bytes())
    result = sv("gloss", "--encoding", "cp1252", given=covered)
    assert result.status == 0, result.err
    path = tmp_path / name
    check = {".csv": check_table, ".eaf": check_xml, ".xml": check_xml, ".flextext": check_xml}
    check.get(path.suffix, check_toolbox)(covered, result.data, path)
