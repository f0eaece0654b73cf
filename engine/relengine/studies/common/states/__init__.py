"""Sampled states of a network: drawn and judged in batches, then estimated and presented."""
