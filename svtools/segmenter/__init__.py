"""The learned segmenter behind sv-segment."""
