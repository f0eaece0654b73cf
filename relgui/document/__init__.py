"""The open project: its current value, undo, selection and problems."""
