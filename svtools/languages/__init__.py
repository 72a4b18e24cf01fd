"""Ready-made languages: their codes, word lists and labelled words, and the cache of models."""
