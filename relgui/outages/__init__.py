"""Outage requests: asking, answering, and the calendar of planned outages."""
