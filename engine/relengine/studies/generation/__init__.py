"""Studies of generation alone: the network is left out."""
