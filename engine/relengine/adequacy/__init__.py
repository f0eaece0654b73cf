"""Generation against the load, with no network: units, demand and the exact risk."""
