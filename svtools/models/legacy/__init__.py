"""What only segmenters of format versions 1 and 2 need. No result here may change."""
