"""Going round again: filling ***, --confidence, --refresh and --approve, in every format."""

import re

import pytest
from drafts import FORMATS, drafted, glosses_in, raw, words_of
from glossed import TEXTS, records
from running import sv

import svtools

ZEBU = "\\t zebus walk\n\\m zebu-s walk\n\\g ox-PL walk\n"


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    """A first glosser, and a later one that knows the zebu and calls a dog a hound."""
    folder = tmp_path_factory.mktemp("models")
    later = re.sub(r"(?m)^\\g .*", lambda line: line[0].replace("dog", "hound"), TEXTS)
    for name, texts in {"first": TEXTS, "later": f"{later}\n{ZEBU}"}.items():
        (folder / "texts").write_text(texts)
        svtools.fit_glosser(folder / "texts").save(folder / name)
    return folder / "first", folder / "later"


@pytest.mark.parametrize("kind", FORMATS)
def test_an_unknown_morph_is_filled_and_nothing_else_changes(kind, models, tmp_path):
    draft = drafted(models[0], raw(kind, "dogs zebus", tmp_path)).out
    assert glosses_in(draft) == ["dog-PL", "***"]
    again = drafted(models[1], draft)
    assert glosses_in(again.out) == ["dog-PL", "ox-PL"]
    assert [word.guessed for word in words_of(again.out)] == ["all", "all"]
    assert "filled the *** of 1 word(s)" in again.err
    assert drafted(models[1], again.out).out == again.out


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("proof", ["--confidence", "--original"])
def test_refresh_replaces_guesses_and_keeps_corrections(kind, proof, models, tmp_path):
    options = ["--confidence"] * (proof == "--confidence")
    draft = drafted(models[0], raw(kind, "dogs saw zebus", tmp_path), *options).out
    edited = draft.replace("see.PST", "cut.PST")
    assert glosses_in(edited) == ["dog-PL", "cut.PST", "***"]
    options = ["--original", "@draft"] * (proof == "--original")
    again = drafted(models[1], edited, "--refresh", *options, draft=draft)
    assert glosses_in(again.out) == ["hound-PL", "cut.PST", "ox-PL"]
    assert "changed 2 word(s)" in again.err and "kept 1 marked word(s)" in again.err
    assert all(word.guessed == "all" for word in words_of(again.out))
    assert "cut.PST" in glosses_in(drafted(models[1], again.out, "--refresh").out)


def test_a_correction_to_another_known_sense_is_kept(models):
    draft = drafted(models[0], "Cats saw a dog\n", "--confidence").out
    edited = re.sub(r"(?m)^(\\g .*)see\.PST", r"\1saw    ", draft)
    assert glosses_in(drafted(models[0], edited, "--refresh").out)[1] == "saw"


def test_what_cannot_be_told_from_a_correction_is_kept(models):
    draft = drafted(models[0], "dogs\n").out
    again = drafted(models[1], draft, "--refresh")
    assert again.out == draft and "kept 1 marked word(s)" in again.err
    shown = drafted(models[1], draft, "--refresh", "--confidence").out
    assert "\\confidence 1 dogs: kept; the new draft is dog-s hound-PL\n" in shown
    assert glosses_in(drafted(models[1], shown, "--refresh").out) == ["dog-PL"]


def test_a_correction_beside_an_unknown_morph_survives_the_filling(models):
    draft = "\\t zebus\n\\m zebu-s\n\\g ***-DU\n\\auto all\n"
    for options in ([], ["--refresh"], ["--refresh", "--confidence"]):
        again = drafted(models[1], draft, *options).out
        assert (
            glosses_in(again) == glosses_in(drafted(models[1], again, "--refresh").out) == ["ox-DU"]
        )


def test_a_correction_on_another_line_is_kept():
    texts = "\\tx dogs\n\\mb dog -s\n\\ge dog -PL\n\\ps n   -num\n"
    draft = sv("gloss", "-g", "@texts", "--confidence", given="dogs\n", texts=texts).out
    later = texts.replace("\\ge dog", "\\ge cur")
    for text, gloss in [(draft, "cur-PL"), (draft.replace("-num", "-sfx"), "dog-PL")]:
        found = sv("gloss", "-g", "@texts", "--refresh", given=text, texts=later)
        assert glosses_in(found.out) == [gloss]


def test_the_stars_of_toolbox_are_filled_and_marked(models):
    text = "\\tx dogs     zebus      zebus\n\\mb dog -s   *zebu -s   *zebus\n"
    text += "\\ge cur -PL  ***   -DU  ***\n"
    (record,) = records(found := drafted(models[1], text).out)
    assert record["mb"] == ["dog", "-s", "zebu", "-s", "zebu", "-s"]
    assert record["ge"] == ["cur", "-PL", "ox", "-DU", "ox", "-PL"]
    assert record["auto"] == ["words", "3;", "filled", "2"]
    assert drafted(models[1], found, "--refresh", "--original", "@own", own=found).out == found


def test_filling_keeps_the_spacing_of_lines_that_are_not_lined_up(models):
    text = "\\t dogs , zebus\n\\m dog-s  ,    zebu-s\n\\g cur-PL   ,  ***-PL\n"
    assert drafted(models[1], text).out == text.replace("***", "ox") + "\\auto filled 3\n"


def test_refresh_keeps_the_morphs_that_a_person_gave(models):
    draft = drafted(models[0], "\\t dogs walkers\n\\m dog-s walker-s\n", "--confidence").out
    (record,) = records(drafted(models[1], draft, "--refresh").out)
    assert (record["m"], record["g"][0]) == (["dog-s", "walker-s"], "hound-PL")


@pytest.mark.parametrize("kind", FORMATS)
def test_confidence_gives_the_status_and_the_alternatives(kind, models, tmp_path):
    text = raw(kind, "cats saw readers zebu", tmp_path)
    found = drafted(models[0], text, "--confidence")
    remarks = [word.remark for word in words_of(found.out)]
    assert [remark.split()[0] for remark in remarks] == ["seen", "ambiguous", "new", "new"]
    assert "; or saw saw #" in remarks[1] and remarks[3].startswith("new 0.00")
    assert "1 seen, 1 ambiguous, 2 new" in found.err
    assert glosses_in(found.out) == glosses_in(drafted(models[0], text).out)


@pytest.mark.parametrize("kind", FORMATS)
def test_approve_takes_off_the_marks_and_nothing_else(kind, models, tmp_path):
    draft = drafted(models[0], raw(kind, "dogs saw", tmp_path), "--confidence").out
    found = sv("gloss", "--approve", given=draft.replace("see.PST", "cut.PST"))
    assert "took the marks off 2 word(s)" in found.err
    assert not re.search(r"\\auto|[Cc]onfidence|[gG]uess|svtools draft", found.out)
    assert kind != "toolbox" or found.out.endswith("cut.PST\r\n\\ft Free.\r\n")
    assert kind != "cldf" or ",mine," in found.out
    learned = sv("gloss", "-g", "@done", given="saw dogs\n", done=found.data)
    assert glosses_in(learned.out) == ["cut.PST", "dog-PL"]
    assert sv("gloss", "--approve", given=found.data).data == found.data


def test_plain_text_has_nothing_to_approve():
    assert sv("gloss", "--approve", given="dogs\n").refused("input", "no marks")


@pytest.mark.parametrize(
    "options", ["--approve --refresh", "--check --confidence", "--original @a", "--approve -g @a"]
)
def test_options_that_do_not_go_together(options):
    assert sv("gloss", *options.split(), given=TEXTS, a=TEXTS).refused("no effect", status=2)


def test_the_same_round_in_python(models, tmp_path):
    (story := tmp_path / "story").write_text("dogs\n")
    first, later = map(svtools.load_glosser, models)
    first.gloss_file(story, story, confidence=True)
    later.gloss_file(story, story, refresh=True, report=tmp_path / "report.csv")
    assert svtools.approve_glosses(story, story) == 1
    assert records(story.read_text()) == [{"t": ["dogs"], "m": ["dog-s"], "g": ["hound-PL"]}]
    assert '"dog","hound"' in (tmp_path / "report.csv").read_text()
    saw = first.analyse("Cats saw a dog.")[1]
    assert (saw.glosses, saw.status, saw.alternatives) == ("see.PST", "ambiguous", [("saw", "saw")])
    assert 0.5 < saw.confidence < 1


def test_a_refreshed_elan_file_opens_elsewhere(models, tmp_path):
    draft = drafted(models[0], raw("elan", "zebus dogs", tmp_path), "--confidence").out
    (path := tmp_path / "again.eaf").write_text(drafted(models[1], draft, "--refresh").out)
    eaf = pytest.importorskip("pympi").Eaf(str(path))
    for name, (_, annotations, attributes, _) in eaf.tiers.items():
        parents = {eaf.annotations[parent] for parent, *_ in annotations.values()}
        assert parents <= {attributes.get("PARENT_REF")}, name
    assert [one[1] for one in eaf.tiers["gloss@A"][1].values()] == ["ox", "-PL", "hound", "-PL"]
