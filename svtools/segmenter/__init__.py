"""The learned segmenter behind sv-segment.

`learning/` makes a model from a word list. `runtime/` is all that a saved model needs, and imports
nothing from `learning/`.
"""
