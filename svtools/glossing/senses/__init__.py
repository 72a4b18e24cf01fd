"""Choosing among the known analyses of a word, and the senses of a morph, by their context."""
