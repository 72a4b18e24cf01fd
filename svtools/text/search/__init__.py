"""The terms that a search engine indexes and queries."""
