"""Bytes in and out: compression, encodings, delimited cells and whole files."""
