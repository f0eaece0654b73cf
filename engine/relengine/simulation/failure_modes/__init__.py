"""Failure modes and effects: events to second order, and a sample of what that leaves out."""
