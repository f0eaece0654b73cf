"""Running studies, and the panels that show their settings and runs."""
