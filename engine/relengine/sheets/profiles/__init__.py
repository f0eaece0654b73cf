"""Hourly profiles, from sheets as people keep them into the `profiles` table.

`cells` says what a cell holds and `headings` what a header means. `layout` finds a sheet's body and
its columns' roles, `stamps` dates its rows, and `sheets` gives each value its time. `counting`
places values that have no stamps, and `hourly` and `gaps` make an unbroken run of hours. `reading`
does all that for files, `matching` finds who takes each series, `edits` puts the result into a
project, and `stored` takes it out again.
"""
