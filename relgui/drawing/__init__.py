"""Symbols, diagrams and charts, shared by the screen and by reports."""
