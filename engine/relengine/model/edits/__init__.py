"""Pure edits: each takes a project and gives a new one, or raises InputError and changes nothing.

No edit leaves a duplicate id or a reference to something that is gone.
"""
