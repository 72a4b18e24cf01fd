"""Every recipe, by the folder that it makes."""

from collections.abc import Callable, Mapping
from functools import partial

from recipes import corpora, dictionaries, evaluation_sets, field_texts, gold, shared_tasks, texts
from recipes.building import Files, Recipe
from recipes.descriptions import LANGUAGES
from recipes.field_texts import GLOSSING, glossing_path
from recipes.repositories import Repositories
from recipes.shared_tasks import CHALLENGE, SIGMORPHON, challenge_path

_SPLIT_IN_TWO: dict[str, Callable[[Repositories], gold.Analysed]] = {
    "apc": corpora.levantine_arabic,
    "arp": field_texts.arapaho,
    "arz": corpora.egyptian_arabic,
    "azd": field_texts.mexicanero,
    "ess": corpora.yupik,
    "hbo": corpora.biblical_hebrew,
    "hch": field_texts.wixarika,
    "heb": corpora.hebrew,
    "khm": corpora.khmer,
    "kor": corpora.korean,
    "lez": field_texts.lezgi,
    "mya": corpora.burmese,
    "nhn": field_texts.nahuatl,
    "ntu": field_texts.natugu,
    "ots": field_texts.otomi,
    "quc": field_texts.kiche,
    "tau": field_texts.upper_tanana,
    "trg": field_texts.lishan_didan,
}
_TREEBANKS = {
    "eng": ("en", "English-EWT"),
    "fin": ("fi", "Finnish-TDT"),
    "tur": ("tr", "Turkish-IMST"),
    "ces": ("cs", "Czech-PUD"),
    "rus": ("ru", "Russian-GSD"),
    "deu": ("de", "German-GSD"),
    "spa": ("es", "Spanish-GSD"),
    "ind": ("id", "Indonesian-GSD"),
    "ell": ("el", "Greek-GUD"),
    "nld": ("nl", "Dutch-Alpino"),
}
_GLOSSED = {"ddo": "Tsez", "lez": "Lezgi", "ntu": "Natugu"}
_QUESTIONS = {
    "am": ("semantic-systems/amharic-qa", "AmQA_Dataset.json"),
    **{c: ("google-deepmind/xquad", f"xquad.{c}.json") for c in ("ar", "de", "en", "ru", "tr")},
}
_NATIVE = {
    "goldstd_trainset.segmentation.eng": (CHALLENGE, challenge_path("eng", "trainset")),
    "goldstd_trainset.segmentation.fin": (CHALLENGE, challenge_path("fin", "trainset")),
    "ces.word.dev.tsv": (SIGMORPHON, "data/ces.word.dev.tsv"),
    "eng.word.dev.tsv": (SIGMORPHON, "data/eng.word.dev.tsv"),
    "mon.word.train.tsv": (SIGMORPHON, "data/surprise/mon.word.train.tsv"),
    "mon.word.dev.tsv": (SIGMORPHON, "data/surprise/mon.word.dev.tsv"),
    "lez-interlinear.igt": (GLOSSING, glossing_path("Lezgi", "lez", "train")),
    "ml_50k.txt": dictionaries.MALAYALAM_LIST,
    "tur_100k.txt": shared_tasks.TURKISH_LIST,
}
_FIELDWORK = {
    "apalai.flextext": ("fmatter/cldflex", "tests/data/apalai.flextext"),
    "apalai.lift": ("fmatter/cldflex", "tests/data/apalai.lift"),
    "tuwari.xml": ("sylvainloiseau/interlineaR", "inst/exampleData/tuwariInterlinear.xml"),
    "tuwari.lift": ("sylvainloiseau/interlineaR", "inst/exampleData/tuwariDictionary.lift"),
    "kakabe.txt": ("sylvainloiseau/interlineaR", "inst/exampleData/kakabe.txt"),
    "kalamang.flextext": ("dictionaria/kalamang", "raw/glosses.flextext"),
    "kalamang.csv": ("dictionaria/kalamang", "cldf/examples.csv"),
    "daakaka.sfm": ("dictionaria/daakaka", "raw/examples.sfm"),
    "qiang.csv": ("cldf-datasets/lapollaqiang", "cldf/examples.csv"),
    "axiska.txt": ("acoli-repo/LLODifier", "toolbox/samples/017_AxiskaAndasbatir280914NIA_A01.txt"),
    "pemon.db": ("fmatter/unboxer", "tests/data/pem_txt_sb.db"),
    "stray-bytes.txt": ("cidles/poio-api", "example_data/toolbox.txt"),
    "turkish.eaf": ("cidles/poio-api", "example_data/turkish.eaf"),
    "aingae.eaf": ("BrownCLPS/LingView", "data/elan_files/20170804_kuke_chiste_FACQ.eaf"),
    "sanzhi.eaf": ("Multi-CAST/mcsanzhi", "cldf/media/mc_sanzhi_bazhuk.eaf"),
}


def _copied(places: Mapping[str, tuple[str, str]], sources: Repositories) -> Files:
    """Files exactly as their authors publish them."""
    return {name: sources.read(*place) for name, place in places.items()}


def _glossed(code: str, sources: Repositories) -> Files:
    paths = {part: glossing_path(_GLOSSED[code], code, part) for part in ("train", "dev", "test")}
    return {f"{part}.igt": sources.read(GLOSSING, path) for part, path in paths.items()}


def _split(code: str, sources: Repositories) -> Files:
    return gold.split(_SPLIT_IN_TWO[code](sources))


RECIPES: dict[str, Recipe] = {
    ".": lambda _: {"languages.tsv": gold.table(LANGUAGES)},
    "eng": shared_tasks.english,
    "fin": shared_tasks.finnish,
    "tur": shared_tasks.turkish,
    "ces": shared_tasks.czech,
    "eng-text": shared_tasks.english_text,
    "ces-text": shared_tasks.czech_text,
    "rus": dictionaries.russian,
    "zul": dictionaries.zulu,
    "mal": dictionaries.malayalam,
    "bam": dictionaries.bambara,
    "deu": dictionaries.german,
    "epo": dictionaries.esperanto,
    "fas": dictionaries.persian,
    "guj": dictionaries.gujarati,
    "see": dictionaries.seneca,
    "ukr": dictionaries.ukrainian,
    **{code: partial(_split, code) for code in _SPLIT_IN_TWO},
    **{f"lemmas/{code}": partial(corpora.lemmas, *own) for code, own in _TREEBANKS.items()},
    **{f"glossed/{code}": partial(_glossed, code) for code in _GLOSSED},
    **{
        f"retrieval/{code}": partial(evaluation_sets.retrieval, *own)
        for code, own in _QUESTIONS.items()
    },
    "compounds": evaluation_sets.compounds,
    "morphscore": evaluation_sets.morphscore,
    "text": texts.texts,
    "native": partial(_copied, _NATIVE),
    "fieldwork": partial(_copied, _FIELDWORK),
}
