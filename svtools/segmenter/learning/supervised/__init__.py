"""The passes that are fitted to a user's labels, on top of the pretrained ones."""
