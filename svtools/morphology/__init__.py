"""What the morphs of a segmentation are: their roles, the stems and the affixes."""
