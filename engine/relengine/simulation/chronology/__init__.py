"""Whole years in sequence: their outages, their stores, and what they lose."""
