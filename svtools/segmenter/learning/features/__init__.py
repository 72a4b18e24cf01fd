"""The evidence at each gap, as rows of small integers. No feature names a letter.

`contexts.py` groups the gaps, and `rows.py` standardizes features. The first pass reads `variety`,
`counts`, `paradigms` and `shapes`, which need only the list. Later passes also read `morphs`,
`adjacent_morphs` and `habits`, which summarize an earlier pass's cuts in the other words.
"""
