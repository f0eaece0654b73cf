"""Gates over independent basic events, and their exact probabilities.

Multiplying through the gates is wrong where an event is repeated. So what is repeated goes into a
binary decision diagram, in which P = q·P(down) + (1 − q)·P(up) at every node.

Source: Rauzy, "New algorithms for fault trees analysis", 1993.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

Kind = Literal["and", "or"]


@dataclass(frozen=True, eq=False)
class Gate:
    """An AND of nothing is certain, and an OR of nothing never happens."""

    kind: Kind
    inputs: tuple["Event", ...]


Event = Gate | str
"""A basic event goes by its id."""


def bottom_up(top: Gate) -> list[Event]:
    """Each event once, after all its inputs."""
    found: dict[Event, None] = {}

    def visit(event: Event) -> None:
        if event not in found:
            if isinstance(event, Gate):
                for each in event.inputs:
                    visit(each)
            found[event] = None

    visit(top)
    return list(found)


def uses_in(top: Gate) -> Counter[Event]:
    """How many gates each event is an input of."""
    return Counter(e for gate in bottom_up(top) if isinstance(gate, Gate) for e in gate.inputs)


def probabilities(
    top: Gate, q: Mapping[str, float], tick: Callable[[], None]
) -> dict[Event, float]:
    """Of every event. Inputs that share nothing with the rest of the tree are one variable."""
    uses = uses_in(top)
    diagram = _DecisionDiagram(tick)
    chance: dict[Event, float] = {}
    node_of: dict[Event, int] = {}
    for event in bottom_up(top):
        if isinstance(event, str):
            chance[event] = q[event]
        else:
            own = [chance[each] for each in event.inputs if each not in node_of]
            chance[event] = math.prod(own) if event.kind == "and" else _any_of(own)
            if nodes := [node_of[each] for each in event.inputs if each in node_of]:
                if own:
                    nodes.append(diagram.variable(chance[event]))
                node_of[event] = diagram.combined(event.kind, nodes)
                chance[event] = diagram.chance[node_of[event]]
        if uses[event] > 1 and event not in node_of:
            node_of[event] = diagram.variable(chance[event])
    return chance


def _any_of(chances: Iterable[float]) -> float:
    """1 − Π (1 − q), with all its digits."""
    total = 0.0
    for chance in chances:
        total += (1 - total) * chance
    return total


class _DecisionDiagram:
    """Reduced and ordered, with the newest variable on top. Node 0 is false, and node 1 true."""

    def __init__(self, tick: Callable[[], None]) -> None:
        self._tick = tick
        self._q: list[float] = []
        self._nodes = [(-1, 0, 0), (-1, 1, 1)]
        """Each with its variable, and the nodes that follow if that is up and if it is down."""
        self.chance = [0.0, 1.0]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._results: dict[tuple[Kind, int, int], int] = {}

    def variable(self, q: float) -> int:
        self._q.append(q)
        return self._node(len(self._q) - 1, 0, 1)

    def combined(self, kind: Kind, nodes: list[int]) -> int:
        result = nodes[0]
        for node in nodes[1:]:
            result = self._apply(kind, result, node)
        return result

    def _node(self, variable: int, up: int, down: int) -> int:
        if up == down:
            return up
        if (key := (variable, up, down)) not in self._numbers:
            self._tick()
            self._numbers[key] = len(self._nodes)
            self._nodes.append(key)
            q = self._q[variable]
            self.chance.append(q * self.chance[down] + (1 - q) * self.chance[up])
        return self._numbers[key]

    def _apply(self, kind: Kind, one: int, other: int) -> int:
        low, high = sorted((one, other))
        deciding = int(kind == "or")
        if deciding in (low, high):
            return deciding
        if low in (high, 1 - deciding):
            return high
        if (key := (kind, low, high)) not in self._results:
            variable = max(self._nodes[low][0], self._nodes[high][0])
            low_up, low_down = self._split(low, variable)
            high_up, high_down = self._split(high, variable)
            up = self._apply(kind, low_up, high_up)
            down = self._apply(kind, low_down, high_down)
            self._results[key] = self._node(variable, up, down)
        return self._results[key]

    def _split(self, node: int, variable: int) -> tuple[int, int]:
        own, up, down = self._nodes[node]
        return (up, down) if own == variable else (node, node)
