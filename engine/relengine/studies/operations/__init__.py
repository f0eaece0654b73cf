"""Studies of how the system was, and is to be, operated."""
