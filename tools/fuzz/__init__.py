"""Fuzzing of our own parsers. It is no part of the suite; what it finds becomes a test there."""
