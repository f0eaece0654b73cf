"""One synthetic history, written as many different offices would keep it."""
