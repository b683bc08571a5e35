"""Reads a laboratory's own procedure, a TOML file, into the same description as the built-in ones."""
