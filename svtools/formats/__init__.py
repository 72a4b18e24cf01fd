"""Streams and foreign formats: the only code that knows about bytes."""
