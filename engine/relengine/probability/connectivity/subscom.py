"""SUBSCOM's chain for one load: its elements, its states up to an order, and their rates.

Source: Anis and Youssef, "Computerized substation reliability evaluation".
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, combinations_with_replacement

from relengine.model.outage_data import HOURS_PER_YEAR, OutageData, unavailability
from relengine.probability.connectivity.blocks import Block, Series
from relengine.probability.connectivity.likeliest import likeliest_cuts
from relengine.probability.connectivity.logic import LogicFinder, Parallel
from relengine.probability.connectivity.supply import SupplyFinder, Tick

State = tuple[int, ...]
"""The elements that are down. A pair goes by its first member, named twice if both are down."""
MOST_STATES = 5000
TOLERANCE = 0.01
"""Of the exact unavailability."""
_MOST_ITEMS = 100
"""A block with more hubs and links has too many states even at the second order."""
_FEW_ELEMENTS = 18
_FEW_CUTS = 200_000
_SHARE_HELD = 0.997
_MOST_CUTS = 24


@dataclass(frozen=True)
class SeriesElement:
    components: Series
    failure_rate: float
    repair_h: float

    @property
    def repair_rate(self) -> float:
        return HOURS_PER_YEAR / self.repair_h

    def is_like(self, other: "SeriesElement") -> bool:
        return math.isclose(self.failure_rate, other.failure_rate) and math.isclose(
            self.repair_h, other.repair_h
        )


class Chain:
    def __init__(
        self,
        elements: Sequence[Series],
        sets: tuple[Parallel, ...],
        order: int,
        data: Mapping[str, OutageData],
        paired: Collection[str],
        is_whole: bool = True,
    ) -> None:
        """`sets` are the minimal cuts, and `order` the most elements that are down at once.

        Two equal elements that form a set, and stand in no other, are a pair if one holds a
        component of `paired`. A chain that is not whole has the load's likeliest cuts alone.
        """
        self.sets = sets
        self.is_whole = is_whole
        uses = Counter(element for members in sets for element in members)
        number = {element: at for at, element in enumerate(dict.fromkeys([*uses, *elements]))}
        self.elements = [_element(components, data) for components in number]
        self.set_number = {frozenset(map(number.__getitem__, s)): at for at, s in enumerate(sets)}
        self.are_sets_in_series = all(uses[element] == 1 for element in number)
        self.pairs: set[int] = set()
        for members in sets:
            is_wanted = any(name in paired for element in members for name in element)
            if is_wanted and [uses[element] for element in members] == [1, 1]:
                first = number[members[0]]
                if self.elements[first].is_like(self.elements[first + 1]):
                    self.pairs.add(first)
        self.indexed = [at for at in range(len(self.elements)) if at - 1 not in self.pairs]
        """The elements that K3 has a row for."""
        self.states: list[State] = [
            state
            for down in range(order + 1)
            for state in combinations_with_replacement(self.indexed, down)
            if all(state.count(at) <= self._size(at) for at in state)
        ]
        self.number = {state: at for at, state in enumerate(self.states)}

    def _size(self, element: int) -> int:
        return 2 if element in self.pairs else 1

    @cached_property
    def rates(self) -> dict[tuple[int, int], float]:
        """A year, by the numbers of the states from and to."""
        rates = {}
        for state in self.states:
            for last in set(state):
                element = self.elements[last]
                down = state.count(last)
                rest = list(state)
                rest.remove(last)
                before = self.number[tuple(rest)]
                after = self.number[state]
                rates[before, after] = (self._size(last) - down + 1) * element.failure_rate
                rates[after, before] = down * element.repair_rate
        return rates

    @cached_property
    def leaving_rates(self) -> list[float]:
        """Of each state. The transition-rate matrix has them on its diagonal, negated."""
        leaving = [0.0] * len(self.states)
        for (one, _), rate in self.rates.items():
            leaving[one] += rate
        return leaving

    @cached_property
    def probabilities(self) -> list[float]:
        """The solution of TRM·P = 0 with Σ P = 1.

        The chain is reversible: between two states, P × rate is the same both ways.
        """
        weights = [1.0]
        for after, state in enumerate(self.states[1:], 1):
            before = self.number[state[:-1]]
            weights.append(weights[before] * self.rates[before, after] / self.rates[after, before])
        total = math.fsum(weights)
        return [weight / total for weight in weights]

    def members_down(self, state: State) -> list[int]:
        return [at + state[:place].count(at) for place, at in enumerate(state)]

    @cached_property
    def failed_sets(self) -> list[list[int]]:
        """Of each state."""
        found = []
        for members in map(self.members_down, self.states):
            groups = (g for n in range(len(members)) for g in combinations(members, n + 1))
            found.append(
                [self.set_number[g] for g in map(frozenset, groups) if g in self.set_number]
            )
        return found

    @property
    def unavailability(self) -> float:
        return math.fsum(self.unavailability_by_set())

    @property
    def frequency(self) -> float:
        """Of the moves from a state with no supply to one with it."""
        return math.fsum(
            self.probabilities[one] * rate
            for (one, other), rate in self.rates.items()
            if self.failed_sets[one] and not self.failed_sets[other]
        )

    @property
    def unlimited_unavailability(self) -> float:
        """1 − Π (1 − Π q), of sets in series, were any number of elements free to be down."""
        q = [unavailability(each.failure_rate, each.repair_h) for each in self.elements]
        down = (math.prod(q[at] for at in members) for members in self.set_number)
        return -math.expm1(sum(math.log1p(-each) for each in down)) + 0.0

    def is_close_to(self, exact_unavailability: float) -> bool:
        return math.isclose(self.unavailability, exact_unavailability, rel_tol=TOLERANCE)

    def unavailability_by_set(self) -> list[float]:
        """A state in which two sets are down is shared between them."""
        shares = [0.0] * len(self.sets)
        for failed, probability in zip(self.failed_sets, self.probabilities, strict=True):
            for number in failed:
                shares[number] += probability / len(failed)
        return shares


class ChainFinder:
    def __init__(
        self, supplies: SupplyFinder, data: Mapping[str, OutageData], paired: Collection[str]
    ) -> None:
        self._supplies = supplies
        self._logics = LogicFinder(supplies.tree, supplies.q)
        self._data = data
        self._paired = paired

    def chain_of(self, target: str, tick: Tick) -> Chain | None:
        """Of the lowest order, from the second, that comes close to the exact unavailability.

        Where the whole scheme has too many states for that, the chain is of its likeliest cuts,
        and may not come close. None if the target is cut off, or even that has too many.
        """
        stages = self._supplies.tree.stages(target)
        if stages is None:
            return None
        exact = self._supplies.loss_of(target, tick).unavailability
        if all(len(each.items) <= _MOST_ITEMS for each in stages if isinstance(each, Block)):
            for chain in self._whole_chains(target, tick):
                if chain.is_close_to(exact):
                    return chain
        sets = tuple(likeliest_cuts(self._supplies, target, _SHARE_HELD, _MOST_CUTS, tick))
        elements = list(dict.fromkeys(element for members in sets for element in members))
        orders = list(_orders(len(elements)))
        smallest = min(map(len, sets), default=0)
        first = None
        for order in [order for order in orders if order >= smallest] or orders[:1]:
            tick()
            chain = Chain(elements, sets, order, self._data, self._paired, is_whole=False)
            if chain.is_close_to(exact):
                return chain
            first = first or chain
        return first

    def _whole_chains(self, target: str, tick: Tick) -> Iterator[Chain]:
        logic = self._logics.logic_of(target, tick)
        assert logic is not None
        reached = self._supplies.loss_of(target, tick).birnbaum
        modes = [(name,) for name in reached if name in self._supplies.modes]
        # A component that only a common mode takes out is in no element.
        failing = {
            each: tuple(name for name in each if self._data[name].unavailability)
            for each in (*logic.elements, *modes)
        }
        element_of = {name: element for element in failing.values() for name in element}
        elements = list(filter(None, failing.values()))
        # K1 of a small scheme has every cut, even those that are deeper than any state.
        is_small = len(elements) <= _FEW_ELEMENTS and math.prod(map(len, elements)) <= _FEW_CUTS
        for order in _orders(len(elements)):
            depth = len(elements) if is_small else order
            cuts = [tuple(map(failing.__getitem__, cut)) for cut in logic.cuts]
            for cut in sorted(self._supplies.cuts_of(target, depth, tick)):
                cuts.append(tuple(map(element_of.__getitem__, cut)))
            sets = dict.fromkeys(tuple(sorted(cut)) for cut in cuts if all(cut))
            yield Chain(elements, tuple(sets), order, self._data, self._paired)


def _orders(elements: int) -> Iterator[int]:
    """From the second, while the states are few enough."""
    for order in range(2, max(elements, 2) + 1):
        if sum(math.comb(elements, down) for down in range(order + 1)) > MOST_STATES:
            return
        yield order


def shares_of_outage(chains: Iterable[Chain], q: Mapping[str, float]) -> dict[str, float]:
    """By component. A set's elements share its outages equally, and their components by λ·r."""
    lost: dict[str, float] = defaultdict(float)
    for chain in chains:
        for members, of_set in zip(chain.sets, chain.unavailability_by_set(), strict=True):
            for components in members:
                odds = {name: q[name] / (1 - q[name]) for name in components}
                for name, own in odds.items():
                    lost[name] += of_set / len(members) * own / sum(odds.values())
    total = sum(lost.values()) or 1
    return {name: own / total for name, own in lost.items()}


def _element(components: Series, data: Mapping[str, OutageData]) -> SeriesElement:
    """λ = Σ λ, and r = Σ λ·r / λ."""
    parts = [(data[c].failure_rate or 0.0, data[c].repair_h or 0.0) for c in components]
    rate = sum(each for each, _ in parts)
    return SeriesElement(components, rate, sum(a * b for a, b in parts) / rate)
