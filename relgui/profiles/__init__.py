"""Importing, plotting and keeping hourly profiles."""
