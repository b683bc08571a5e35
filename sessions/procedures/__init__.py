"""The laboratory's own procedures: where they are kept, the starting points, and their worked examples."""
