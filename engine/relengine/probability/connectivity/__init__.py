"""Two-terminal reliability of a graph whose vertices fail independently."""
