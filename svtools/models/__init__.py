"""Fitting, saving and loading models, for the commands, the Python API and the languages alike."""
