"""Abdallah's tearing of a network into trees that virtual lines feed."""
