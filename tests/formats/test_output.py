"""Where output goes, and the limits that keep a command in hand."""

import os
import resource
import signal
import stat
import sys
import time
import xml.etree.ElementTree as ET

import pytest
from running import Memory, shell, start, sv

import svtools
from svtools.core import limits
from svtools.files.sink import open_output


@pytest.mark.parametrize(
    ("name", "redirect"),
    [("/dev/fd/1", ">>"), ("/dev/stderr", "2>>"), ("/proc/self/fd/7", "7>>"), ("link", "7>>")],
)
def test_the_file_behind_a_descriptor_keeps_its_content(name, redirect, tmp_path):
    (tmp_path / "link").symlink_to("/dev/fd/7")
    line = f"echo old > log; sv-words -o {name} {redirect} log; cat log"
    assert shell(line, tmp_path, "walk").out == "old\nwalk\t1\n"


@pytest.mark.parametrize("name", ["new/", "new/.", ".", "x.zip"])
def test_an_output_that_cannot_be_made(name, tmp_path):
    assert shell(f"sv-words -o {name}", tmp_path, "walk").refused("sv-words: ")
    assert not list(tmp_path.iterdir())


def test_zstd_is_written_and_read(tmp_path):
    line = "sv-words -o x.zst && cat x.zst x.zst | sv-words --merge"
    assert shell(line, tmp_path, "walk").out == "walk\t2\n"
    packed = (tmp_path / "x.zst").read_bytes()
    assert packed.startswith(b"\x28\xb5\x2f\xfd")
    assert sv("count", given=packed[:-3]).refused("cut off")
    assert sv("count", given=packed.replace(b"walk", b"talk")).refused("damaged")


@pytest.mark.parametrize("number", [signal.SIGQUIT, signal.SIGXCPU, signal.SIGTERM])
def test_a_private_file_stays_private_and_a_signal_leaves_nothing(number, tmp_path):
    def prepare():
        signal.signal(number, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        os.umask(0o022)

    (tmp_path / "result").touch(0o600)
    with start(["sv-words", "-o", "result"], tmp_path, preexec_fn=prepare) as process:
        while not (parts := list(tmp_path.glob(".*.part"))) and process.poll() is None:
            time.sleep(0.01)
        assert stat.S_IMODE(parts[0].stat().st_mode) == 0o600
        process.send_signal(number)
        assert process.wait(60) == -number
    assert [path.name for path in tmp_path.iterdir()] == ["result"]


def test_closed_streams(tmp_path):
    assert shell("sv-words >&-", tmp_path, "walk").refused("<stdout>", "closed")
    assert shell("sv-words -o out <&-", tmp_path).refused("<stdin>", "closed")
    assert shell("sv-words -o out >&- 2>&-; cat out", tmp_path, "walk").out == "walk\t1\n"


def test_a_long_run_of_marks_is_refused():
    marks = "\u0301\u0316" * 100_000
    assert sv("count", given=f"é\n\na{marks}\n").refused("input:3:", "200000 combining marks")
    assert sv("count", given="a" + marks[:257]).refused("257 combining marks")
    assert sv("count", given="a" + marks[:256]).status == 0
    assert sv("words", "--max-length", 10**6, given=f"a{marks}").refused("combining marks")
    with pytest.raises(svtools.SvtoolsError, match="combining marks"):
        svtools.count([f"a{marks}"])


@pytest.mark.parametrize("size", [300_000, 1 << 22])
@pytest.mark.parametrize("end", ["", "\n", "\nb\n"])
def test_the_line_limit_is_exact(size, end):
    line = "a" * limits.LINE_BYTES
    assert Memory(f"b\n{line}{end}", size).lines()[1] == (2, line)
    with pytest.raises(svtools.SvtoolsError, match="input:2: a line of over"):
        Memory(f"b\n{line}a{end}", size).lines()


def test_control_and_direction_characters_are_spelled_out():
    word, name = "a\x1b\u202eb", "x\x07\u2066"
    table = sv("count", given=word).out.replace("\tsw\n", f"\t{name}\n")
    image = sv("plot", "-w", word, "--title", name, "--output-format", "svg", given=table).out
    error = sv("cut", "-t", 1, "-c", "nsv", given=table).err
    for shown in (error, sv("show", given=table).out, "".join(ET.fromstring(image).itertext())):
        assert set(shown).isdisjoint("\x1b\u202e\x07\u2066")
        assert "\\u202e" in shown or "\\u2066" in shown


@pytest.mark.parametrize(
    "line",
    [
        "sv-gloss -g kept text -o kept",
        "sv-gloss -g other -g kept text -o ./link",
        "sv-gloss -g kept kept text -o kept",
        "sv-gloss --lexicon kept text -o hard-link",
        "sv-segment -m kept text -o kept",
        "sv-eval -g kept kept -o kept",
        "sv-eval -g - text -o kept < kept",
        "sv-apply -s other --protect link text -o kept",
        "sv-normalize -b kept text 1<> kept",
        "sv-tokenizer -s tokenizer.json text -o ./",
    ],
)
def test_a_side_input_is_never_replaced(line, tmp_path):
    for name in ("kept", "other", "text"):
        (tmp_path / name).write_text("a person's work")
    for name in ("link", "tokenizer.json"):
        (tmp_path / name).symlink_to("kept")
    (tmp_path / "hard-link").hardlink_to(tmp_path / "kept")
    assert shell(line, tmp_path).refused("name the same file", status=2)
    assert {path.read_text() for path in tmp_path.iterdir()} == {"a person's work"}


@pytest.mark.parametrize("line", ["sv-words -o kept", "sv-segment --save kept"])
def test_a_read_only_file_is_never_replaced(line, tmp_path):
    (tmp_path / "kept").write_text("old")
    (tmp_path / "kept").chmod(0o444)
    assert shell(line, tmp_path, "walk").refused("kept: the file is read-only")
    assert (tmp_path / "kept").read_text() == "old"


def test_the_main_input_can_be_rewritten_and_a_side_input_added_to(tmp_path):
    (tmp_path / "text").write_text("walks")
    (tmp_path / "gold").write_text("walks\twalk s\n")
    line = "sv-apply -s gold text -o text && sv-apply -s gold text >> gold && cat gold"
    assert shell(line, tmp_path).out == "walks\twalk s\nwalk@@ @@ s"
    (tmp_path / "texts").write_text("\\t dogs\n\\m dog-s\n\\g dog-PL\n\n\\t dogs\n")
    assert shell("sv-gloss -g texts texts -o texts && grep -c PL texts", tmp_path).out == "2\n"


@pytest.mark.parametrize(
    ("line", "unbuffered"),
    [
        ("sv-gloss -m texts.glosser story.txt", ""),
        ("sv-words --max-length 5 story.txt", "1"),
        pytest.param("sv-train -g gold.tsv --folds 2 table.tsv", "1", marks=pytest.mark.slow),
    ],
)
def test_a_note_that_cannot_be_written_costs_nothing(line, unbuffered, workspace, monkeypatch):
    monkeypatch.chdir(workspace)
    plain = sv(*line.removeprefix("sv-").split())
    line += " -o result 2> /dev/full && cat result"
    assert plain.err and shell(line, workspace, PYTHONUNBUFFERED=unbuffered).out == plain.out


def test_a_failed_write_names_its_own_file_and_spares_the_others(workspace):
    (workspace / "tok").mkdir()
    line = "ulimit -f 2; sv-tokenizer -s seg.tsv --size 400 story.txt corpus.txt -o tok/"
    assert shell(line, workspace).refused("tok/tokenizer.json: File too large")
    assert not list((workspace / "tok").iterdir())
    assert shell("sv-words --help > /dev/full", workspace).refused("<stdout>: No space")


def test_an_output_is_not_blamed_for_another_that_is_open(tmp_path):
    failing = pytest.raises(OSError, match="No space left on device: '/dev/full'")
    with failing, open_output("/dev/full") as full, open_output(tmp_path / "other"):
        full.write(bytes(1 << 20))
    with pytest.raises(OSError) as raised, open_output(tmp_path / "other"):
        raise OSError(12, "Cannot allocate memory")
    assert raised.value.filename is None


@pytest.mark.parametrize(
    "reaction",
    [
        "raise",
        "raise ImportError('cannot load')",
        "__import__('traceback').print_exc(); raise ImportError",
        "pass",
    ],
)
@pytest.mark.parametrize("module", ["typing", "click", "regex"])
def test_a_signal_during_an_import_ends_it_quietly(module, reaction, tmp_path):
    """Libraries turn what is raised within their import into other errors, or swallow it."""
    (tmp_path / "early.py").write_text(f"""
import _signal, sys

class Interrupting:
    def find_spec(self, name, *_):
        if name == {module!r}:
            try:
                _signal.raise_signal(_signal.SIGINT)
            except BaseException:
                {reaction}

_signal.signal(_signal.SIGINT, _signal.default_int_handler)
sys.modules.pop({module!r}, None)
sys.meta_path.insert(0, Interrupting())
from svtools.cli import launch
launch("words")
""")
    (tmp_path / "result").write_text("old")
    with start([sys.executable, "early.py", "-o", "result"], tmp_path) as process:
        assert (process.communicate(b"walk"), process.returncode) == ((b"", b""), -signal.SIGINT)
    assert (tmp_path / "result").read_text() == "old" and not list(tmp_path.glob(".*"))
