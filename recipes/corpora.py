"""Gold standards and lemmas from treebanks and other annotated corpora."""

import re
from collections import Counter
from collections.abc import Iterator

from recipes import gold
from recipes.building import Files
from recipes.gold import ARABIC, LATIN, Analysed, Counts, by_vote
from recipes.repositories import Repositories

Row = list[str]


def _treebank(name: str) -> str:
    return f"UniversalDependencies/UD_{name}"


def _conllu(sources: Repositories, name: str, *paths: str) -> Iterator[tuple[str, list[Row]]]:
    """Each written word, with the rows of its syntactic words."""
    lines = sources.lines(_treebank(name), *paths)
    rows = (line.split("\t") for line in lines if re.match(r"\d+(-\d+)?\t", line))
    for row in rows:
        first, _, last = row[0].partition("-")
        yield row[1], [next(rows) for _ in range(int(last) - int(first) + 1)] if last else [row]


def yupik(sources: Repositories) -> Analysed:
    words = _conllu(sources, "Yupik-SLI", "ess_sli-ud-test.conllu")
    return by_vote(((word, [row[1] for row in rows]) for word, rows in words), LATIN)


def hebrew(sources: Repositories) -> Analysed:
    paths = (f"he_iahltwiki-ud-{part}.conllu" for part in ("dev", "test"))
    words = _conllu(sources, "Hebrew-IAHLTwiki", *paths)
    tokens = ((word, [row[1] for row in rows]) for word, rows in words)
    return by_vote(tokens, "א-ת", gold.frequencies("he"))


def korean(sources: Repositories) -> Analysed:
    """A lemma, or else the OrigLemma in its last column, is its morphs with + between them."""

    def morphs(row: Row) -> list[str]:
        original = re.search(r"(?:^|\|)OrigLemma=([^|]*)", row[9])
        return (original[1] if original else row[2]).split("+")

    words = _conllu(sources, "Korean-Kaist", *(f"ko_kaist-ud-{p}.conllu" for p in ("dev", "test")))
    tokens = ((word, morphs(rows[0])) for word, rows in words)
    return by_vote(tokens, "가-힣", gold.subtitles(sources, "ko", "50k"))


def _arabic(sources: Repositories, dialect: str, *lists: Counts) -> Analysed:
    lines = sources.lines("qcri/dialectal_arabic_resources", f"seg_plus_pos_{dialect}.txt")
    rows = (line.split("\t") for line in lines[1:])
    return by_vote(((row[4], row[5].split("+")) for row in rows), ARABIC, *lists)


def levantine_arabic(sources: Repositories) -> Analysed:
    return _arabic(sources, "lev")


def egyptian_arabic(sources: Repositories) -> Analysed:
    return _arabic(sources, "egy", gold.frequencies("ar"))


def biblical_hebrew(sources: Repositories) -> Analysed:
    """Pointed text without cantillation. Aramaic words and unpointed ketiv forms are left out."""
    name = "openscriptures/morphhb"
    books = [p for p in sources.names(name, "wlc/") if p.endswith(".xml") and "VerseMap" not in p]
    text = "".join(sources.read(name, path).decode() for path in books)
    written = re.findall('<w [^>]*morph="H[^>]*>([^<]*)</w>', text)
    words = (re.sub("[\u0591-\u05af\u05bd]", "", word) for word in written)
    tokens = ((w.replace("/", ""), w.split("/")) for w in words if re.search("[\u05b0-\u05bc]", w))
    return by_vote(tokens, "א-ת\u05b0-\u05bc\u05c1\u05c2")


def burmese(sources: Repositories) -> Analysed:
    """The corpus joins the tagged parts of a compound with |."""
    paths = (f"corpus-draft-ver-1.0/data/parta{letter}" for letter in "abcdefghijk")
    words = " ".join(sources.lines("ye-kyaw-thu/myPOS", *paths)).split()
    analyses = ([part.rsplit("/", 1)[0] for part in word.split("|")] for word in words)
    return by_vote((("".join(one), one) for one in analyses), "\u1000-\u103f\u104c-\u104f")


def khmer(sources: Repositories) -> Analysed:
    """The corpus marks compounds with _, prefixes with ~ and suffixes with ^."""
    paths = (f"corpus-draft-ver-1.0/data/{p}" for p in ("after-replace/train.all", "OPEN-TEST"))
    words = " ".join(sources.lines("ye-kyaw-thu/khPOS", *paths)).split()
    analyses = (re.split("[_~^]", word.rsplit("/", 1)[0]) for word in words)
    return by_vote((("".join(one), one) for one in analyses), "\u1780-\u17d2")


def lemmas(language: str, treebank: str, sources: Repositories) -> Files:
    """Each word's commonest lemma, in lower case, without names, numerals and typing errors."""

    def lower(text: str) -> str:
        return (text.replace("I", "ı").replace("İ", "i") if language == "tr" else text).lower()

    is_wanted = re.compile(r"(dev|test)\.conllu$|tr_imst-ud-train").search
    seen: dict[str, Counter[str]] = {}
    paths = filter(is_wanted, sources.names(_treebank(treebank)))
    for word, (head, *_) in _conllu(sources, treebank, *paths):
        _, _, lemma, tag, _, features, *_ = head
        is_common = word.isalpha() and tag not in ("PROPN", "X", "NUM")
        if is_common and lemma != "_" and "Typo" not in features:
            joint = "_" if language == "nl" else "#"
            seen.setdefault(lower(word), Counter())[lower(lemma).replace(joint, "")] += 1
    found = {word: own.most_common(1)[0][0] for word, own in seen.items() if gold.is_word(word)}
    return {
        "lemmas.tsv": gold.table(sorted(found.items())),
        "words.tsv": gold.list_text(gold.commonest(language, 100_000, r"[^\W\d_]+"), found),
    }
