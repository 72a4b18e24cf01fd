"""Underlying forms: a model of spelling changes, one of morph order, and a search over both."""
