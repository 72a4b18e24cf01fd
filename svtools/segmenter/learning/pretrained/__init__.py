"""The passes that need no labels: two shipped networks, the cut rule and known languages."""
