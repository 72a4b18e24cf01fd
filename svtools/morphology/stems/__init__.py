"""Stems, which group the inflected forms of one word."""
