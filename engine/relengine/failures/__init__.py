"""The failure-mode model of a station: its events, their sums, and each one step by step."""
