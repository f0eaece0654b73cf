"""Sinchugov's method: nodes bounded by breakers, generalized rates, and calculation sections."""
