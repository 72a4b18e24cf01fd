"""Lemmas, learned from examples of forms and their lemmas.

    edits.py        the change from a form to its lemma, and which changes suit which letters
    forms.py        the examples themselves, stored by paradigm
    candidates.py   the possible lemmas of a word, each with its features
    ranking.py      the shipped network that chooses among them
    guessing.py     the choice, and when a dictionary is doubted
    lemmatizer.py   all of these put together, as a saved model holds them
    examples.py     folding the examples into the spelling of the list
    knowledge.py    counting what the examples and the list say
    fitting.py      making a lemmatizer from those

The first six are part of segmenter format version 4, so a change to a result needs a new one.
"""
