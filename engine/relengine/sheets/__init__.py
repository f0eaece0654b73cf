"""Sheets as people keep them, read as outage logs or as hourly profiles."""
