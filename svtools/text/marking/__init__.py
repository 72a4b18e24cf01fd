"""Writing a text again with its cuts marked, or with stems in place of words."""
