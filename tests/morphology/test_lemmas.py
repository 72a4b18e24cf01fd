"""Learning lemmas from examples, reading those, and the spellings by which a word is found."""

import pickle

import pytest
import toy
from hypothesis import given
from hypothesis import strategies as st
from running import lines, sv

import svtools
from svtools.core.casing import cased_like
from svtools.core.line_table import LineTable, PagedTable
from svtools.core.teaching import Taught
from svtools.files.source import Source
from svtools.formats.lemmas import read_lemmas
from svtools.languages.spelling import enclitics_of, respelling_of
from svtools.models.fitting import fit_segmenter
from svtools.morphology import large_lists
from svtools.morphology.lemmas.examples import fold_examples
from svtools.morphology.lemmas.forms import FormTable
from training.lemma_sets import pairwise_score

WORDS = st.text("abß", min_size=1, max_size=7)


@pytest.fixture(scope="module")
def gold(language):
    return {w: "".join(m for m in own if m not in toy.INFLECTIONS) for w, own in language.items()}


@pytest.fixture(scope="module")
def path(world, tmp_path_factory):
    saved = tmp_path_factory.mktemp("lemmas") / "model"
    options = ["--lemmas", world / "lemmas.tsv", "--lemmas", "@more", "--save", saved]
    assert sv("segment", *options, world / "words.tsv", more="went\tgo\nMen\tman\n").out
    return saved


@pytest.fixture(scope="module")
def model(path):
    return svtools.load(path)


def test_other_words_get_learned_lemmas(model, gold, world):
    others = [word for at, word in enumerate(gold) if at % 10]
    found = model.lemmas(others)
    assert sum(found[word] == gold[word] for word in others) > 0.95 * len(others)
    plain = svtools.load(world / "words.model")
    assert pairwise_score(model.stems(gold), gold).f1 >= pairwise_score(plain.stems(gold), gold).f1


def test_a_given_form_keeps_its_lemma_everywhere(model, path):
    assert sv("stem", "-m", path, "--method", "lemma", given="went\nMen\n").rows == [
        ["went", "go"],
        ["Men", "man"],
    ]
    text = "Went, WENT, 12 <went@example.org>\r\n"
    expected = "Go, GO, 12 <went@example.org>\r\n"
    assert sv("apply", "-m", path, "--lemmatize", given=text).out == expected
    assert model.mark(text, lemmatize=True) == model.mark(text, stems=True) == expected
    assert model.mark("Walks", stems=None) == model.mark("Walks")
    assert model.terms("went")[0] == "go" == pickle.loads(pickle.dumps(model)).lemma("went")


def test_a_lemma_does_not_depend_on_the_other_words(model, gold):
    words = [f"zo{word}" for word in list(gold)[::40]]
    assert model.lemmas(words) == {word: model.lemma(word) for word in words}


def test_a_few_examples_change_few_stems(gold):
    words = list(gold)[:700]
    before = svtools.fit(words).stems(words)
    after = svtools.fit(words, lemmas=[(words[5], "zzz")]).stems(words)
    assert {word for word in words if before[word] != after[word]} == {words[5]}


def test_a_model_with_no_examples_names_the_remedy(world):
    plain = world / "words.model"
    assert sv("stem", "-m", plain, "--method", "lemma", given="a").refused(
        "words.model", "--lemmas"
    )
    assert sv("apply", "-m", plain, "--lemmatize", given="a").refused("--lemmas")
    assert sv("stem", "--method", "lemma", given="a\ta").refused("--language", status=2)
    assert sv("segment", "--lemmas", "@f", given="a", f="a\tb").refused("--save", status=2)
    with pytest.raises(svtools.SvtoolsError, match="no examples"):
        svtools.load(plain).lemma("walks")


def test_stem_word_takes_what_pystemmer_takes(model):
    assert model.stemWords(["", "went", b"went", b"\xff", "a\n"]) == [
        "",
        "go",
        b"go",
        b"\xff",
        "a\n",
    ]
    for wrong in (None, ["went"]):
        with pytest.raises(svtools.SvtoolsError, match="give a str"):
            model.stemWords([wrong])


def read(text, tmp_path):
    (tmp_path / "examples").write_text(text, "utf-8")
    return read_lemmas([Source(tmp_path / "examples")])


def conllu(*pairs):
    rows = (f"{n}\t{form}\t{lemma}" + "\t_" * 7 for n, (form, lemma) in enumerate(pairs, 1))
    return lines(["# sent_id = 1", *rows, ""])


@pytest.mark.parametrize(
    "text",
    [
        "went\tgo\ndogs\tdog\n",
        "went,go\ndogs,dog\n",
        "lemma\tform\ngo\twent\ndog\tdogs\n",
        "went\twend\nwent\tgo\nwent\tgo\ndogs\tdog\n",
        "go\twent\tV;PST\n\ndog\tdogs\tN;PL\n",
        "go,went,V;PST\ndog,dogs,N;PL\n",
        conllu(("went", "go"), ("dogs", "do#g"), ("um", "_")),
    ],
)
def test_each_form_of_examples(text, tmp_path):
    assert read(text, tmp_path) == {"went": "go", "dogs": "dog"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("went\ndogs\n", ":1: 'went' is not a form"),
        ("went\tV;PST\ndogs\tN;PL\n", "is not a form"),
        ("went\t12\ndogs\t7\n", "is not a form"),
        ("went\tgo\ndogs\tdog\ncats\n", ":3: "),
        (lines(f"w{n // 3}\tw{n}s" for n in range(60)), "lemmas may come first"),
    ],
)
def test_other_files_are_refused(text, message, tmp_path):
    with pytest.raises(svtools.SvtoolsError, match=message):
        read(text, tmp_path)


@given(st.dictionaries(WORDS, WORDS), WORDS)
def test_the_tables_give_what_a_dict_gives(lemmas, other):
    forms_of = {one: " ".join(f for f in lemmas if lemmas[f] == one) for one in lemmas.values()}
    forms, table = FormTable.of(forms_of), LineTable.of(lemmas)
    for form in (*lemmas, other):
        assert forms.lemma(form) == table.get(form) == lemmas.get(form)


def test_a_table_in_pages_loads_only_what_is_asked():
    entries, loaded = {f"w{n}": str(n) for n in range(10_000)}, []
    firsts, texts = zip(*LineTable.of(entries).pages(), strict=True)
    paged = PagedTable(firsts, lambda at: loaded.append(at) or LineTable(texts[at]))
    assert (paged["w9999"], paged.get("a"), paged.get("x"), loaded) == ("9999", None, None, [2])
    assert dict(paged) == entries and [text for _, text in paged.pages()] == list(texts)


def test_spellings_that_fold_alike_keep_their_own_lemmas():
    entries = {"Maße": "Maß", "Masse": "Masse", "Reden": "Rede", "reden": "reden"}
    examples = fold_examples(entries, str.lower, respelling_of("de"))
    assert examples.rivals == {
        "masse": {"Maße": "mass", "Masse": "masse"},
        "reden": {"reden": "reden", "Reden": "rede"},
    }
    forms = " ".join(examples.forms_of.values()).split()
    assert sorted(forms) == ["mass", "masse", "rede", "reden"]


@pytest.mark.parametrize(
    ("word", "lemma", "expected"),
    [("I", "il", "Il"), ("Went", "go", "Go"), ("WENT", "go", "GO"), ("iPods", "ipod", "iPod")],
)
def test_a_lemma_takes_the_capitals_of_its_word(word, lemma, expected):
    assert cased_like(word, lemma, "lower") == expected


@pytest.mark.parametrize(
    ("code", "written", "listed"),
    [
        ("de", "straße", "strasse"),
        ("fr", "cœur", "coeur"),
        ("en", "oﬃcial", "official"),
        ("ar", "الْكِتَابُ", "الكتاب"),
        ("ar", "\ufedb\ufe98\ufe8e\ufe8f", "كتاب"),
        ("he", "שָׁלוֹם", "שלום"),
        ("ro", "ţară", "țară"),
        ("sh", "људи", "ljudi"),
        ("el", "ἀγαθὸς", "αγαθός"),
    ],
)
def test_usual_spellings(code, written, listed):
    assert respelling_of(code)(written) == listed


@pytest.mark.parametrize(
    ("code", "word", "lemma"),
    [
        ("es", "haciéndoselo", "hacer"),
        ("es", "marla", None),
        ("it", "dirglielo", "dire"),
        ("pt", "fazê-lo", "fazer"),
    ],
)
def test_pronouns_on_a_verb(code, word, lemma):
    entries = {"haciendo": "hacer", "dire": "dire", "fazer": "fazer"}
    assert enclitics_of(code).lemma(word, entries.get) == lemma


def test_morphs_spell_the_word_as_it_was_given(language):
    taught = Taught({}, lemmas={"arbres": "arbre"}, respelling=respelling_of("fr"))
    words = dict.fromkeys([*list(language)[:700], "soeur", "soeurs", "arbre", "arbres"], 1)
    model = svtools.Segmenter(fit_segmenter(words, taught, finish=True))
    asked = ["sœurs", "l’arbre", "Qu'arbres", "lorsqu'il", "aujourd'hui"]
    found = model.segment(asked)
    assert ["".join(found[word]) for word in asked] == asked
    assert [found[word][0] for word in asked[1:4]] == ["l’", "Qu'", "lorsqu'"]
    assert len(found["sœurs"]) == len(model.morphs("soeurs"))
    assert set(model.stems(["l’arbre", "d'arbres", "arbres"]).values()) == {"arbre"}
    assert model.mark("d'arbres", lemmatize=True) == "d'arbre"
    assert model.terms("jusqu'arbre") == model.terms("arbre")


def test_compounds_are_cut_only_between_roots(tmp_path):
    tagged = (
        "arbeitsvertrages\tarbeit s ver trag es\tSTM SUF PRE STM SUF\nunklar\tun klar\tPRE STM\n"
    )
    result = sv("apply", "-s", "@seg", "--compounds", given="unklar arbeitsvertrages", seg=tagged)
    assert result.out == "unklar arbeits@@ vertrages"


def test_two_common_words_make_a_compound(model, path, language):
    first, second = [word for word, own in language.items() if len(own) == 1 and len(word) > 4][:2]
    word = f"{first}{second}ing"
    assert model.morphs(word, compounds=True) == (first, f"{second}ing")
    assert sv("segment", "-m", path, "--compounds", given=word).rows == [
        [word, f"{first} {second}ing"]
    ]
    assert model.morphs(f"{second}ing", compounds=True) == (f"{second}ing",)


def test_a_long_list_is_stemmed_in_parts(world, monkeypatch):
    whole = sv("stem", world / "seg.tsv").mapping
    for name, size in (("_MOST_AT_ONCE", 1000), ("_PART_WORDS", 1500), ("_SHARED_WORDS", 300)):
        monkeypatch.setattr(large_lists, name, size)
    parts = sv("stem", world / "seg.tsv").mapping
    assert list(parts) == list(whole) and pairwise_score(parts, whole).f1 > 0.9
