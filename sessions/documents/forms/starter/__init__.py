"""A form to start from. `outline` says what it holds, and `word` and `excel` write it."""
