"""Glossed words and sentences in memory, and how their texts write them."""
