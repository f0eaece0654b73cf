"""SUBSCOM's chain for one load: its elements, its states to second order, and their rates."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from relengine.model.outage_data import HOURS_PER_YEAR, OutageData, unavailability
from relengine.probability.connectivity.blocks import Series
from relengine.probability.connectivity.logic import Parallel
from relengine.probability.markov_chain import steady_state

State = tuple[int, ...]
"""The elements that are down. A pair goes by its first member, named twice if both are down."""


@dataclass(frozen=True)
class Element:
    components: Series
    set_number: int
    failure_rate: float
    repair_h: float

    @property
    def repair_rate(self) -> float:
        return HOURS_PER_YEAR / self.repair_h

    def is_like(self, other: "Element") -> bool:
        return math.isclose(self.failure_rate, other.failure_rate) and math.isclose(
            self.repair_h, other.repair_h
        )


class Chain:
    def __init__(
        self, sets: tuple[Parallel, ...], data: Mapping[str, OutageData], paired: Collection[str]
    ) -> None:
        """Two equal elements that form a set are a pair if one holds a component of `paired`."""
        self.sets = sets
        self.elements: list[Element] = []
        self.pairs: set[int] = set()
        for number, members in enumerate(sets):
            made = [_element(components, number, data) for components in members]
            is_wanted = any(c in paired for components in members for c in components)
            if len(made) == 2 and made[0].is_like(made[1]) and is_wanted:
                self.pairs.add(len(self.elements))
            self.elements += made
        self.indexed = [at for at in range(len(self.elements)) if at - 1 not in self.pairs]
        """The elements that K3 has a row for."""
        second_order = (
            (one, other)
            for one in self.indexed
            for other in self.indexed
            if other > one or (other == one and one in self.pairs)
        )
        self.states: list[State] = [(), *((one,) for one in self.indexed), *second_order]
        self.number = {state: at for at, state in enumerate(self.states)}

    @cached_property
    def rates(self) -> dict[tuple[int, int], float]:
        """A year, by the numbers of the states from and to."""
        rates = {}
        for state in self.states:
            for last in set(state):
                element, down = self.elements[last], state.count(last)
                rest = list(state)
                rest.remove(last)
                one, other = self.number[tuple(rest)], self.number[state]
                sound = (2 if last in self.pairs else 1) - (down - 1)
                rates[one, other] = sound * element.failure_rate
                rates[other, one] = down * element.repair_rate
        return rates

    @cached_property
    def probabilities(self) -> list[float]:
        return steady_state(self.rates, len(self.states))

    def members_down(self, state: State) -> list[int]:
        return [state[0], state[0] + 1] if len(set(state)) < len(state) else list(state)

    def failed_sets(self, state: State) -> list[int]:
        numbers = [self.elements[at].set_number for at in state]
        return [n for n in dict.fromkeys(numbers) if numbers.count(n) == len(self.sets[n])]

    @cached_property
    def is_down(self) -> list[bool]:
        return [bool(self.failed_sets(state)) for state in self.states]

    @property
    def unavailability(self) -> float:
        return sum(
            (p for p, down in zip(self.probabilities, self.is_down, strict=True) if down), 0.0
        )

    @property
    def frequency(self) -> float:
        is_down, chance = self.is_down, self.probabilities
        returns = (
            chance[a] * rate for (a, b), rate in self.rates.items() if is_down[a] and not is_down[b]
        )
        return sum(returns, 0.0)

    @property
    def unlimited_unavailability(self) -> float:
        """Were any number of elements free to be down."""
        down = [1.0] * len(self.sets)
        for element in self.elements:
            down[element.set_number] *= unavailability(element.failure_rate, element.repair_h)
        return -math.expm1(sum(math.log1p(-q) for q in down)) + 0.0

    def unavailability_by_set(self) -> list[float]:
        """A state in which two sets are down is shared between them."""
        shares = [0.0] * len(self.sets)
        for state, probability in zip(self.states, self.probabilities, strict=True):
            for number in (failed := self.failed_sets(state)):
                shares[number] += probability / len(failed)
        return shares


def _element(components: Series, set_number: int, data: Mapping[str, OutageData]) -> Element:
    parts = [(data[c].failure_rate or 0.0, data[c].repair_h or 0.0) for c in components]
    rate = sum(each for each, _ in parts)
    return Element(components, set_number, rate, sum(a * b for a, b in parts) / rate)
