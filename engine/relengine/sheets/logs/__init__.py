"""Reading a log sheet of any layout, by small recognisers that combine.

`tables` cuts a sheet into its tables and `headers` finds their headers. `layout` holds a table's
columns, `respelling` undoes their shorthand and `contents` says what each holds. `roles`,
`time_roles`, `kinds` and `naming` give them their roles, and `captions` adds what only titles and
headings say. `moments`, `durations` and `spans` read the times, `pairing` joins rows that are
halves of one outage, and `sheet` puts it all together. Last, `doubts` and `crosschecks` look for
signs of a misreading. The words of them all are in `log-vocabulary.toml`.
"""
