"""El-Sayed's hybrid: the network's outages are enumerated, and the units sampled under each."""
