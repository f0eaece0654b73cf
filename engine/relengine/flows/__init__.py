"""Evaluating a batch of states of the bus-branch network: transport, DC, AC, least curtailment."""
