"""Outage requests: asking, answering, and the programme of planned outages."""
