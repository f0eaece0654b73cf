"""What the studies of generation and network share."""
