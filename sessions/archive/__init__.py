"""Many sessions at once: finding, recomputing and indexing them. The TOML files are the only truth."""
