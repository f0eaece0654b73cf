"""Studies. Each is one module or package under a family, and one line in `registry`."""
