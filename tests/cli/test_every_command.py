"""The rules that all commands follow."""

import gzip
import os
import pty
import re
import select
import signal
import sys
import termios
import time

import pytest
from running import ROOT, shell, start

from svtools import __version__
from svtools.cli import COMMANDS

pytestmark = pytest.mark.slow

USES = {
    "words": ("", "corpus.txt"),
    "count": ("", "words.tsv"),
    "baseline": ("", "words.tsv"),
    "normalize": ("-b base.tsv", "counted.tsv"),
    "cut": ("-t 1.5", "table.tsv"),
    "eval": ("-g gold.tsv", "seg.tsv"),
    "tune": ("-g gold.tsv -r nsv>=?", "table.tsv"),
    "train": ("-g gold.tsv", "table.tsv"),
    "predict": ("-m model.json", "table.tsv"),
    "similar": ("", "corpus.txt"),
    "weight": ("", "words.tsv"),
    "morphs": ("--min-count 9", "seg.tsv"),
    "affixes": ("--variety-share 0.3", "words.tsv"),
    "match": ("-a affixes.tsv", "words.tsv"),
    "stem": ("", "seg.tsv"),
    "tag": ("", "seg.tsv"),
    "inventory": ("", "seg.tsv"),
    "segment": ("", "words.tsv"),
    "apply": ("-s seg.tsv", "corpus.txt"),
    "gloss": ("-m texts.glosser", "story.txt"),
    "tokenizer": ("-s seg.tsv --size 600", "corpus.txt"),
    "show": ("-w walking", "table.tsv"),
    "plot": ("--label base", "base.tsv"),
}
every_command = pytest.mark.parametrize("name", COMMANDS)
every_filter = pytest.mark.parametrize("name", USES)


def line(name):
    return f"sv-{name} " + USES[name][0].replace("nsv>=?", "'nsv>=?'")


def arguments(name):
    return [f"sv-{name}", *USES[name][0].split()]


def test_every_launcher_is_listed():
    launchers = {path.name for path in (ROOT / "bin").iterdir()}
    assert (
        launchers - {"sv-spark.py", "svtools"}
        == {f"sv-{name}" for name in COMMANDS}
        == {f"sv-{name}" for name in [*USES, "label", "spark"]}
    )
    installed = dict(re.findall(r"(\S+) = svtools.cli:(.*)", (ROOT / "setup.cfg").read_text()))
    assert installed == {
        "svtools": "entry_points.front_door",
        **{f"sv-{name}": f"entry_points.{name}" for name in COMMANDS},
    }


@every_command
def test_help_and_version_load_no_numeric_library(name, tmp_path):
    helped = shell(f"sv-{name} --help", tmp_path, PYTHONPROFILEIMPORTTIME="1")
    assert "Examples:" in helped.out and "click" in helped.err
    assert not any(
        library in helped.err for library in ("numpy", "polars", "scipy", "matplotlib", "pyspark")
    )
    assert (
        shell(f"sv-{name} -h; sv-{name} --version", tmp_path).out
        == f"{helped.out}sv-{name} (svtools) {__version__}\n"
    )


@pytest.mark.parametrize(
    "command",
    [
        *(f"sv-{name} --no-such-option" for name in COMMANDS),
        "sv-cut",
        "sv-cut -t nan",
        "sv-cut -t 1 -p hw1",
        "sv-cut -p nothing",
        "sv-cut -r sv>",
        "sv-cut -t 1 --sep=",
        "sv-count --unit byte",
        "sv-count --encoding hex",
        "sv-count -w -",
        "sv-eval",
        "sv-train",
        "sv-show -r (",
        "sv-tune -g gold.tsv -r (",
        "sv-apply",
        "sv-apply --undo --marker=",
        "sv-segment -t 2",
        "sv-segment -m words.model -g gold.tsv",
        "sv-segment -m words.model --language en",
        "sv-segment --language en --unit token",
        "sv-stem --language klingon",
        "sv-apply -s seg.tsv --language en",
        "svtools segmnet",
        "sv-plot -o x.jpg",
        "sv-tokenizer",
        "sv-tokenizer -s seg.tsv --size 260",
        "sv-tokenizer -s seg.tsv --special ab --special ab",
        "sv-gloss -m texts.glosser -g texts.igt",
        "sv-spark",
        "sv-spark apply",
    ],
)
def test_bad_usage_is_found_before_any_input_comes(command, world):
    with start(command.split(), world) as process:
        assert process.wait(60) == 2
        assert process.stdout.read() == b""
        assert process.stderr.read().decode().count("\n") == 1


@every_filter
@pytest.mark.floors
def test_files_pipes_compression_and_locales_give_the_same_bytes(name, workspace):
    data = (workspace / USES[name][1]).read_bytes()
    from_file = shell(f"{line(name)} {USES[name][1]}", workspace, PYTHONHASHSEED="1")
    assert from_file.status == 0 and from_file.data
    piped = shell(
        f"{line(name)} - -o result",
        workspace,
        gzip.compress(data),
        LC_ALL="C",
        PYTHONIOENCODING="ascii",
        PYTHONHASHSEED="2",
    )
    assert (piped.out, (workspace / "result").read_bytes()) == ("", from_file.data)
    assert "%|" not in piped.err


@every_filter
def test_empty_input_is_an_empty_result(name, world):
    result = shell(line(name), world)
    assert result.status == 0, result.err
    assert name == "plot" or result.out.count("\n") <= (
        name in ("count", "weight", "baseline", "eval", "inventory")
    )


def test_empty_input_all_the_way_down(workspace):
    assert (
        shell(
            "sv-baseline < /dev/null > empty && sv-segment --save nothing < /dev/null && sv-words "
            "| sv-count | sv-normalize -b empty"
            " | sv-predict -m model.json | sv-cut -t 1 | sv-stem && echo walks | "
            "sv-segment -m nothing",
            workspace,
        ).out
        == "walks\twalks\n"
    )


@every_filter
def test_bad_input_is_one_line_and_spares_the_old_output(name, workspace):
    (workspace / "result").write_text("old")
    before = set(workspace.iterdir())
    assert shell(f"{line(name)} -o result", workspace, b"\n\xe9t\xe9\n").refused(
        f"sv-{name}: <stdin>:2: ", "; "
    )
    assert shell(f"{line(name)} absent", workspace).refused(f"sv-{name}: absent: No such file")
    assert (workspace / "result").read_text() == "old" and set(workspace.iterdir()) == before


@every_filter
def test_a_closed_pipe_ends_it_quietly(name, world):
    reader, writer = os.pipe()
    os.close(reader)
    with start([*arguments(name), USES[name][1]], world, stdout=writer) as process:
        os.close(writer)
        assert (process.stderr.read(), process.wait()) == (b"", -signal.SIGPIPE)


@every_filter
def test_ctrl_c_ends_it_quietly_and_leaves_no_file(name, workspace):
    before = set(workspace.iterdir())
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with start([*arguments(name), "-o", "result"], workspace, preexec_fn=restore) as process:
        while set(workspace.iterdir()) == before and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read().strip()) == (-signal.SIGINT, b"")
    assert set(workspace.iterdir()) == before


def test_a_signal_that_lands_in_a_finalizer_still_ends_it_quietly(tmp_path):
    (tmp_path / "late.py").write_text("""
import signal, time
from svtools.cli import launch, words

class Late:
    def __del__(self):
        signal.raise_signal(signal.SIGTERM)

words.main.run = lambda _: (Late() and None, time.sleep(60))
launch("words")
""")
    with start([sys.executable, "late.py"], tmp_path) as process:
        assert (process.wait(60), process.stderr.read()) == (-signal.SIGTERM, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("name", ["words", "count", "normalize", "cut", "apply", "eval"])
def test_a_full_disk_is_an_error(name, workspace):
    before = set(workspace.iterdir())
    assert shell(f"{line(name)} {USES[name][1]} > /dev/full", workspace).refused("No space left")
    assert shell(f"ulimit -f 0; {line(name)} {USES[name][1]} -o result", workspace).refused(
        "result: File too large"
    )
    assert set(workspace.iterdir()) == before


def test_progress_is_shown_on_a_terminal(world):
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with start(["sv-words", "-j", "1"], world, stderr=terminal) as process:
        for _ in range(100):
            process.stdin.write(b"words " * 800_000)
            if select.select([screen], [], [], 0.3)[0]:
                break
        assert process.communicate()[0].startswith(b"words\t")
    assert select.select([screen], [], [], 0)[0] and b"sv-words: " in os.read(screen, 999)


def test_shell_completion(world):
    script = 'eval "$(_SV_COUNT_COMPLETE=bash_source sv-count)"; '
    script += "COMP_WORDS=(sv-count --unit gr); COMP_CWORD=2; "
    assert (
        shell(script + '_sv_count_completion sv-count; echo "${COMPREPLY[@]}"', world).out
        == "grapheme\n"
    )


def test_polars_may_warn_of_the_processor(tmp_path):
    (tmp_path / "polars.py").write_text(
        'import warnings\nwarnings.warn("Missing required CPU features.", RuntimeWarning)\nexit(9)'
    )
    result = shell("sv-count", tmp_path, "a\n", PYTHONPATH=f"{tmp_path}:{ROOT}")
    assert "sv-count: warning: Missing required CPU features." in result.err
