import os
import re
import select
import signal
import time
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import shell, start, sv

CUTS = ["walk ing", "café s", "ışık lar", "over - all", "un walk", "s ing", "un do", "un der"]
SEG = "".join(f"{morphs.replace(' ', '')}\t{morphs}\n" for morphs in CUTS)


def apply(text, *options, **files):
    return sv("apply", "-s", "@seg", *options, given=text, seg=SEG, **files)


def undo(text, *options):
    return sv("apply", "--undo", *options, given=text)


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("Walking, WALKING (walking) talking", "Walk@@ ing, WALK@@ ING (walk@@ ing) talking"),
        ("\ufeff  walking\t\r\n\n\u2028walking\r", "\ufeff  walk@@ ing\t\r\n\n\u2028walk@@ ing\r"),
        ("cafe\u0301s CAFÉS", "cafe\u0301@@ s CAFÉ@@ S"),
        ("Işıklar", "Işık@@ lar"),
        ("walking's over-all", "walking's over@@ -@@ all"),
        ("walk@@ ing", "walk@@ @@ ing"),
    ],
)
def test_only_markers_are_added(text, marked):
    assert apply(text).out == marked
    assert undo(marked).out == text


PARTS = [
    "walking",
    "Walking",
    "over-all",
    "cafe\u0301s",
    "@@",
    "@@ ",
    "@",
    " ",
    "\n",
    "\r\n",
    "\t",
    "-",
    "|",
    "k",
    "ab",
    "a",
    "\\",
]
texts = st.lists(st.sampled_from(PARTS) | st.text(max_size=2), max_size=25).map("".join)
markers = st.sampled_from(["@@ ", "@@", " ", "-", "|", "k", "aba", "\\1", " ##", "ing"]) | st.text(
    "ak@- ", min_size=1, max_size=3
)


@given(texts, markers, st.sampled_from([(), ("--column", 2)]))
def test_undo_restores_every_byte(text, marker, column):
    options = (f"--marker={marker}", *column)
    assert undo(apply(text, *options).data, *options).data == text.encode()


@given(texts, markers, st.sampled_from([(), ("--column", 2)]), st.integers(1, 4))
def test_a_line_too_long_for_one_piece_gives_the_same_bytes(text, marker, column, size):
    text = (re.sub("[\n\0]", "", text) + " walking over-all ") * 40
    options = (f"--marker={marker}", *column, "--jobs", 1)
    protection = ("--protect", "@terms", "--max-length", 9)
    whole = apply(text, *options, *protection, terms="walking over").data
    with (
        mock.patch("svtools.text.words.pieces.PIECE_LENGTH", 1),
        mock.patch("svtools.text.words.pieces._MARGIN", 60),
        mock.patch("svtools.files.source.BLOCK_BYTES", 11 * size),
    ):
        assert apply(text, *options, *protection, terms="walking over").data == whole
        assert undo(whole, *options).data == text.encode()


def test_subword_nmts_sed_line_undoes_it(world):
    assert (
        shell(
            "sed -E 's/(@@ )|(@@ ?$)//g' marked.txt | cmp - corpus.txt && grep -c @@ marked.txt",
            world,
        ).out
        != "0\n"
    )


@pytest.mark.parametrize(
    ("codec", "options"), [("utf-16", ()), ("latin-1", ("--encoding", "latin-1"))]
)
def test_the_encoding_stays(codec, options):
    assert apply("les cafés\r\n".encode(codec), *options).data == "les café@@ s\r\n".encode(codec)


def test_protected_terms_are_literal():
    text = "Walking Dead walking; walking.* walkingx cafe\u0301s sing"
    found = apply(text, "--protect", "@terms", terms="Walking Dead\nwalking.*\ncafés\nsin\n").out
    assert found == "Walking Dead walk@@ ing; walking.* walkingx cafe\u0301s s@@ ing"


def test_protected_patterns():
    found = apply(
        "<a walking> walking http://x/walking\nsing",
        "--protect-pattern",
        "<.*?>",
        "--protect-pattern",
        r"http\S+|^s",
    ).out
    assert found == "<a walking> walk@@ ing http://x/walking\nsing"
    assert apply("", "--protect-pattern", "(").refused("not valid", status=2)


def test_one_column():
    assert (
        apply("walking\twalking\ta@@ b\nwalking\n", "--column", 2).out
        == "walking\twalk@@ ing\ta@@ b\nwalking\n"
    )


def test_stems():
    assert apply("Walking, undo cafe\u0301s x", "--stems").out == "Walk, undo cafe\u0301 x"


def test_over_long_tokens_pass_through():
    assert apply("walking sing", "--max-length", 6).out == "walking s@@ ing"


def test_files_do_not_run_into_each_other():
    assert apply("ing", "@first", first="walk").out == "walk\ning"


def test_a_model_scores_unknown_words(world):
    model = ("-m", world / "words.model")
    assert sv("apply", *model, given="Korbuking walking").out == "Korbuk@@ ing walk@@ ing"
    assert sv("apply", *model, "--stems", given="Korbuking").out == "Korbuk"


@pytest.mark.parametrize("lexicon", [("-s", "seg.tsv"), ("-m", "words.model")])
def test_every_core_gives_what_one_gives(lexicon, world):
    arguments = (lexicon[0], world / lexicon[1], world / "corpus.txt")
    with (
        mock.patch("svtools.text.words.pieces.PIECE_LENGTH", 999),
        mock.patch("svtools.files.source.BLOCK_BYTES", 19_999),
    ):
        several = sv("apply", "--jobs", 3, *arguments)
    assert several == sv("apply", "--jobs", 1, *arguments)


def test_it_serves_as_a_coprocess(world):
    with start(["sv-apply", "-s", "seg.tsv", "--line-buffered"], world) as process:
        for line, answer in ((b"a\n", b"a\n"), (b"walking\r\n", b"walk@@ ing\r\n"), (b"\n", b"\n")):
            process.stdin.write(line)
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline() == answer
        process.stdin.close()
        assert process.wait() == 0


def children(process):
    return [
        int(pid)
        for pid in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    ]


def feed_until_workers_run(process):
    """With few spaces, or sv-words would count in threads."""
    for _ in range(200):
        process.stdin.write((b"walking,the,dog," * 10 + b"\n") * 10_000)
        if len(children(process)) == 2:
            return children(process)
    raise AssertionError("no workers started")


needs_proc = pytest.mark.skipif(
    not Path(f"/proc/self/task/{os.getpid()}/children").exists(), reason="needs Linux's /proc"
)


@needs_proc
@pytest.mark.parametrize("command", [["sv-words"], ["sv-apply", "-s", "seg.tsv"]])
def test_a_dead_worker_is_an_error_and_leaves_no_file(command, workspace):
    before = set(workspace.iterdir())
    with start([*command, "--jobs", "2", "-o", "result"], workspace) as process:
        os.kill(feed_until_workers_run(process)[0], signal.SIGKILL)
        _, errors = process.communicate(b"more text\n" * 2_000_000, timeout=60)
    assert (process.returncode, errors.count(b"\n")) == (1, 1) and b"worker" in errors
    assert set(workspace.iterdir()) == before


@needs_proc
def test_workers_end_with_their_parent(workspace):
    with start(["sv-words", "--jobs", "2"], workspace) as process:
        workers = feed_until_workers_run(process)
        process.kill()

    def is_running(pid):
        status = Path(f"/proc/{pid}/stat")
        return status.exists() and ") Z" not in status.read_text()

    for _ in range(600):
        if not (running := list(filter(is_running, workers))):
            break
        time.sleep(0.05)
    assert not running


@pytest.mark.parametrize(
    ("listed", "text", "marked"),
    [
        ("dog 's", "dog’s DOG’S", "dog|’s DOG|’S"),
        ("dog ’s", "dog's", "dog|'s"),
        ("strass en", "Straßen", "Straß|en"),
        ("straß en", "STRASSEN", "STRASS|EN"),
        ("λόγ οσ", "λόγος ΛΌΓΟΣ", "λόγ|ος ΛΌΓ|ΟΣ"),
        ("walk ing", "wal\xadking walk\xading", "wal\xadk|ing walk\xad|ing"),
        ("re- do", "re\u2011do", "re\u2011|do"),
        ("istanbul da", "İstanbulda", "İstanbul|da"),
        ("Haus es", "hauses HAUSES", "haus|es HAUS|ES"),
        ("novel·l es", "novel·les", "novel·l|es"),
        ("apo s", "&apos; apos", "&apos; apo|s"),
    ],
)
def test_a_word_is_found_in_any_like_spelling(listed, text, marked):
    seg = f"{listed.replace(' ', '')}\t{listed}\n"
    assert sv("apply", "-s", "@seg", "--marker", "|", given=text, seg=seg).out == marked


def test_a_languages_own_letters():
    found = sv("apply", "-s", "@seg", "--letters", "'", given="'ama'", seg="'ama'\t'a ma'\n")
    assert found.out == "'a@@ ma'"


def test_conllu_is_marked_in_its_word_column_only():
    text = "# text = walking@@ \n1\twalking\twalking" + "\t_" * 7 + "\n"
    marked = apply(text).out
    assert marked == text.replace("1\twalking", "1\twalk@@ ing")
    assert undo(marked).out == text
