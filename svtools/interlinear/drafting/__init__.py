"""Drafting a document, the first time and again. `draft.py` is the place to start."""
