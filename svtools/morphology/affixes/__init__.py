"""Lists of affixes and paradigms."""
