"""Hypothesis strategies for linguists' files: sound ones with odd content, and damaged ones."""

import csv
import io
import re
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from hypothesis import strategies as st


class Word(NamedTuple):
    text: str
    morphs: tuple[str, ...] = ()
    glosses: tuple[str, ...] = ()


ODD = [
    "ŋaʔa", "e\u0301", "\u0301", "İß", "א", "😀", "7", "-", "=", "~", ".", "?!", "'", '"', ",", ";",
    "|", "\\", "\\t", "<b>", "&amp;", "]]>", "_", "#", "***", "Ø", "[x]", " ", "\xa0", "\u200d",
    "\u2028", "\x85", "\ufeff", "@@",
]  # fmt: skip
STEMS = ["dog", "cat", "walk", "jump", "Zebu", "the"]
SUFFIXES = {"-s": "PL", "-ed": "PST", "=ka": "TOP"}
odd_text = st.lists(st.sampled_from(ODD + STEMS), min_size=1, max_size=3).map("".join)
plain_or_odd = st.one_of(*[st.sampled_from(STEMS)] * 3, odd_text)


@st.composite
def words(draw, depth):
    """`depth` is 0 for a bare word, 1 for one with morphs, and 2 for one with glosses too."""
    stem, suffixes = draw(plain_or_odd), draw(st.lists(st.sampled_from(list(SUFFIXES)), max_size=2))
    text = stem + "".join(suffix[1:] for suffix in suffixes) + draw(st.sampled_from(["", "", "."]))
    glosses = (draw(plain_or_odd), *(suffix[0] + SUFFIXES[suffix] for suffix in suffixes))
    depth = draw(st.sampled_from([depth] * 5 + [0, 1]))
    return Word(text, (stem, *suffixes) * (depth > 0), glosses * (depth > 1))


sentence = st.integers(0, 2).flatmap(lambda depth: st.lists(words(depth), min_size=1, max_size=4))
sentences = st.lists(st.tuples(sentence, odd_text), min_size=1, max_size=3)
"""Each with a translation."""


def text_of(own):
    return " ".join(word.text for word in own)


@st.composite
def toolbox(draw):
    markers = draw(st.sampled_from([("t", "m", "g"), ("tx", "mb", "ge")]))
    joint, is_lined_up = draw(st.sampled_from(["", " "])), draw(st.booleans())
    lines = ["\\_sh v3.0  400  Text", ""] * draw(st.booleans())
    for number, (own, translation) in enumerate(draw(sentences)):
        columns = [(w.text, joint.join(w.morphs), joint.join(w.glosses)) for w in own]
        if is_lined_up:
            columns = [[cell.ljust(max(map(len, cells))) for cell in cells] for cells in columns]
        rows = (" ".join(row).rstrip() for row in zip(*columns, strict=True))
        keeps_empty = draw(st.booleans())
        lines.append(f"\\ref {number}")
        lines += [
            f"\\{m} {row}" for m, row in zip(markers, rows, strict=True) if row or keeps_empty
        ]
        lines += [f"\\ft {translation}", *["and  more"] * draw(st.booleans()), ""]
    return "\n".join(lines)


@st.composite
def conllu(draw):
    lines = []
    for number, (own, translation) in enumerate(draw(sentences)):
        lines += [f"# sent_id = {number}", f"# text = {text_of(own)}", f"# text_en = {translation}"]
        joined = draw(st.integers(0, 5))
        for at, word in enumerate(own, 1):
            if at == joined < len(own):
                lines.append(f"{at}-{at + 1}\t{word.text}{own[at].text}" + "\t_" * 8)
            misc = {"MSeg": "".join(word.morphs), "MGloss": "".join(word.glosses)}
            misc |= draw(st.sampled_from([{}, {}, {"SpaceAfter": "No"}, {"Gloss": "whole"}]))
            cell = "|".join(f"{name}={value}" for name, value in misc.items() if value) or "_"
            lemma = word.morphs[0] if word.morphs else "_"
            lines.append(f"{at}\t{word.text}\t{lemma}\tX\t_\t_\t0\troot\t_\t{cell}")
        lines.append("")
    return "\n".join([*lines, ""])


@st.composite
def cldf(draw):
    separator = draw(st.sampled_from(["\t", "\\t", " "]))
    optional = draw(st.sets(st.sampled_from(["Analyzed_Word", "Gloss", "Comment"]), max_size=2))
    names = ["ID", "Primary_Text", "Analyzed_Word", "Gloss", "Translated_Text", "Comment"]
    writer = csv.DictWriter(
        out := io.StringIO(),
        [name for name in names if name not in optional],
        extrasaction="ignore",
        lineterminator="\n",
        quoting=draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
    )
    writer.writeheader()
    for number, (own, translation) in enumerate(draw(sentences)):
        lists = [["".join(word[at]) for word in own] for at in (1, 2)]
        morphs, glosses = (separator.join(entries) * any(entries) for entries in lists)
        comment = draw(st.sampled_from(["", translation, "two\nlines"]))
        cells = [number, text_of(own), morphs, glosses, translation, comment]
        writer.writerow(dict(zip(names, cells, strict=True)))
    return out.getvalue()


def element(tag, *children, **attributes):
    start = " ".join([tag, *(f"{name}={quoteattr(str(v))}" for name, v in attributes.items())])
    inside = "\n".join(filter(None, children))
    if "<" in inside:
        inside = f"\n{inside}\n"
    return f"<{start}>{inside}</{tag}>" if inside else f"<{start}/>"


def document(root):
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}\n'


@st.composite
def flex(draw):
    def item(kind, text, language="xx"):
        return element("item", escape(text), type=kind, lang=language)

    def morph(word, at):
        glosses = (item("gls", gloss.lstrip("-="), "en") for gloss in word.glosses[at : at + 1])
        kind = {"-": "suffix", "=": "enclitic"}[word.morphs[at][0]] if at else "stem"
        return element("morph", item("txt", word.morphs[at]), *glosses, type=kind)

    def as_element(word):
        morphs = [morph(word, at) for at in range(len(word.morphs))]
        analysis = element("morphemes", *morphs) if morphs or draw(st.booleans()) else ""
        whole = item("gls", "whole", "en") * draw(st.booleans())
        return element("word", item("txt", word.text), analysis, whole)

    phrases = []
    for own, translation in draw(sentences):
        has_text, has_words = draw(st.sampled_from([(1, 1), (0, 1), (0, 1), (1, 0)]))
        inner = element("words", *map(as_element, own * has_words)) * draw(
            st.sampled_from([1, has_words])
        )
        text = item("txt", text_of(own)) * has_text
        phrases.append(element("phrase", text, inner, item("gls", translation, "en")))
    paragraphs = element("paragraphs", element("paragraph", element("phrases", *phrases)))
    return document(element("document", element("interlinear-text", paragraphs), version=2))


@st.composite
def elan(draw):
    tiers = {"tx": [], "ft": [], "wd": [], "mb": [], "ge": []}

    def add(tier, value, tag="REF_ANNOTATION", **links):
        name = f"a{sum(map(len, tiers.values())) + 1}"
        inner = element(
            tag, element("ANNOTATION_VALUE", escape(value)), ANNOTATION_ID=name, **links
        )
        tiers[tier].append(element("ANNOTATION", inner))
        return name

    def below(tier, parent, values):
        names = []
        for value in values:
            previous = {"PREVIOUS_ANNOTATION": names[-1]} if names else {}
            names.append(add(tier, value, ANNOTATION_REF=parent, **previous))
        return names

    drawn = draw(sentences)
    for number, (own, translation) in enumerate(drawn):
        slots = {f"TIME_SLOT_REF{n}": f"ts{2 * number + n}" for n in (1, 2)}
        below("ft", top := add("tx", text_of(own), "ALIGNABLE_ANNOTATION", **slots), [translation])
        own = own * draw(st.sampled_from([1, 1, 1, 0]))
        for name, word in zip(below("wd", top, [word.text for word in own]), own, strict=True):
            for morph, gloss in zip(below("mb", name, word.morphs), word.glosses, strict=False):
                below("ge", morph, [gloss])
    kinds = {
        "ft": ("same", "tx"),
        "wd": ("parts", "tx"),
        "mb": ("parts", "wd"),
        "ge": ("same", "mb"),
    }
    lower = [
        element("TIER", *tiers[name], TIER_ID=name, LINGUISTIC_TYPE_REF=kind, PARENT_REF=parent)
        for name, (kind, parent) in list(kinds.items())[: draw(st.sampled_from([4, 4, 4, 3, 2, 0]))]
    ]
    slots = (
        element("TIME_SLOT", TIME_SLOT_ID=f"ts{n}", TIME_VALUE=500 * n)
        for n in range(1, 2 * len(drawn) + 1)
    )
    last = element("PROPERTY", str(sum(map(len, tiers.values()))), NAME="lastUsedAnnotationId")
    types = (
        element(
            "LINGUISTIC_TYPE", LINGUISTIC_TYPE_ID=name, TIME_ALIGNABLE="false", CONSTRAINTS=rule
        )
        for name, rule in {"same": "Symbolic_Association", "parts": "Symbolic_Subdivision"}.items()
    )
    children = (
        element("HEADER", last, TIME_UNITS="milliseconds"),
        element("TIME_ORDER", *slots),
        element("TIER", *tiers["tx"], TIER_ID="tx", LINGUISTIC_TYPE_REF="timed"),
        *lower,
        element("LINGUISTIC_TYPE", LINGUISTIC_TYPE_ID="timed", TIME_ALIGNABLE="true"),
        *types,
    )
    return document(element("ANNOTATION_DOCUMENT", *children, FORMAT="3.0", VERSION="3.0"))


@st.composite
def lift(draw):
    def form(text, tag="form", language="xx"):
        return element(tag, element("text", escape(text)), lang=language)

    entries = []
    for number in range(draw(st.integers(1, 4))):
        kind = draw(st.sampled_from(["stem", "suffix", "enclitic", "circumfix", "phrase"]))
        variant = element("trait", name="variant-type", value="dialect")
        children = (
            element("lexical-unit", form(draw(plain_or_odd))),
            element("trait", name="morph-type", value=kind),
            element("variant", form(draw(plain_or_odd))) * draw(st.booleans()),
            element("relation", variant, ref=draw(st.integers(0, 4))) * draw(st.booleans()),
            element("sense", form(draw(plain_or_odd), "gloss", "en")) * draw(st.booleans()),
        )
        entries.append(element("entry", *children, id=number, order=draw(st.sampled_from("01x"))))
    return document(element("lift", *entries, version="0.13"))


@st.composite
def lemma_table(draw):
    header, row = draw(
        st.sampled_from(
            [
                ("", "{form}\t{lemma}"),
                ("", "{lemma}\t{form}\tN;PL"),
                ("form,lemma\n", "{form},{lemma}"),
                ("Lemma;Form;Note\n", '"{lemma}";"{form}";x'),
            ]
        )
    )
    lemmas = draw(st.lists(plain_or_odd, min_size=1, max_size=5))
    return header + "".join(row.format(form=f"{lemma}s", lemma=lemma) + "\n" for lemma in lemmas)


_TOKEN = re.compile(r"(\w+|\W)")
_INSERTED = [*ODD, "", "\n", "\n\n", "\r", "\t", "\0", "\x0c", "<", "/", "0", "99999999999", "a1"]


@st.composite
def damaged(draw, text):
    """The text with a few lines or tokens lost, repeated, moved or replaced, or cut off."""
    for _ in range(draw(st.integers(1, 3))):
        by_line = draw(st.booleans())
        parts = (text.splitlines(keepends=True) if by_line else _TOKEN.findall(text)) or [""]
        at, other = (draw(st.integers(0, len(parts) - 1)) for _ in range(2))
        stop = at + draw(st.sampled_from([1, 1, 1, 2, 3, 5]))
        match draw(st.sampled_from(["lose", "repeat", "move", "copy", "insert", "insert", "cut"])):
            case "lose":
                del parts[at:stop]
            case "repeat":
                parts[at:stop] *= 2
            case "move":
                parts.insert(other, parts.pop(at))
            case "copy":
                parts[at] = parts[other]
            case "insert":
                parts.insert(at, draw(st.sampled_from(_INSERTED)))
            case "cut":
                del parts[stop:]
        text = "".join(parts)
    return text


@st.composite
def saved(draw, texts):
    """A file as some program may have saved it, and its encoding. Half of them are damaged."""
    text = draw(texts)
    if draw(st.booleans()):
        text = draw(damaged(text))
    text = text.replace("\n", draw(st.sampled_from(["\n", "\n", "\r\n", "\r"])))
    encoding = draw(st.sampled_from(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))
    return text.encode(encoding), "utf-16" if encoding == "utf-16" else "utf-8"
