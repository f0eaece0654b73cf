"""Contingency analysis: each listed outage evaluated at the peak, and the indices of them all."""
