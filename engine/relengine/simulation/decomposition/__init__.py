"""TRANSPO's decomposition of the state space into boxes, by maximum flow."""
