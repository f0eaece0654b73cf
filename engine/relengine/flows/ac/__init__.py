"""The AC model: power flows of many states at once, and their correction."""
