"""Generation and network together: the model, and the one evaluator of its states."""
