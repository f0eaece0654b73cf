"""Reading a log sheet of any layout, by small recognisers that combine.

`headers` finds where the table is, `contents` says what each column holds, `layout` gives the
columns their roles, `moments` and `durations` read the times, `pairing` joins rows that are halves
of one outage, and `sheet` puts it all together. Their words are in `log-vocabulary.toml`.
"""
