"""A whole result on one screen, for the Results page and for the checker."""
