"""From log sheets to an outage history, its statistics, and rates for the scheme."""
