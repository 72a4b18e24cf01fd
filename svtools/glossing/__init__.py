"""Underlying forms and glosses, learned from analysed text.

`passages/` holds the text, `underlying/` finds the forms of a new word, and `senses/` chooses the
gloss of each form. `glosser.py` puts those together, and `fitting.py` trains it.
"""
