"""The main jobs give the same bytes with no Unix-only names, spawned workers and cp1252.

This is a simulation on Linux: see like_windows/sitecustomize.py.
"""

import errno
import os
import pickle
import signal
import stat
import time

import polars as pl
import pytest
from running import ENVIRONMENT, ROOT, shell, start, sv
from terminal import Session

from svtools import system
from svtools.core.errors import SvtoolsWarning, warn
from svtools.core.parallel import Worker, in_processes
from svtools.files import sink
from svtools.formats.records import json_lines
from svtools.text.words import pieces

LIKE_WINDOWS = {
    "PYTHONPATH": f"{ROOT}/tests/systems/like_windows:{ROOT}",
    "TEST_PROCESS": str(os.getpid()),
}
PIPELINE = "sv-count words.tsv | sv-normalize -b base.tsv | sv-cut -t 1.5 | sv-eval -g gold.tsv"
slow = pytest.mark.slow


def like_windows(line, folder, given=b"", **variables):
    return shell(line, folder, given, **LIKE_WINDOWS, **variables)


@pytest.fixture
def spawning(monkeypatch):
    monkeypatch.setattr("svtools.core.parallel.start_method", lambda: "spawn")


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(system, "IS_WINDOWS", True)


def test_the_simulation_takes_effect(tmp_path):
    script = "import signal, svtools.system as s; open('f', 'w').write('é\\n'); "
    script += "print(s.start_method(), len(s.STOPPING), hasattr(signal, 'SIGPIPE'), 'é')"
    assert like_windows(f'python -c "{script}"', tmp_path).data == b"spawn 2 False \xe9\r\n"
    assert (tmp_path / "f").read_bytes() == b"\xe9\r\n"


@slow
def test_the_published_pipeline(workspace):
    with (workspace / "words.tsv").open("a") as words:
        words.write("ıслово\t3\n")
    line = f"sv-baseline words.tsv > base.tsv && {PIPELINE} && sv-count words.tsv"
    assert like_windows(line, workspace).out == shell(line, workspace).out


@slow
def test_a_model_is_saved_and_applied_by_spawned_workers(workspace):
    line = (workspace / "corpus.txt").read_text() + "ıслово\r\n"
    (workspace / "long.txt").write_bytes((line * (1_700_000 // len(line))).encode())
    line = "sv-segment --save new.model words.tsv && sv-apply -j 2 -m new.model long.txt"
    expected = sv("apply", "-j", 1, "-m", workspace / "words.model", workspace / "long.txt").out
    assert like_windows(line, workspace).out == (workspace / "seg.tsv").read_text() + expected
    assert (workspace / "new.model").read_bytes() == (workspace / "words.model").read_bytes()


@slow
def test_a_ready_made_language_is_read(english, tmp_path):
    line = "sv-segment --language en"
    assert like_windows(line, tmp_path, "unbelievable\r\n").out == "unbelievable\tun believ able\n"


@slow
@pytest.mark.floors
def test_a_ready_made_language_is_built_in_a_private_folder(tmp_path):
    pytest.importorskip("wordfreq")
    script = "import svtools.languages.sources as s; s.LIST_SIZE = 400; "
    script += "from svtools.cli import launch; launch('segment')"
    line = f'umask 022; python -c "{script}" --language ja'
    result = like_windows(line, tmp_path, "ことば", XDG_CACHE_HOME=str(tmp_path / "new"))
    assert result.out.startswith("ことば\t") and "warning" not in result.err
    [model] = tmp_path.glob("new/svtools/*.model")
    assert [stat.S_IMODE(folder.stat().st_mode) for folder in model.parents[:2]] == [0o700] * 2


@slow
def test_a_text_is_glossed_in_its_place(workspace):
    with (workspace / "texts.igt").open("a") as texts:
        texts.write("\n\\t Dogs saw ŋaʔa.\n")
    expected = sv("gloss", workspace / "texts.igt").data
    assert like_windows("sv-gloss -g texts.igt texts.igt -o texts.igt", workspace).out == ""
    assert (workspace / "texts.igt").read_bytes() == expected


def test_help_is_utf8_whatever_the_code_page(tmp_path):
    assert "ı and İ" in " ".join(like_windows("sv-apply --help", tmp_path).out.split())


@slow
def test_parquet_from_a_pipe(tmp_path):
    pl.DataFrame({"text": ["ŋa ŋa"]}).write_parquet(tmp_path / "a.parquet")
    assert like_windows("cat a.parquet | sv-words", tmp_path).out == "ŋa\t2\n"


def test_a_file_that_another_program_has_open_is_kept_and_so_is_the_result(tmp_path):
    (tmp_path / "words.tsv").write_text("old")
    with (tmp_path / "words.tsv").open():
        result = like_windows("sv-words -o words.tsv", tmp_path, "walk")
    [kept] = set(tmp_path.iterdir()) - {tmp_path / "words.tsv"}
    assert result.refused("words.tsv: ", "another program has it open", str(kept))
    assert (kept.read_text(), (tmp_path / "words.tsv").read_text()) == ("walk\t1\n", "old")


def test_a_file_that_is_held_for_a_moment_is_replaced(windows, monkeypatch, tmp_path):
    refusals, replace = [PermissionError()], os.replace

    def replace_second_time(*names):
        if refusals:
            raise refusals.pop()
        replace(*names)

    monkeypatch.setattr(os, "replace", replace_second_time)
    assert sv("words", given="walk").out == "walk\t1\n" and not refusals


def test_a_side_input_is_still_protected(tmp_path):
    (tmp_path / "gold").write_text("walks\twalk s\n")
    assert like_windows("sv-apply -s gold 1<> gold", tmp_path).refused("same file", status=2)


def test_a_closed_pipe_and_ctrl_c_end_it_quietly(tmp_path, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PYTHONPATH", LIKE_WINDOWS["PYTHONPATH"])
    with start(["sv-words"], tmp_path) as process:
        process.stdout.close()
        process.stdin.write(b"walk")
        process.stdin.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 141)
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with start(["sv-words", "-o", "result"], tmp_path, preexec_fn=restore) as process:
        while not list(tmp_path.iterdir()) and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")
    assert not list(tmp_path.iterdir())


def test_a_dropped_signal_comes_again_with_no_alarm(tmp_path):
    (tmp_path / "late.py").write_text("""
import signal, time
from svtools.cli import launch, words

class Late:
    def __del__(self):
        signal.raise_signal(signal.SIGTERM)

words.main.run = lambda _: (Late() and None, [time.sleep(0.01) for _ in range(6000)], print("on"))
launch("words")
""")
    assert like_windows("python late.py", tmp_path) == (128 + signal.SIGTERM, b"", "")


def test_an_invalid_argument_means_a_closed_pipe_only_on_a_pipe(windows, tmp_path):
    error, pipe = OSError(errno.EINVAL, "Invalid argument"), os.pipe()
    with open(pipe[0]), sink.open_output(f"/dev/fd/{pipe[1]}") as out:
        assert isinstance(out._named(error), BrokenPipeError)
    os.close(pipe[1])
    with sink.open_output(tmp_path / "file") as out:
        assert not isinstance(out._named(error), BrokenPipeError)


def test_wildcards_are_expanded_in_the_names_of_inputs_alone(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name, text in {"b[1].txt": "talks\n", "a.txt": "walks\n", "g.tsv": "walks\twalk s"}.items():
        (tmp_path / name).write_text(text)
    assert sv("words", "*.txt").refused("*.txt: No such file")
    monkeypatch.setattr(system, "IS_WINDOWS", True)
    assert sv("apply", "-s", "*.tsv", "*.txt").out == "walk@@ s\ntalks\n"
    assert sv("apply", "-s", "g.tsv", "--marker", "*", "?.txt", "b[1]*").out == "walk*s\ntalks\n"
    assert sv("apply", "-s", "*.txt", "a.txt").refused("takes one file", "names 2", status=2)
    assert sv("words", "*.csv").refused("*.csv: No such file")


@pytest.mark.parametrize(
    "line",
    [
        "count words.tsv",
        "normalize -b base.tsv counted.tsv",
        "eval -g gold.tsv seg.tsv",
        "predict -m model.json table.tsv",
        "segment -m words.model words.tsv",
        "words corpus.txt",
    ],
)
def test_what_powershell_redirects_to_a_file_is_read(line, world, tmp_path, monkeypatch):
    """Windows PowerShell's > writes UTF-16 with a byte-order mark, and CRLF."""
    for name in filter(lambda word: "." in word, line.split()):
        (tmp_path / name).write_text((world / name).read_text(), "utf-16", newline="\r\n")
    monkeypatch.chdir(world)
    expected = sv(*line.split()).out
    monkeypatch.chdir(tmp_path)
    assert sv(*line.split()).out == expected


def test_a_file_is_claimed_once_with_no_fcntl(monkeypatch, tmp_path):
    monkeypatch.setattr(system, "_fcntl", lambda: None)
    with system.claiming(path := str(tmp_path / "gold")) as first, system.claiming(path) as second:
        assert (first, second) == (True, False)
    with system.claiming(path) as third:
        assert third


def test_the_cache_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    for value, folder in {"/a": "/a/svtools", "a": f"{tmp_path}/.cache/svtools"}.items():
        monkeypatch.setenv("XDG_CACHE_HOME", value)
        assert system.cache_folder() == folder
    monkeypatch.delenv("XDG_CACHE_HOME")
    assert system.cache_folder() == f"{tmp_path}/.cache/svtools"


def test_a_spawned_worker_passes_on_its_warnings_and_errors(spawning):
    with pytest.warns(SvtoolsWarning) as warned:
        assert list(in_processes(warn, ["a", "b"], 2)) == [None, None]
    assert [str(warning.message) for warning in warned] == ["a", "b"]
    with Worker(int) as worker, pytest.raises(ValueError, match="'x'"):
        worker.start("x")
        worker.result()


@pytest.fixture
def by_pickle(monkeypatch):
    """Work is pickled as for a spawned worker, but done in this process. Returns what was sent."""
    sent = []

    def copied(value):
        return pickle.loads(pickle.dumps(value))

    class Spawned:
        def __init__(self, work, *_):
            self.work = copied(work)

        def start(self, item):
            sent.append(item)
            self.outcome = copied(self.work(copied(item)))

        def result(self):
            return self.outcome

        def __enter__(self):
            return self

        def __exit__(self, *_):
            pass

    monkeypatch.setattr("svtools.core.parallel.Worker", Spawned)
    monkeypatch.setattr("svtools.core.parallel.start_method", lambda: "spawn")
    monkeypatch.setattr("svtools.files.source.BLOCK_BYTES", 1 << 14)
    for module in (pieces, json_lines):
        monkeypatch.setattr(module, "PIECE_LENGTH", 1 << 10)
    return sent


@pytest.fixture(scope="module")
def texts(world, tmp_path_factory):
    folder = tmp_path_factory.mktemp("texts")
    for path in world.glob("*.*"):
        (folder / path.name).symlink_to(path)
    (folder / "short.txt").write_text(text := (world / "corpus.txt").read_text()[:9000])
    pl.DataFrame({"text": text.splitlines()}).write_ndjson(folder / "short.jsonl")
    saving = "--lemmas", world / "lemmas.tsv", "--save", folder / "lemmas.model"
    assert sv("segment", *saving, world / "words.tsv").out
    return folder


@slow
@pytest.mark.parametrize(
    "line",
    [
        "words short.txt",
        "tokenizer -s seg.tsv --size 400 short.txt",
        "apply --undo short.txt",
        "apply -s seg.tsv --protect-pattern a.* short.jsonl",
        "apply -s seg.tsv --stems short.txt",
        "apply -s seg.tsv --compounds short.txt",
        *(
            f"apply -m {model} {option} short.txt"
            for model in ("words.model", "lemmas.model")
            for option in ("", "--stems", "--terms", "--compounds")
        ),
        "apply -m lemmas.model --lemmatize short.txt",
        *(f"apply -m {ROOT}/tests/saved/segmenter-{n}.xz --stems short.txt" for n in (1, 2)),
    ],
)
def test_every_job_on_text_can_be_pickled(line, texts, by_pickle, monkeypatch):
    monkeypatch.chdir(texts)
    assert sv(*line.split(), "-j", 2).out == sv(*line.split(), "-j", 1).out
    assert len(by_pickle) > 1


@slow
def test_the_search_for_similar_words_can_be_pickled(world, by_pickle, monkeypatch):
    monkeypatch.setattr("svtools.text.words.similarity._BLOCK_WORDS", 200)
    line = "similar", "--lower", world / "corpus.txt"
    assert sv(*line, "-j", 2).out == (world / "similar.tsv").read_text() and len(by_pickle) > 1


@slow
def test_underlying_forms_of_a_new_model_can_be_pickled(by_pickle, monkeypatch):
    monkeypatch.setattr("svtools.glossing.underlying.restoring._BLOCK_WORDS", 2)
    gold = "stopped\tstop ed\nhopped\thop ed\nwalked\twalk ed\n"
    words = "stopped\nhopped\nwalked\npopped\ntalked\nmopped\npop\ntalk\n"
    found = []
    for cores in (1, 2):
        monkeypatch.setattr("svtools.core.parallel.cores", lambda cores=cores: cores)
        found.append(sv("segment", "-g", "@gold", "--underlying", given=words, gold=gold).mapping)
    assert found[0] == found[1] and found[1]["hopped"] == "hop ed" and len(by_pickle) > 1


@slow
def test_labelling_with_a_spawned_adviser(workspace, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PYTHONPATH", LIKE_WINDOWS["PYTHONPATH"])
    # The line editor has code of its own for Windows, and its code for Unix needs these.
    monkeypatch.setitem(ENVIRONMENT, "KEEP_TERMINALS", "1")
    with Session(workspace, "-g", "answers.tsv", "words.tsv") as user:
        user.wait("0 labelled")
        user.press("\r", "1 labelled")
    assert (workspace / "answers.tsv").read_bytes().count(b"\n") == 1
