"""The model that is saved. It cuts, tags and stems any word from what it stores.

Listed words are looked up. Any other is described by a table of n-grams, and scored by a small
network that was distilled from the full segmenter. Nothing here imports the features of the full
segmenter, tagger or stemmer, so those can change without affecting a saved file.

A change to a result here needs a new format version.
"""
