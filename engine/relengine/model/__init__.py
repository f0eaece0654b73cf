"""The frozen project: its schema, tables, checks and edits."""
