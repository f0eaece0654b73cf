"""Operational security: the grid in given hours with work out, its N-1, and its added risk."""
