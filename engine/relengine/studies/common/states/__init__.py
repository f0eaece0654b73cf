"""Sampled states of a network: drawn and evaluated in batches, then estimated and presented."""
