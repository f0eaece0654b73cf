"""Studies that turn indices into decisions."""
