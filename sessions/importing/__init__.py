"""Readings from CSV, text and xlsx into a session.

files, workbook   bytes to sheets of text
layout            sheets to blocks: a heading and its body
vocabulary        what a heading's words say
columns           what each column of a block is
panels            which blocks hold readings, and for which table of the session
rows, numbers     a body to points and runs
measures          into the table's units, by way of standardised where the flow is
merge             the edits
plan              all of the above, in order
"""
