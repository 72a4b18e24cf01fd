"""Telling prefixes, stems and suffixes apart."""
