"""Studies of generation and network together."""
