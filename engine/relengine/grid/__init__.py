"""The scheme as a graph."""
