"""Probability: intervals, pooled estimates and the reliability of networks."""
