"""Scenarios: stored as differences from the case, and shown and studied as whole projects."""
