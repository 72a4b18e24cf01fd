import pickle
import shutil

import pytest

pytestmark = pytest.mark.slow

spacy = pytest.importorskip("spacy")


def analyses(doc):
    return [(token._.morphs, token._.morph_roles, token._.stem) for token in doc]


def test_the_entry_point_takes_the_pipelines_language(english):
    (nlp := spacy.blank("en")).add_pipe("svtools")
    assert analyses(nlp("Cities\n1984!"))[1:] == [((t,), ("STM",), t) for t in ("\n", "1984", "!")]
    assert analyses(nlp("rewalking")) == [(("re", "walk", "ing"), ("PRE", "STM", "SUF"), "rewalk")]


def test_a_saved_pipeline_brings_its_model(world, tmp_path):
    path = shutil.copy(world / "words.model", tmp_path)
    (nlp := spacy.blank("xx")).add_pipe("svtools", config={"model": path})
    expected = analyses(nlp("Walkers talked."))
    assert expected[0][0] == ("Walk", "er", "s")
    nlp.to_disk(tmp_path / "pipeline")
    (tmp_path / "words.model").unlink()
    from_bytes = spacy.blank("xx")
    from_bytes.add_pipe("svtools")
    from_bytes.from_bytes(nlp.to_bytes())
    for other in (spacy.load(tmp_path / "pipeline"), from_bytes, pickle.loads(pickle.dumps(nlp))):
        assert analyses(other("Walkers talked.")) == expected


def test_lemmas_are_set_on_request(english, world):
    (nlp := spacy.blank("en")).add_pipe("svtools", config={"lemmatize": True})
    assert [(token._.lemma, token.lemma_) for token in nlp("went!")] == [("go", "go"), ("!", "!")]
    (nlp := spacy.blank("xx")).add_pipe("svtools", config={"model": str(world / "words.model")})
    assert [(token._.lemma, token.lemma_) for token in nlp("walks")] == [(None, "")]
