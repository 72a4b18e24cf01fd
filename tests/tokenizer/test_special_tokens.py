"""Special and added tokens leave the text around them alone, in tokenizers and transformers."""

import json
from itertools import product

import pytest
import sentencepiece
from running import shell, sv

tokenizers = pytest.importorskip("tokenizers")
SPECIALS = ["<s>", "[SEP]", "<|endoftext|>"]


def made(world, *options):
    text = (world / "corpus.txt").read_text().replace(".\n", ".<|endoftext|>\n")
    named = [word for special in SPECIALS for word in ("--special", special)]
    found = sv("tokenizer", "-s", world / "seg.tsv", "--size", 600, *named, *options, given=text)
    return tokenizers.Tokenizer.from_str(found.out)


def check_round_trips(tokenizer, controls):
    for parts in product(["walked", " ", "\n", "zorblat", "", *controls], repeat=4):
        ids = tokenizer.encode(text := "".join(parts)).ids
        assert tokenizer.decode(ids, skip_special_tokens=False) == text
        assert tokenizer.decode(ids) == "".join(part for part in parts if part not in controls)
        assert ids.count(tokenizer.token_to_id("zorblat")) == parts.count("zorblat")


def test_special_tokens_and_added_words(world):
    tokenizer = made(world)
    tokenizer.add_tokens(["zorblat"])
    check_round_trips(tokenizer, SPECIALS[:2])
    tokenizer.add_special_tokens(["<|user|>"])
    text = "<|user|>we <|user|> talked<|user|>\n"
    assert tokenizer.decode(tokenizer.encode(text).ids, skip_special_tokens=False) == text


def test_with_no_prefix_space_there_is_no_exception(world):
    tokenizer = made(world, "--no-prefix-space")
    tokenizer.add_tokens(["zorblat"])
    tokenizer.add_special_tokens(["<|user|>"])
    check_round_trips(tokenizer, ["<s>", "<|user|>"])
    joined = tokenizer.encode("we walk").ids + tokenizer.encode("ed").ids
    assert tokenizer.decode(joined) == "we walked"


def test_text_can_be_kept_from_becoming_a_control_token(world):
    tokenizer = made(world)
    tokenizer.encode_special_tokens = True
    for parts in product([*SPECIALS, "<unk>", " ", "we"], repeat=3):
        ids = tokenizer.encode(text := "".join(parts)).ids
        assert min(ids) > len(SPECIALS) and tokenizer.decode(ids) == text


def test_special_tokens_in_the_corpus_are_not_learned_from(world):
    assert [piece for piece in made(world).get_vocab() if "|" in piece] == ["<|endoftext|>"]


def test_roles_in_sentencepiece(world):
    def made(*options):
        fixed = "-s", world / "seg.tsv", "--size", 600, "--output-format", "sentencepiece"
        return sv("tokenizer", *fixed, *options, world / "corpus.txt")

    named = made("--bos", "<|a|>", "--eos", "<|z|>", "--pad", "<|z|>")
    model = sentencepiece.SentencePieceProcessor(model_proto=named.data)
    assert (model.bos_id(), model.eos_id(), model.pad_id(), named.err) == (1, 2, 2, "")
    assert "--bos and --eos" in made("--special", "<|a|>").err


@pytest.mark.parametrize("trusted", [None, True])
@pytest.mark.parametrize("model_type", [None, "gpt2", "qwen2", "llama"])
@pytest.mark.slow
def test_a_folder_for_auto_tokenizer(model_type, trusted, world, tmp_path, monkeypatch):
    transformers = pytest.importorskip("transformers")
    modules = transformers.dynamic_module_utils
    monkeypatch.setattr(modules, "HF_MODULES_CACHE", str(tmp_path / "modules"))
    line = f"sv-tokenizer -s {world}/seg.tsv --size 600 --eos '<|z|>' {world}/corpus.txt -o made/"
    assert shell(line, tmp_path) == (0, b"", "")
    texts = [" we  walked ,\n\ttalking .", "She"]
    for folder in (tmp_path / "made", tmp_path / "saved"):
        if model_type:
            (folder / "config.json").write_text(json.dumps({"model_type": model_type}))
        loaded = transformers.AutoTokenizer.from_pretrained(folder, trust_remote_code=trusted)
        loaded.save_pretrained(tmp_path / "saved")
        long, short = loaded(texts, padding=True).input_ids
        assert (len(loaded), loaded.eos_token_id, long[0], short[-1]) == (600, 2, 1, 3)
        assert loaded.batch_decode([long, short], skip_special_tokens=True) == texts
        assert loaded.decode(long) == f"<s>{texts[0]}"
    ending = transformers.AutoTokenizer.from_pretrained(tmp_path / "made", add_eos_token=True)
    assert ending.decode(ending("She").input_ids).endswith("She<|z|>")
