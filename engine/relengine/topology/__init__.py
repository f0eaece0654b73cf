"""The node-breaker scheme: its zones and isolations, the operator, and what they leave."""
