"""Outage logs of any layout.

`tables`, `headers` and `layout` cut a sheet into columns; `contents`, `respelling` and `captions`
say what those hold. `times`, `naming`, `kinds` and `measures` propose and test their roles, in the
order that `settling` gives. `spans` and `moments` read the times. `rows` and `doubts` set rows
aside, `sheet` makes outages of the rest, and `reading` does it all for a file and a `recipe`.
"""
