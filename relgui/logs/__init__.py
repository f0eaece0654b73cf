"""Log import and the outage history."""
