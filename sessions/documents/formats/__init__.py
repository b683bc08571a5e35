"""One module a format, loaded when it is asked for. None of them computes or rounds a result."""
