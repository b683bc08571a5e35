"""The fields of a form. `names` lists them, `header` and `tables` give their values, `lookup` joins both."""
