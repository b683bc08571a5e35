collect_ignore = ["wine"]  # Those files are loaded into the Python under Wine.
