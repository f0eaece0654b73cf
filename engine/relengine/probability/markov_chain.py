"""The steady state of a Markov chain."""

from collections import defaultdict
from collections.abc import Mapping


def steady_state(rates: Mapping[tuple[int, int], float], states: int) -> list[float]:
    """P with P·A = 0 and Σ P = 1. A's `rates` are by (from, to); every state must reach state 0.

    Grassmann, Taksar and Heyman's elimination subtracts nothing. So a probability of 1e-12 keeps
    all its digits, which a general linear solver would lose.
    """
    out_of: list[dict[int, float]] = [defaultdict(float) for _ in range(states)]
    into: list[dict[int, float]] = [defaultdict(float) for _ in range(states)]
    for (one, other), rate in rates.items():
        out_of[one][other] = into[other][one] = rate
    shares: list[dict[int, float]] = [{} for _ in range(states)]
    for state in range(states - 1, 0, -1):
        onward = {to: rate for to, rate in out_of[state].items() if to < state}
        leaving = sum(onward.values())
        shares[state] = {by: rate / leaving for by, rate in into[state].items() if by < state}
        for by, share in shares[state].items():
            for to, rate in onward.items():
                out_of[by][to] += share * rate
                into[to][by] += share * rate
    weights = [1.0]
    for state in range(1, states):
        weights.append(sum(weights[by] * share for by, share in shares[state].items()))
    total = sum(weights)
    return [weight / total for weight in weights]
