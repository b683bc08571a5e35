"""Imports old records. `plan` brings one into a session, and `new_record` makes a new session of it.

1. Read the file     read_file, read_workbook, read_old_workbook,   gives sheets of cells, as they are seen
                     read_markup, stored_cells
2. Find the layout   find_fields, split_records, ledger,            gives records, each with its fields and
                     find_layout, split_blocks                      its blocks: headings over a body
3. Match columns     match_headings, match_columns, match_tables,   gives a `FileTable` for each block
                     score_targets, check_columns, recognise
4. Read rows         select_rows, read_rows, void_runs, check_rows, gives points and runs as written
                     complete_runs, stated_once, repeat_series
5. Settle units      settle_units, standardised_flow                gives points in the session's units
6. Read the header   read_header, table_fields, read_standards      gives a place to each field
7. Merge             merge, fill_header                             gives the edits to a session
8. Check             old_figures, check_arithmetic, left_out        compares the sheet's own results with ours

`read_tables` runs stages 4 and 5. `convert` and `archive` do whole files and folders, with `answers`.
A doubt raises a `Problem`. Whatever is left out, assumed or converted is reported in an `ImportNote`.
"""
