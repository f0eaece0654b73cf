"""Drawings of a result's logic, as data. Each of their parts stands for elements of the diagram."""

from dataclasses import dataclass
from typing import Literal, NamedTuple


class TreeEvent(NamedTuple):
    id: str
    kind: Literal["and", "or", "basic"]
    text: str
    probability: float
    inputs: tuple[str, ...] = ()
    elements: tuple[str, ...] = ()
    """Those that a basic event takes out."""


@dataclass(frozen=True)
class FaultTree:
    title: str
    load: str
    events: tuple[TreeEvent, ...]
    """The top event first."""


class GraphNode(NamedTuple):
    name: str
    elements: tuple[str, ...]
    rate: float
    """Its outages a year."""
    layer: int
    """How many branches from a source."""
    has_source: bool
    has_load: bool


class GraphBranch(NamedTuple):
    one: int
    other: int
    switch: str
    """Empty where the two nodes touch."""
    is_open: bool


@dataclass(frozen=True)
class NodeGraph:
    title: str
    load: str
    nodes: tuple[GraphNode, ...]
    """The nearest to that load first."""
    branches: tuple[GraphBranch, ...]
    node_count: int
    """Of the whole scheme."""


Picture = FaultTree | NodeGraph
