"""Contingency analysis: each listed outage judged at the peak, and the indices of them all."""
