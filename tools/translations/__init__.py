"""Keeps the Arabic catalogue in step with the source. See docs/architecture.md."""
