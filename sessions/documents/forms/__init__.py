"""The laboratory's own form: a Word or Excel file with fields in it, such as {{ record.customer }}.

`fields` gives the names and their values. `sandbox` evaluates them. `word` and `excel` put them into the
file, and `filling` joins these steps. `check` and `starter` help to make a form, and `chosen` remembers it.
"""
