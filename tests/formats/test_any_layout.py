"""Random lists and gold are written in every layout and read back, and readers are fuzzed."""

import random
import signal

import pytest
from running import Memory
from test_interlinear import CLDF, FLEX, TOOLBOX, conllu, flex_word
from test_structured import MARKED

from svtools import SvtoolsError
from svtools.formats.segmentation.items import read_gold
from svtools.formats.text import read_to_count, read_to_mark
from svtools.formats.wordlist.entries import read_word_list
from svtools.text.marking.marker import Unmarker

pytestmark = pytest.mark.filterwarnings("ignore::svtools.SvtoolsWarning")
LISTS = [
    ("", "{w}\t{c}"), ("", "{c}\t{w}"), ("", "{w} {c}"), ("", "  {c} {w}"), ("", "{w},{c}"),
    ("", "{w};{c}"), ("", '"{w}",{c}'), ("", "{w}: {c}"), ("", "{w} - {c}"), ("", "{n}\t{w}\t{c}"),
    ("word\tcount", "{w}\t{c}"), ("Count,Word", "{c},{w}"), ("Type;Word;Freq", "noun;{w};{c}"),
    ("N\tWord\tFreq.", "{n}\t{w}\t{c}"), ('"word","n"', '"{w}",{c}'),
]  # fmt: skip
GOLD = [
    ("", "{w}\t{m}", " "), ("", "{w}\t{m}", "-"), ("", "{w}\t{m}", " @@"), ("", "{w},{m}", "+"),
    ("", "1 {m}", " + "), ("", "{w} {m}", " "), ("word\tmorphs", "{w}\t{m}", " "),
    ("word,split,segmentation", "{w},train,{m}", "/"), ("morphs;gloss;form", "{m};x;{w}", "="),
    ("", "\\t {w}.\n\\m {m}\n", "-"), ("\\_sh v3.0", "\\tx um  {w}\n\\mb     {m}\n", " -"),
    ("ID,Primary_Text,Analyzed_Word", "1,{w},{m}", "\\t-"),
    ("# sent_id = 1", "1\t{w}" + "\t_" * 7 + "\tMSeg={m}\n", "-"),
]  # fmt: skip
SEEDS = range(25)


def analyses(draw):
    letters = draw.choice(["abcdefghik", "абвгдежз", "ɑɛɪʃʒŋçğ", "कखगचजतन"])
    made = (
        tuple("".join(draw.choices(letters, k=draw.randint(2, 4))) for _ in range(2 + n % 2))
        for n in range(draw.randint(4, 40))
    )
    return {"".join(morphs): morphs for morphs in made}


def saved(draw, header, rows):
    """As one file or as two that were joined, with any line end and encoding."""
    cut = draw.choice([len(rows), 3])
    lines = [header, *rows[:cut], *([header, *rows[cut:]] if rows[cut:] else [])]
    text = "\n".join([*filter(None, lines), ""]).replace("\n", draw.choice(["\n", "\r\n"]))
    return Memory(
        text.encode(draw.choice(["utf-8", "utf-8-sig", "utf-16"])), draw.choice([7, 9999])
    )


@pytest.mark.parametrize(("header", "row"), LISTS)
def test_a_list_reads_back(header, row):
    for draw in map(random.Random, SEEDS):
        counts = {word: draw.randint(1, 999) for word in analyses(draw)}
        rows = [row.format(w=w, c=c, n=n) for n, (w, c) in enumerate(counts.items(), 1)]
        assert read_word_list([saved(draw, header, rows)]) == counts


@pytest.mark.parametrize(("header", "row", "separator"), GOLD)
def test_gold_reads_back(header, row, separator):
    for draw in map(random.Random, SEEDS):
        gold = analyses(draw)
        rows = [row.format(w=word, m=separator.join(morphs)) for word, morphs in gold.items()]
        assert read_gold([saved(draw, header, rows)]) == {w: [m] for w, m in gold.items()}


def test_flextext_reads_back():
    for draw in map(random.Random, SEEDS):
        gold = analyses(draw)
        rows = [flex_word(word, *(("stem", m) for m in morphs)) for word, morphs in gold.items()]
        rows = ["<interlinear-text><phrase><words>", *rows, "</words></phrase></interlinear-text>"]
        assert read_gold([saved(draw, "", rows)]) == {w: [m] for w, m in gold.items()}


SAMPLES = [
    *MARKED.values(), TOOLBOX, FLEX, CLDF, conllu("1-2 del MSeg=de-l", "1 de _", "2 el _"),
    *("\n".join([top, *[row.format(w="dogs", c=5, n=1)] * 4]) for top, row in LISTS),
    *("\n".join([top, *[row.format(w="dogs", m=f"dog{sep}s")] * 4]) for top, row, sep in GOLD),
]  # fmt: skip
JUNK = [*"\t\n\r\0 ,;-=\"'<>\\#|_.(1*", "\u0301", "\ufeff", "\\tx ", "\\t", "word", "-" * 3000]
READERS = {
    "list": lambda source: read_word_list([source]),
    "gold": lambda source: read_gold([source]),
    "text": lambda source: list(read_to_count(source, 256, "")),
    "marking": lambda source: list(read_to_mark(source, Unmarker("@@"))),
}


def mutated(draw):
    text = draw.choice(SAMPLES) + draw.choice(["", "", draw.choice(SAMPLES)])
    for _ in range(draw.randint(0, 4)):
        at = draw.randrange(len(text) + 1)
        text = text[:at] + draw.choice(["", *JUNK]) + text[at + draw.choice([0, 0, 1, 5, 40]) :]
    return text.encode() + draw.choice([b""] * 9 + [b"\xff"])


@pytest.mark.parametrize("reader", READERS)
def test_fuzzed_input_gives_a_result_or_one_clear_line(reader):
    def hang(*_):
        raise TimeoutError

    before = signal.signal(signal.SIGALRM, hang)
    try:
        for seed in range(1000):
            data = mutated(random.Random(seed))
            signal.alarm(60)
            try:
                READERS[reader](Memory(data))
            except SvtoolsError as error:
                assert str(error).startswith("input") and "\n" not in str(error), data
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, before)
