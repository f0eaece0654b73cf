"""The view of any result."""
