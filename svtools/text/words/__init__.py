"""Finding and counting the words of running text, and their neighbours."""
