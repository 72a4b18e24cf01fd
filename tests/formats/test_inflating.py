"""A small model cannot inflate until it fills memory, and a real one is far from the limit."""

import gzip
import json
import tracemalloc

import pytest
from running import resealed, sv

import svtools
from svtools.core import limits
from svtools.models.container import most_inflated
from svtools.models.fields import pack_text

MB = 1 << 20


@pytest.fixture(scope="module")
def model(world):
    return (world / "words.model").read_text()


def refusal(command, model):
    """The result of using the model, and the most memory that took."""
    tracemalloc.start()
    try:
        result = sv(command, "-m", "@model", given="walks", model=model)
        return result, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_one_huge_field_is_refused_before_it_is_whole(model):
    huge = resealed(model, lambda body: body.update(words=pack_text("ab\n" * 30_000_000)))
    result, memory = refusal("segment", huge)
    assert result.refused("model: the model inflates to over ", " MB, the limit")
    assert memory < 3 * most_inflated(len(huge))


def test_too_many_words_are_refused_before_they_are_split(model):
    many = resealed(model, lambda body: body.update(words=pack_text("ab\n" * 3_000_000)))
    result, memory = refusal("segment", many)
    assert result.refused("damaged") and memory < 60 * MB


@pytest.mark.parametrize("fields", [1, 2])
def test_the_limit_is_on_all_fields_together_even_those_read_later(fields, model):
    def change(body):
        size = most_inflated(len(model)) * 2 // 3
        for name in ["keys", "readable"][:fields]:
            body["stems"][name] = [pack_text("#\n"), pack_text("a" * size + "\n")]

    result = sv("stem", "-m", "@model", given="walks", model=resealed(model, change))
    assert result.out if fields == 1 else result.refused("model: the model inflates")


def test_compressing_the_whole_file_does_not_raise_the_limit(model):
    old = json.dumps({"format": "svtools-segmenter", "version": 2}) + '\n{"words":['
    assert refusal("segment", gzip.compress((old + '"ab",' * 8 * MB).encode(), 1))[0].refused(
        "inflates to over"
    )
    padded = resealed(
        model, lambda body: body.update(pad=" " * 4 * MB, words=pack_text("a" * 60 * MB))
    )
    assert refusal("segment", gzip.compress(padded.encode(), 1))[0].refused("inflates to over")


def test_a_real_model_needs_a_fraction_of_the_limit(world, monkeypatch):
    monkeypatch.setattr(limits, "INFLATED_BYTES", (0, limits.INFLATED_BYTES[1]))
    monkeypatch.setattr(limits, "INFLATION", limits.INFLATION // 4)
    assert sv("stem", "-m", world / "words.model", given="walks").out == "walks\twalk\n"


def test_a_model_that_could_not_be_opened_is_not_saved(world, monkeypatch, tmp_path):
    model = svtools.load(world / "words.model")
    model.save(tmp_path / "before")
    monkeypatch.setattr(limits, "INFLATED_BYTES", (0, 1000))
    with pytest.raises(svtools.SvtoolsError, match="too much to open"):
        model.save(tmp_path / "after")
    assert not (tmp_path / "after").exists()
