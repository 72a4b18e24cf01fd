"""sv-label: its screen and keys, the file that it adds to, and its choice of words."""

import gzip
import signal
import termios

import pytest
from running import lines, shell
from terminal import Session

import svtools
from svtools.core.segmentation import Label
from svtools.files.source import Source
from svtools.formats.segmentation.appending import open_gold
from svtools.models.shipped import shipped_pretrained
from svtools.segmenter.learning.active.labelling import Answers, Loop, Question
from svtools.segmenter.learning.active.questions import Examiner

ENTER, CLEAR, TAB, UNDO, QUIT = "\r", "\x15", "\t", "\x1a", "\x04"


@pytest.mark.slow
@pytest.mark.floors
def test_answers_undo_a_kill_and_a_restart(workspace):
    gold = workspace / "answers.tsv"
    with Session(workspace, "-g", "answers.tsv", "words.tsv") as user:
        user.wait("0 labelled")
        first, guess = user.question
        user.press(ENTER, "1 labelled; 1 of the last 1 guesses accepted")
        assert gold.read_text() == (kept := f"{first}\t{guess}\n")

        second, _ = user.question
        user.press(CLEAR + "-".join(second) + ENTER, "2 labelled; 1 of the last 2", "corrected")
        assert gold.read_text() == f"{kept}{second}\t{' '.join(second)}\n"

        third, _ = user.question
        user.press(UNDO, "undone", "1 labelled")
        assert user.question[0] == second and gold.read_text() == kept
        user.press(TAB, "skipped")
        assert user.question[0] == third and gold.read_text() == kept

        user.press(CLEAR + "<b>qq</b>" + ENTER, "does not spell")
        assert user.question == (third, "<b>qq</b>") and gold.read_text() == kept
        # The last letter of the stem is typed twice, and the answer is fitted to the word.
        user.press(f"{CLEAR}{third[:-2]}{third[-3]}q {third[-2:]}{ENTER}", "as it is fitted")
        assert user.question == (third, fitted := f"{third[:-2]} {third[-2:]}")
        assert gold.read_text() == kept
        user.press(ENTER, "2 labelled")
        with Session(workspace, "-g", "answers.tsv", "words.tsv") as other:
            assert other.refused("another sv-label")
        user.process.send_signal(signal.SIGKILL)
        user.process.wait()
    assert gold.read_text() == (kept := f"{kept}{third}\t{fitted}\n")

    with Session(workspace, "-g", "answers.tsv", "words.tsv") as user:
        user.wait("2 labelled")
        user.press(UNDO, "nothing to undo")
        user.press(ENTER * 12, "14 labelled")
        user.press(QUIT, "The answers are in answers.tsv", prompt=False)
        assert user.process.wait(60) == 0
        assert termios.tcgetattr(user.keys)[3] & termios.ECHO
    assert gold.read_text().startswith(kept)
    assert len(svtools.read_gold(gold)) == gold.read_text().count("\n") == 14


def test_a_piped_list_of_wide_and_combining_letters_lines_up(tmp_path):
    words = ["학교에서", "e\u0331ta\u0331s", "walks"]
    with Session(tmp_path, "-g", "gold.tsv", piped=lines(words)) as user:
        user.wait("0 labelled")
        user.press(ENTER * 3, "No word is left", "3 labelled", prompt=False)
        assert user.process.wait(60) == 0
        rows = [row for row in range(40) if user.row(row).endswith("accepted")]
        ends = {
            max(at for at in range(120) if user.screen.buffer[row][at].data == "d") for row in rows
        }
        assert len(rows) == 3 and len(ends) == 1
    assert set(svtools.read_gold(tmp_path / "gold.tsv")) == set(words)


def test_the_editor_gives_an_indic_vowel_sign_a_column(tmp_path):
    with Session(tmp_path, "-g", "gold.tsv", piped="കിടി\n") as user:
        user.wait("0 labelled")
        # The emulated screen drops such signs, so this looks at the move to the line's start.
        user.press("\x01\x0bxകിടി", "x")
        user.sent = b""
        user.press("\x01")
    assert b"\x1b[5D" in user.sent


@pytest.mark.slow
def test_it_refuses_before_the_first_question(workspace):
    (workspace / "texts.igt").write_text(glossed := "\\t walked\n\\m walk-ed\n")
    with Session(workspace, "-g", "texts.igt", "words.tsv") as user:
        assert user.refused("texts.igt: answers cannot be added", "-g answers.tsv")
    with Session(workspace, "-g", "texts.igt", "-g", "answers.tsv", "words.tsv") as user:
        user.wait("1 labelled")
    assert (workspace / "texts.igt").read_text() == glossed


def test_with_no_terminal_it_points_to_suggest(workspace):
    assert shell("sv-label -g new.tsv words.tsv", workspace).refused("--suggest", status=2)
    assert not (workspace / "new.tsv").exists()


@pytest.mark.parametrize(
    ("old", "added"),
    [
        ("", "cafés\tcafé s\n"),
        ("the\tthe", "\ncafés\tcafé s\n"),
        ("walked\twalk-ed\r\nthe\tthe\r\n", "cafés\tcafé-s\r\n"),
        ("walked\twalk / ed\n", "cafés\tcafé / s\n"),
        ("walked\twalk @@ed\t100\nstopped\tstop @@ed\t100\n", "cafés\tcafé @@s\n"),
        ("walked\twalk@@ ed\n", "cafés\tcafé@@ s\n"),
        ("walked\twalk ed, wal ked\tSTM SUF\n", "cafés\tcafé s\n"),
        ("# Morfessor\n3 walk + ed\n1 the\n", "1 café + s\n"),
        ("walked walk ed\nthe the\n", "cafés café s\n"),
        ("id;segmentation;word;gloss\n1;walk-ed;walked;go\n", ";café-s;cafés;\n"),
        ("word,morphs\n", "cafés,café s\n"),
        ('"word"\t"morphs"\n"walked"\t"walk ed"\n', '"cafés"\t"café s"\n'),
    ],
)
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_answer_is_written_as_the_file_is(old, added, codec, tmp_path):
    (path := tmp_path / "gold").write_bytes(old.encode(codec))
    with open_gold(Source(path)) as gold:
        gold.add("cafés", ("café", "s"))
        assert path.read_bytes() == (old + added).encode(codec)
        assert svtools.read_gold(path)["cafés"] == [("café", "s")]
        gold.take_back()
    assert path.read_bytes() == old.encode(codec)


@pytest.mark.parametrize(
    "old",
    [
        b"walked\twalk:walk_V ed:+PAST\n",
        b"walked\twalk/STM ed/SUF\n",
        gzip.compress(b"walked\twalk ed\n", mtime=0),
        "cafés\tcafé s\n".encode("latin-1"),
    ],
)
def test_a_file_that_cannot_take_an_answer(old, tmp_path):
    (path := tmp_path / "gold").write_bytes(old)
    with (
        pytest.raises(svtools.SvtoolsError, match="cannot be added"),
        open_gold(Source(path, "latin-1")) as gold,
    ):
        gold.check(["ışık"])
    assert path.read_bytes() == old


def test_undo_spares_what_another_program_wrote(tmp_path):
    with open_gold(Source(path := tmp_path / "gold")) as gold:
        gold.add("walks", ("walk", "s"))
        path.write_text(edited := "walks\twalk s\nthe\tthe\n")
        with pytest.raises(svtools.SvtoolsError, match="changed the file"):
            gold.take_back()
    assert path.read_text() == edited


class NeverDone:
    """It gives its first questions, and is busy from then on."""

    def __init__(self):
        self.results = [[Question(word, ()) for word in "abcd"]]

    def start(self, known):
        self.known = known

    def is_done(self):
        return False

    def result(self):
        return self.results.pop()


def test_the_next_word_does_not_wait_for_the_learner():
    loop = Loop(adviser := NeverDone(), {})
    for word in "abcd":
        assert (question := loop.question()).word == word
        loop.answer(question, Label(()))
    assert adviser.known == Answers({"a": Label(())})


def test_a_repeated_correction_takes_hold_while_the_learner_is_busy():
    adviser = NeverDone()
    adviser.results = [[Question(f"{stem}epa", (3, 4)) for stem in ("ava", "vor", "sit")]]
    loop, guesses = Loop(adviser, {}), []
    for _ in range(3):
        guesses.append((question := loop.question()).guess)
        loop.answer(question, Label((3,)))
    assert guesses == [(3, 4), (3, 4), (3,)]


@pytest.mark.slow
def test_the_guesses_follow_the_answers(language):
    """This user cuts off the first letter of each word, and nothing else."""
    examiner = Examiner(dict.fromkeys(language, 1), shipped_pretrained(), {})
    labels, agreed = {}, []
    for _ in range(6):
        asked = examiner.questions(Answers(labels))
        assert labels.keys().isdisjoint(word for word, _ in asked)
        agreed.append(sum(guess == (1,) for _, guess in asked) / len(asked))
        labels = labels | {word: Label((1,)) for word, _ in asked[:6]}
    assert agreed[0] < 0.05 and agreed[-1] > 0.5, agreed


def test_a_direction_override_is_spelled_out_in_the_editor(tmp_path):
    (tmp_path / "words").write_text("ab\u202ecd\n")
    with Session(tmp_path, "-g", "answers", "words") as user:
        user.wait("> ab\\u202ecd")


def test_a_sentence_is_shown_with_the_word(workspace):
    options = "--text", "corpus.txt", "--lexicon", "lexicon.tsv"
    with Session(workspace, "-g", "answers.tsv", *options, "words.tsv") as user:
        user.wait("0 labelled")
        word, _ = user.question
        sentences = (workspace / "corpus.txt").read_text().splitlines()
        shown = (line.replace(f" {word} ", f" [{word}] ") for line in sentences)
        assert any(line in user.text for line in shown if "[" in line)
        assert b"starting" in user.sent
