"""What the readings of all the formats share. `document.py` is the place to start."""
