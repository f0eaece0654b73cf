"""Reliability worth: interruption costs, discounting, and what an investment saves."""
