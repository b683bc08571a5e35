"""An Excel form, filled in the file's own XML. A library that loads and saves it would lose its text boxes,
header pictures and buttons.
"""
