"""Batches of work on several cores, given back in their order."""
