"""Suggesting which of the scheme's elements a log's own words mean."""
