"""Bounds on input, far above real use, so that a wrong file is refused before it fills memory."""

WORD_LENGTH = 256
MARKS_IN_A_ROW = 256
LINE_BYTES = 1 << 20
COUNT = 10**15
RULE_LENGTH = 4096
RULE_DEPTH = 40
RESAMPLES = (100, 1_000_000)
MODEL_BYTES = 1 << 28
MODEL_HEADER_BYTES = 1 << 20
INFLATION, INFLATED_BYTES = 32, (1 << 24, 1 << 31)
"""A model may inflate to so many times the size of its file, plus the first of these, but never
beyond the second. The ready-made ones inflate to between two and three times their size.
"""
