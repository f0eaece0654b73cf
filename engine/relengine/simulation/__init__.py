"""The states that a system can be in, and how studies visit them."""
