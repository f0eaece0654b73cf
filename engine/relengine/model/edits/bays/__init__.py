"""Whole stations and bays, with automatic names and typical data."""
