"""What was read, --check and --report."""

import csv
import io
import zipfile
from xml.etree import ElementTree

import pytest
from glossed import TEXTS
from running import DATA, needs_data, sv

import svtools
from svtools.glossing.review import is_variant


def test_it_says_what_was_read_and_left_out():
    texts = f"{TEXTS}\n\\t a b\n\\m a\n\\g x\n\n\\t dog\n\\m dog\n\\g cur\n\\auto all\n\n\\t cat\n"
    found = sv("gloss", "-g", "@texts", given="dogs\n", texts=texts)
    assert (
        "texts: words from \\t, morphs from \\m, glosses from \\g; learned from 7 of 10 "
        "sentence(s); left out 1 whose lines do not pair up, 1 marked as guessed, "
        "1 with no glosses\n"
    ) in found.err


def stems(names):
    """Each stem has one sentence of its own, so it is new whenever that is hidden."""
    return "".join(f"\\t za {s}ki\n\\m za {s}-ki\n\\g DEF {s}x-PL\n\n" for s in names)


def test_check_never_learns_from_what_it_scores(tmp_path):
    text = stems(a + b + "mo" for a in "bdgpt" for b in "aeiouyrl")
    header, *rows = sv("gloss", "--check", "-g", "@texts", texts=text).rows
    assert header == ["words", "count", "accuracy", "look_up", "share_of_errors"]
    table = {name: list(map(float, cells)) for name, *cells in rows}
    assert table["all"] == [80, 0.5, 0.5, 1]
    assert table["known"] == table["confidence 0.9 to 1.0"] == [40, 1, 1, 0]
    assert table["new"] == table["confidence 0.0 to 0.5"] == [40, 0, 0, 1]
    (path := tmp_path / "texts").write_text(text)
    assert {name: list(row[1:]) for name, row in svtools.check_glosser(path).items()} == table


def test_check_needs_two_sentences():
    assert sv("gloss", "--check", given=stems(["ba"])).refused("two or more")


@needs_data
def test_check_on_a_real_file():
    rows = svtools.check_glosser(DATA / "fieldwork" / "sanzhi.eaf")
    assert rows["all"].accuracy > rows["all"].look_up + 0.025
    assert (
        rows["confidence 0.9 to 1.0"].accuracy > 0.9 > 0.5 > rows["confidence 0.0 to 0.5"].accuracy
    )


MESSY = (
    TEXTS
    + "\n\\t jumped dog=ma\n\\m jump-ed dog=ma\n\\g jump-PAST cur=FOC\n"
    + ("\n\\t dog\n\\m dog\n\\g dog\n" * 3 + "\n\\t dog 1\n\\m dog 1\n\\g @hound 1.3\n")
)


def report(path):
    assert sv("gloss", "-g", "@texts", "--report", path, given="gnu zebu\nzebu\n", texts=MESSY).out
    return path.read_bytes()


def test_the_workbook_has_three_tables_of_text(tmp_path):
    data = report(tmp_path / "report.xlsx")
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    sheets = [parts[f"xl/worksheets/sheet{number}.xml"] for number in (1, 2, 3)]
    assert not any(sheet.findall(".//{*}f") for sheet in sheets)
    unknown, morphs, odd = (
        [["".join(cell.itertext()) for cell in row] for row in sheet.iterfind(".//{*}row")]
        for sheet in sheets
    )
    assert [row[:4] for row in unknown[1:]] == [
        ["zebu", "2", "zebu ***", "gnu zebu"],
        ["gnu", "1", "gnu ***", "gnu zebu"],
    ]
    assert ["=ma", "FOC", "1", "dog=ma"] in morphs and ["-ed", "PST", "2"] in [
        r[:3] for r in morphs
    ]
    assert [row[1:6] for row in odd[1:]] == [
        ["-ed", "PST", "2", "PAST", "1"],
        ["dog", "dog dog", "5", "dog @hound", "1"],
    ]
    assert odd[1][-1].endswith("texts:29")


@pytest.mark.parametrize("name, delimiter", [("report.csv", ","), ("report.tsv", "\t")])
def test_no_cell_of_a_delimited_report_is_a_formula(name, delimiter, tmp_path):
    text = report(tmp_path / name).decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
    assert {"'-ed", "'=ma", "'@hound", "'1.3"} <= set(cells)
    assert not [cell for cell in cells if cell.startswith(tuple("-=+@"))]


@pytest.mark.parametrize("pair", ["PRS PRES", "3sg 3SG", "SG.3 3.SG", "daughter daugher"])
def test_variants(pair):
    assert is_variant(*pair.split())


@pytest.mark.parametrize("pair", ["1SG 2SG", "II III", "PST PRS", "cat car", "PL DU"])
def test_glosses_that_are_not_variants(pair):
    assert not is_variant(*pair.split())
