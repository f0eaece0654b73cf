"""Past performance, from the outage history: of equipment, of units and of supply."""
