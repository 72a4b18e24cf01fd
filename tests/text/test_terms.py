"""Index terms."""

import re
import select
import sqlite3
from unittest import mock

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st
from running import DATA, ROOT, needs_data, start, sv

import svtools


@pytest.fixture(scope="module")
def model(world):
    return svtools.load(world / "words.model")


def terms(world, text, *options):
    return sv("apply", "-m", world / "words.model", "--terms", *options, given=text).out


def test_a_line_of_terms_for_each_line(world):
    text = "\ufeff Walked, (talks)!\r\n\r\n...\r1921"
    assert terms(world, text) == "walk wal talk tal\n\n1921 1921\n"
    assert terms(world, "a1\tWalks.\tx y\nb\n", "--column", 2) == "a1\twalk wal\tx y\nb\n"
    assert terms(world, "\\tx walks\n\\mb walk-s\n") == "walk wal\n"


@pytest.mark.parametrize(
    "forms",
    [
        "walks WALKS wálks wa\u0301lks wal\xadks walks's walks’s",
        "كتاب كِتَابٌ كتـــاب",
        "שלום שָׁלוֹם",
        "1921 1921'de ١٩٢١",
    ],
)
def test_spellings_that_are_folded(forms, model):
    assert len({tuple(model.terms(form)) for form in forms.split()}) == 1


def test_what_is_kept_apart(model):
    for one, other in (("दिल", "दाल"), ("1921'de", "1922'de"), ("мой", "мои")):
        assert model.terms(one)[0] != model.terms(other)[0]
    assert set(model.terms("1921", ngrams=2)) == {"1921"}


def test_roots_find_compounds_and_prefixed_words(english):
    assert {"book", "mark"} <= set(english.terms("bookmarks"))
    assert all("build" in english.terms(word) for word in ("rebuilding", "body-builders"))


def test_ngrams_serve_text_without_spaces(model):
    assert {"图书", "书馆"} <= set(model.terms("他在图书馆学习" * 100, ngrams=2))
    assert model.terms("walks", ngrams=4)[-4:] == ["0wal", "walk", "alks", "lks0"]


@given(st.lists(st.text(st.characters(exclude_categories=["Cs"]), max_size=8) | st.just("walks")))
def test_terms_are_clean_and_depend_only_on_their_word(model, words):
    found = model.terms(" ".join(words))
    assert found == [term for word in words for term in model.terms(word)]
    assert all(regex.fullmatch(r"[\p{L}\p{M}\p{N}]+", term) for term in found)


@pytest.mark.parametrize("ngrams", [None, 3])
@pytest.mark.parametrize("end", ["\n", " "])
@pytest.mark.slow
def test_a_long_text_gets_the_same_terms(ngrams, end, world, model):
    text = (world / "corpus.txt").read_text().replace("\n", f" Café's 12, «x»{end}")
    options = ["--ngrams", ngrams] * bool(ngrams)
    with (
        mock.patch("svtools.text.words.pieces.PIECE_LENGTH", 1 << 17),
        mock.patch("svtools.files.source.BLOCK_BYTES", 1 << 20),
    ):
        found = terms(world, text, *options).split("\n")[:-1]
    expected = [
        " ".join(term for word in line.split() for term in model.terms(word, ngrams=ngrams))
        for line in text.splitlines()
    ]
    assert found == expected


def test_bad_usage(world, model):
    assert sv("apply", "-s", world / "seg.tsv", "--terms", given="a").refused("-m", status=2)
    assert sv("apply", "--language", "en", "--ngrams", 4, given="a").refused("--terms", status=2)
    with pytest.raises(svtools.SvtoolsError, match="ngrams"):
        model.terms("a", ngrams=0)


def search(model, documents):
    """The table and the query of the manual, as they stand there."""
    page = (ROOT / "docs" / "search.md").read_text().replace("\\\n", "").replace('\\"', '"')
    create, select = re.findall(r'sqlite3 index.db "((?:CREATE.*?\)|SELECT.*))"', page)
    database = sqlite3.connect(":memory:")
    database.execute(create)
    database.executemany(
        "INSERT INTO docs VALUES (?, ?)", [(d, " ".join(model.terms(d))) for d in documents]
    )

    def ask(question):
        database.create_function("readfile", 1, lambda _: " ".join(model.terms(question)) + "\n")
        return [text for (text,) in database.execute(select)]

    return ask


def test_the_sqlite_recipe_keeps_vowel_signs_and_takes_anything(model):
    ask = search(model, ["दिल", "दाल", "not near"])
    assert (ask("दिल"), ask("?!"), ask('NOT "NEAR(')) == (["दिल"], [], ["not near"])


@needs_data
@pytest.mark.parametrize("code", ["am", "ar", "de", "en", "ru", "tr"])
def test_the_sqlite_recipe_answers_real_questions(code):
    documents, questions = (
        [line.split("\t") for line in (DATA / "retrieval" / code / name).read_text().splitlines()]
        for name in ("docs.tsv", "queries.tsv")
    )
    texts = dict(documents[:600])
    ask = search(svtools.fit(svtools.words(texts.values(), lower=True, top=2000)), texts.values())
    answered = [texts[ids] in ask(text) for _, text, ids in questions[::5] if ids in texts]
    # The recipe gives 2 of 600 documents, so chance would answer almost none.
    assert sum(answered) > 0.5 * len(answered) > 15


@pytest.mark.parametrize(
    "odd", ["\r", "\x0b", "\x85", "\u2028", "\x00", "a" + "\u0301" * 5000, "é" * 9999]
)
def test_one_line_of_terms_whatever_a_line_holds(odd, world):
    found = sv(
        "apply", "-m", world / "words.model", "--terms", given=f"walks {odd} on\r\n\ntalks"
    ).out
    first, empty, last = found.splitlines()
    assert first.startswith("walk") and not empty and last.startswith("talk")
    assert svtools.load(world / "words.model").terms(f"walks {odd} on") == first.split()


@pytest.mark.slow
def test_a_coprocess_takes_every_query_as_text(world):
    command = ["sv-apply", "-m", "words.model", "--terms", "--line-buffered"]
    with start(command, world) as process:
        for query in (b"\\t walks", b'{"text": 1} walks', b"<walks>"):
            process.stdin.write(query + b"\n")
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            assert b"walk" in process.stdout.readline().split()
