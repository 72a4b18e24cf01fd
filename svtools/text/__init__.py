"""Words in running text: finding and counting them, marking them, and their index terms."""
