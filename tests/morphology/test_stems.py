import random
import re
from collections import defaultdict
from dataclasses import replace

import pytest
import toy
from running import lines, sv

import svtools
from svtools.languages.sources import language_list
from svtools.morphology.apostrophes import apostrophe_use, base_of
from svtools.morphology.stems.alternations import Alternations, find_alternations
from svtools.morphology.stems.repair import repair_stems
from svtools.morphology.stems.spelling import StemSpelling

INFLECTIONS = ("s", "ed", "ing")


def segmentation(analyses):
    return lines(f"{text.replace(' ', '')}\t{text}" for text in analyses)


def mirrored(gold):
    return {w[::-1]: tuple(m[::-1] for m in reversed(morphs)) for w, morphs in gold.items()}


def true_roles(morphs):
    prefixes = int(morphs[0] in ("un", "re"))
    return ["PRE"] * prefixes + ["STM"] + ["SUF"] * (len(morphs) - prefixes - 1)


@pytest.fixture(scope="module")
def english():
    """A shorter list than that of the ready-made model."""
    counts = {word: int(n) for word, n in sv("words", "--language", "en", "--top", 25_000).rows}
    return svtools.fit(counts)


@pytest.mark.parametrize(
    "forms",
    [
        "report reports reported reporting",
        "hope hopes hoped hoping",
        "run runs running",
        "stop stops stopped stopping",
        "city cities",
        "carry carries carried carrying",
        "add adds added",
        "bookmark bookmarks bookmarked bookmarking",
    ],
)
@pytest.mark.slow
def test_the_forms_of_a_word_share_a_stem(forms, english):
    assert len(set(english.stems(forms.split()).values())) == 1


@pytest.mark.parametrize(
    "words",
    [
        "report transport port",
        "kind unkind",
        "class classroom room",
        "week weekend weekday",
        "book bookstore bookshop",
        "ad added",
    ],
)
def test_derived_words_and_compounds_stay_apart(words, english):
    assert len(set(english.stems(words.split()).values())) == len(words.split())


def test_strength(english):
    words = list(sv("words", "--language", "en", "--top", 3000).mapping)
    light, usual, strong = (len(set(english.stems(words, s).values())) for s in (-1, 0, 1))
    assert light > usual > strong


def test_a_change_must_be_regular_to_be_undone():
    bases = [f"{a}{b}ta" for a in "kmsd" for b in "io"]
    keys = {f"{base}p": f"{base}p" for base in bases} | {f"{base}bı": f"{base}b" for base in bases}
    keys |= {"gelep": "gelep", "gelezı": "gelez"}
    found = find_alternations(keys)
    assert (found.key_of("kitabı", "kitab"), found.key_of("gelezı", "gelez")) == ("kitap", "gelez")


def test_a_few_words_are_stemmed_by_their_roles():
    given = segmentation(["report s", "report ed", "report ing"])
    assert set(sv("stem", given=given).mapping.values()) == {"report"}


def test_a_tagged_file_has_named_its_stems():
    assert sv("stem", given="1 un/PRE + do/STM + ing/SUF\n").mapping == {"undoing": "do"}


def test_a_prefixing_language_loses_its_prefixes(language):
    stems = sv("stem", given=toy.gold_text(mirrored(language))).mapping
    assert {stems[word] for word in ("klaw", "sklaw", "deklaw", "gniklaw")} == {"klaw"}


def test_stems_are_the_same_by_every_way(world, language):
    stems = sv("stem", world / "seg.tsv").mapping
    assert sv("stem", "-m", world / "words.model", world / "words.tsv").mapping == stems
    assert svtools.load(world / "words.model").stems(language) == stems
    for lexicon in (("-s", world / "seg.tsv"), ("-m", world / "words.model")):
        found = sv("apply", *lexicon, "--stems", given=" ".join(stems)).out
        assert found.split() == list(stems.values())


@pytest.mark.parametrize("command", ["stem", "tag"])
def test_with_a_model_a_word_is_answered_alone(command, world):
    words = [*toy.analyses(12, seed=5), "x", "日本", "Walking", "a b"]

    def answers(chosen):
        options = ["-m", world / "words.model", "--format", "words"]
        return sv(command, *options, given=lines(chosen)).rows

    together = answers(words)
    assert answers(words[::-1]) == together[::-1]
    assert [answers([word])[0] for word in words[::-25]] == together[::-25]


@pytest.mark.slow
def test_an_unlisted_word_gets_the_stem_of_its_relatives(language):
    unlisted = [w for w, m in language.items() if len(m) == 2 and m[1] in INFLECTIONS][::9]
    listed = {word: morphs for word, morphs in language.items() if word not in unlisted}
    stems = svtools.fit(list(listed)).stems(language)
    same = [stems[w] == stems[language[w][0]] for w in unlisted if language[w][0] in listed]
    assert sum(same) > 0.95 * len(same) > 20


def test_rules_for_search_engines():
    given = segmentation(["walk s", "#tag s", "a,b s", "a=>b s", "c# s", "l'eau s", "talk"])

    def rules(form):
        result = sv("stem", "--output-format", form, given=given)
        return result.out.splitlines(), result.err

    found, err = rules("elasticsearch")
    assert found == ["walks => walk", "c#s => c#", "l'eaus => l'eau", "talk => talk"]
    assert "left out 3 word(s), such as '#tags'" in err
    found, err = rules("solr")
    assert found[:3] == ["walks\twalk", "a,bs\ta,b", "a=>bs\ta=>b"] and "left out 1" in err


def test_roles_need_no_labels_and_favour_no_side(language):
    found = sv("tag", given=toy.gold_text(language)).rows
    assert sum(r.split() == true_roles(language[w]) for w, _, r in found) > 0.97 * len(found)
    backwards = sv("tag", given=toy.gold_text(mirrored(language))).rows
    swapped = {"PRE": "SUF", "STM": "STM", "SUF": "PRE"}
    assert [[swapped[r] for r in row[2].split()][::-1] for row in backwards] == [
        row[2].split() for row in found
    ]


def test_a_compound_has_several_stems_and_every_word_has_one(language):
    odd = segmentation(["walk talk er s", "s ing", "un re", "ed ed ed", "walk - talk"])
    roles = {w: r for w, _, r in sv("tag", given=toy.gold_text(language) + odd).rows}
    assert (roles["walktalkers"], roles["walk-talk"]) == ("STM STM SUF SUF", "STM SUF STM")
    assert all("STM" in found and "PRE SUF" not in found for found in roles.values())


@pytest.mark.slow
def test_roles_in_gold_are_learned_from(language, world, tmp_path):
    with_ment = [word for word, morphs in language.items() if morphs[1:] == ("ment",)]
    labelled = random.Random(0).sample(with_ment, 15)
    gold = lines(f"{word}\t{' '.join(language[word])}\tSTM STM" for word in labelled)
    rows = sv("tag", "-g", "@gold", given=toy.gold_text(language), gold=gold).rows
    assert {roles for word, _, roles in rows if word in with_ment} == {"STM STM"}
    sv("segment", "-g", "@gold", "--save", tmp_path / "model", world / "words.tsv", gold=gold)
    assert svtools.load(tmp_path / "model").roles(["walkment"]) == {"walkment": ("STM", "STM")}
    assert sv("tag", "-g", "@gold", given="a\ta\n", gold="a\ta\n").refused("no line gives roles")


def test_whatever_reads_a_segmentation_takes_roles(world):
    tagged = sv("tag", world / "seg.tsv").out
    assert sv("tag", given=tagged).out == tagged
    for command in ("stem", "inventory", "morphs"):
        assert sv(command, given=tagged).out == sv(command, world / "seg.tsv").out
    assert sv("tag", given="undo\tun do\tSTM\n").refused("input:1:", "2 morph(s) but 1 role(s)")


def test_the_inventory_counts_words_and_stems(language):
    words, stems = defaultdict(int), defaultdict(set)
    tagged = ""
    for word, morphs in language.items():
        roles = true_roles(morphs)
        tagged += f"{word}\t{' '.join(morphs)}\t{' '.join(roles)}\n"
        for key in zip(morphs, roles, strict=True):
            words[key] += 1
            stems[key].add(morphs[roles.index("STM")])
    header, *rows = sv("inventory", "--examples", 2, given=tagged).rows
    assert header == ["affix", "role", "words", "stems", "examples"]
    assert {(a, role): (int(n), int(s)) for a, role, n, s, _ in rows} == {
        key: (words[key], len(stems[key])) for key in words if key[1] != "STM"
    }
    assert ["ing", "walking, talking"] in [[row[0], row[4]] for row in rows]


def test_paradigms():
    verbs = [f"{s} {e}".strip() for s in ("walk", "talk", "jump") for e in ("", *INFLECTIONS)]
    others = [f"{s} {e}".strip() for s in ("kind", "dark", "mild") for e in ("", "ly", "er")]
    assert sv("inventory", "--paradigms", given=segmentation(verbs + others)).rows[1:] == [
        ["Ø ed ing s", "SUF", "3", "walk, talk, jump"],
        ["Ø er ly", "SUF", "3", "kind, dark, mild"],
    ]
    assert "lower --min-stems" in sv("inventory", given=segmentation(verbs[:4])).err


def test_the_python_api_gives_what_the_commands_give(world):
    model, option = svtools.load(world / "words.model"), ("-m", world / "words.model")
    text = "Korbuking,  we WALKED\r\n@@ x"
    assert model.mark(text) == sv("apply", *option, given=text).out
    assert model.mark(text, stems=True) == sv("apply", *option, "--stems", given=text).out
    prob = sv("segment", *option, "--scores", given="rewalks").column("prob")
    assert model.probabilities(["rewalks"]) == {"rewalks": dict(enumerate(prob[1:-1], 1))}
    suggested = sv("segment", *option, "--suggest", 5, world / "words.tsv").mapping
    assert {word: " ".join(morphs) for word, morphs in model.suggest(5).items()} == suggested
    with pytest.raises(svtools.SvtoolsError, match="strength"):
        model.stems(["walks"], 2)
    with pytest.raises(svtools.SvtoolsError, match="roles of 'undo'"):
        svtools.fit(["undo"], {"undo": ["un", "do"]}, roles={"undo": ["PRE"]})


def test_a_paradigms_examples_are_common_in_every_form():
    rows = ["in", "year", "year s", "day", "day s", "in s"]
    seg = "".join(
        f"{row.replace(' ', '')}\t{row}\t{'STM SUF' if ' ' in row else 'STM'}\n" for row in rows
    )
    assert sv("inventory", "--paradigms", given=seg).out.endswith("\t3\tyear, day, in\n")


YEARS = [f"19{n}'{ending}" for n in range(20, 40) for ending in ("de", "den")]


def test_no_cut_or_stem_divides_a_number(language):
    model, words = (
        svtools.fit([*list(language)[:600], *YEARS]),
        [*YEARS, "1955'de", "x2000s", "3.14s"],
    )
    for word, morphs in model.segment(words).items():
        number = re.search(r"[\d.]+", word)[0]
        assert any(number in morph for morph in morphs)
        assert number in model.stemWord(word) or not re.search(r"\d", model.stemWord(word))
    assert model.stemWords(["1921'de", "1955'den"]) == ["1921", "1955"]


@pytest.mark.parametrize(
    ("word", "stem", "repaired"),
    [
        ("1921'de", "192", "1921"),
        ("1921'de", "1922", "1921"),
        ("ku2000", "00", "2000"),
        ("tesla'ya", "tesla'", "tesla"),
        ("Tesla'nın", "Tesla'n", "Tesla"),
        ("Cities", "city", "City"),
        ("STORIES", "story", "STORY"),
        ("l'écoles", "l'école", "l'école"),
        ("mp3s", "mp3", "mp3"),
    ],
)
def test_plain_errors_in_stems_are_repaired(word, stem, repaired):
    assert repair_stems({word: stem}, "unknown", lambda words: {}) == {word: repaired}


def test_a_respelled_stem_keeps_its_capitals(english):
    assert english.mark("Walked Cities STORIES", stems=True) == "Walk City STORY"
    assert english.stemWord("Cities") == "City"


def test_an_apostrophe_goes_with_its_clitic_and_a_hyphen_stands_alone(english):
    words = ["Luther's", "Wittenberg's", "zorblat's", "teacher’s"]
    assert {morphs[-1][1:] for morphs in english.segment(words).values()} == {"s"}
    assert english.morphs("walk-talk") == ("walk", "-", "talk")


def test_a_stem_is_its_own_stem():
    keys = {"fiets": "fiets", "kinder": "kinder", "evlerde": "evler", "evler": "ev", "ev": "ev"}
    spelling = StemSpelling("lower", False, Alternations(keys, {}, {}), {})
    assert spelling.oriented_stem("evlerde", "evler") == "ev"
    assert spelling.stem("kinderfiets", (), "kinderfiets", "kinderfiet") == "kinderfiets"
    assert replace(spelling, follows_chains=False).oriented_stem("evlerde", "evler") == "evler"


@pytest.mark.parametrize(
    ("code", "word", "base"),
    [
        ("fr", "l'école", "école"),
        ("it", "dell'arte", "arte"),
        ("tr", "ay'daki", "ay"),
        ("uk", "п'ять", None),
    ],
)
@pytest.mark.slow
def test_the_use_of_apostrophes_is_told_from_the_list(code, word, base):
    span = base_of(word, apostrophe_use(language_list(code)))
    assert (span and word[slice(*span)]) == base
