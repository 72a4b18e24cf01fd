"""A vocabulary as Hugging Face's tokenizer.json, and as a folder for transformers.

The file keeps to what both tokenizers 0.x and 1.x can run. Its steps are more than the usual ones,
so that decoding restores every space beside a special token, and a ▁ that was in the text.
"""

import json
import os
import re
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import IO, Any

from svtools.files.sink import open_output
from svtools.tokenizer.vocabulary import BYTES, ESCAPE, SPACE, WHITE, Vocabulary

Step = dict[str, Any]

_ESCAPED = {ESCAPE: f"{ESCAPE}0", SPACE: f"{ESCAPE}1"}
_START = f"{ESCAPE}2"
_CLASS, _MODULE = "PreTrainedTokenizerFast", "tokenization_plain"
FOLDER_FILES = ("tokenizer.json", "tokenizer_config.json", f"{_MODULE}.py")
_MODULE_TEXT = f'''"""Loads tokenizer.json as it is. It runs only under trust_remote_code=True."""

import transformers


class {_CLASS}(transformers.{_CLASS}):
    pass
'''


def _literal(text: str) -> str:
    return re.sub(r"([!-/:-@\[-^`{-~])", lambda sign: f"\\x{ord(sign[0]):02X}", text)


def _any_of(tokens: Iterable[str]) -> str:
    return f"(?:{'|'.join(map(_literal, sorted(tokens, key=len, reverse=True)))})"


def _replace(old: str, new: str, kind: str = "String") -> Step:
    return {"type": "Replace", "pattern": {kind: old}, "content": new}


def _split(pattern: str, behavior: str) -> Step:
    return {"type": "Split", "pattern": {"Regex": pattern}, "behavior": behavior, "invert": False}


def _prefix_steps(specials: Sequence[str]) -> tuple[list[Step], list[Step], list[Step]]:
    """The steps of normalizing, splitting and decoding that add and remove the prefix space.

    Decoding takes off one space at the start, or after the special tokens that stand there. So a
    real space in that place is doubled. The normalizer cannot tell the start of the text from the
    end of a token that was added later, and Metaspace can: it puts ▁ before the mark `_START` only
    in the first case. In the second, the mark is removed along with the extra space.
    """
    special = _any_of(specials)
    return (
        [_replace(rf"\A{special}+\K ", "  ", "Regex"), _replace(r"\A ", f"{_START}  ", "Regex")],
        [
            {"type": "Metaspace", "replacement": SPACE, "prepend_scheme": "first", "split": False},
            _split(f"{SPACE}{_START}|{_START}{SPACE}", "Removed"),
        ],
        [_replace(rf"\A {special}+\K ", "", "Regex"), _replace(rf"\A{special}*\K ", "", "Regex")],
    )


def _pipeline(vocabulary: Vocabulary) -> dict[str, Step]:
    specials = vocabulary.specials
    normalizing, splitting, decoding = (
        _prefix_steps(specials) if vocabulary.prefix_space else ([], [], [])
    )
    white = f"{SPACE}{WHITE}"
    # The model would take the name of a byte or of a special token for that token.
    names = ["<(?=0x[0-9A-F]{2}>)", *(f"{_literal(s[0])}(?={_literal(s[1:])})" for s in specials)]
    normalizers = [*map(_replace, _ESCAPED, _ESCAPED.values()), *normalizing, _replace(" ", SPACE)]
    splitters = [
        *splitting,
        _split(f"[{white}]*[^{white}]+|[{white}]+", "Isolated"),
        _split("|".join(names), "MergedWithPrevious"),
    ]
    decoders = [
        _replace(SPACE, " "),
        {"type": "ByteFallback"},
        {"type": "Fuse"},
        *decoding,
        *(_replace(escaped, letter) for letter, escaped in reversed(_ESCAPED.items())),
    ]
    return {
        "normalizer": {"type": "Sequence", "normalizers": normalizers},
        "pre_tokenizer": {"type": "Sequence", "pretokenizers": splitters},
        "decoder": {"type": "Sequence", "decoders": decoders},
    }


def _starting_with(token: str, number: int) -> Step:
    """A post-processor that puts the token before each text."""
    first, second = (
        [{"SpecialToken": {"id": token, "type_id": at}}, {"Sequence": {"id": name, "type_id": at}}]
        for at, name in enumerate("AB")
    )
    return {
        "type": "TemplateProcessing",
        "single": first,
        "pair": first + second,
        "special_tokens": {token: {"id": token, "ids": [number], "tokens": [token]}},
    }


def write_huggingface(out: IO[bytes], vocabulary: Vocabulary, adds_start: bool = False) -> None:
    specials, roles, pieces, prefix_space = vocabulary
    # Where there is a prefix space, the normalizer has to see the special tokens.
    flags = {"single_word": False, "lstrip": False, "rstrip": False, "normalized": prefix_space}
    start = roles.get("bos") if adds_start else None
    content = {
        "version": "1.0",
        "truncation": None,
        "padding": None,
        "added_tokens": [
            {"id": at, "content": special, **flags, "special": True}
            for at, special in enumerate(specials)
        ],
        **_pipeline(vocabulary),
        "post_processor": _starting_with(start, specials.index(start)) if start else None,
        "model": {
            "type": "Unigram",
            "unk_id": specials.index(roles["unk"]),
            "vocab": [*([name, 0.0] for name in (*specials, *BYTES)), *pieces.items()],
            "byte_fallback": True,
        },
    }
    out.write(json.dumps(content, ensure_ascii=False).encode() + b"\n")


def _settings(vocabulary: Vocabulary) -> dict[str, Any]:
    roles = dict(vocabulary.roles)
    if "eos" in roles:
        roles.setdefault("pad", roles["eos"])
    return {
        "tokenizer_class": _CLASS,
        # Beside the config.json of some models, such as Qwen2, transformers puts that model's own
        # class in place of the one above, unless there is an auto_map.
        "auto_map": {"AutoTokenizer": [None, f"{_MODULE}.{_CLASS}"]},
        **{f"{role}_token": token for role, token in roles.items()},
        "additional_special_tokens": [s for s in vocabulary.specials if s not in roles.values()],
        "clean_up_tokenization_spaces": False,
        "model_input_names": ["input_ids", "attention_mask"],
    }


def write_folder(folder: str, vocabulary: Vocabulary) -> None:
    """Write what AutoTokenizer needs. Other files in the folder, such as a model's, stay."""
    os.makedirs(folder, exist_ok=True)
    with ExitStack() as stack:
        tokenizer, settings, module = (
            stack.enter_context(open_output(os.path.join(folder, name))) for name in FOLDER_FILES
        )
        write_huggingface(tokenizer, vocabulary, adds_start=True)
        text = json.dumps(_settings(vocabulary), ensure_ascii=False, indent=2)
        settings.write(f"{text}\n".encode())
        module.write(_MODULE_TEXT.encode())
        # A full disk shows now, before any of the files has replaced an old one.
        for out in (tokenizer, settings, module):
            out.flush()
