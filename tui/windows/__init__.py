"""Windows: its console, its clipboard and its language."""
