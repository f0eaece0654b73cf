"""A load's supply as sets in series, each of elements in parallel, each of components in series."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, islice

from relengine.probability.connectivity.blocks import Block, BlockTree, Series
from relengine.probability.connectivity.cuts import minimal_cuts
from relengine.probability.connectivity.paths import minimal_paths

Parallel = tuple[Series, ...]
MOST_PATHS = 5000
_USUAL_ORDER = 3
_HIGHEST_ORDER = 8


@dataclass(frozen=True)
class Logic:
    sets: tuple[Parallel, ...]
    """From the source on. Where they are not exact, the likeliest cuts that share no element."""
    elements: tuple[Series, ...]
    cuts: tuple[Parallel, ...]
    """The sets, where they are exact. Otherwise the minimal cuts, at least to the third order."""
    is_exact: bool = True
    clash: tuple[Parallel, ...] = ()
    """Two cuts with an element in common. There may be none to name, if it has very many paths."""


class LogicFinder:
    def __init__(self, tree: BlockTree, q: Mapping[str, float]) -> None:
        self._tree = tree
        self._q = q
        self._solved: dict[Block, Logic] = {}

    def logic_of(self, target: str, tick: Callable[[], None]) -> Logic | None:
        """None if the target is cut off."""
        stages = self._tree.stages(target)
        if stages is None:
            return None
        alone = tuple(stage for stage in stages if isinstance(stage, str))
        parts = []
        for stage in stages:
            if isinstance(stage, Block):
                if stage not in self._solved:
                    self._solved[stage] = self._solve(stage, tick)
                parts.append(self._solved[stage])
            elif stage == alone[0]:
                parts.append(_of_sets(((alone,),)))
        return Logic(
            tuple(chain.from_iterable(part.sets for part in parts)),
            tuple(chain.from_iterable(part.elements for part in parts)),
            tuple(chain.from_iterable(part.cuts for part in parts)),
            all(part.is_exact for part in parts),
            next((part.clash for part in parts if part.clash), ()),
        )

    def _solve(self, block: Block, tick: Callable[[], None]) -> Logic:
        paths = []
        for path in islice(minimal_paths(block), MOST_PATHS + 1):
            tick()
            paths.append(path)
        elements = [item for item in block.items if item]
        if len(paths) <= MOST_PATHS:
            columns = _columns(paths)
            if (sets := _as_sets(columns, len(paths))) is not None:
                return _of_sets(sets)
            elements = list(columns)
        element_of = {component: element for element in elements for component in element}
        for order in range(_USUAL_ORDER, _HIGHEST_ORDER + 1):
            found = {
                tuple(sorted(map(element_of.__getitem__, cut)))
                for cut in minimal_cuts(block, order, tick, {})
            }
            cuts = sorted(found, key=lambda cut: (-float(f"{chance_of(cut, self._q):.9e}"), cut))
            if clash := _clash(cuts):
                break
        return Logic(_disjoint(cuts), tuple(elements), tuple(cuts), False, clash)


def chance_of(cut: Parallel, q: Mapping[str, float]) -> float:
    """Π Σ q, over its elements and their components: the rare-event approximation."""
    return math.prod(sum(map(q.__getitem__, element)) for element in cut)


def _of_sets(sets: tuple[Parallel, ...]) -> Logic:
    return Logic(sets, tuple(chain.from_iterable(sets)), sets)


def _columns(paths: list[Series]) -> dict[Series, int]:
    """Components with equal columns in the incidence matrix are an element. Gives its column."""
    of_component: dict[str, int] = defaultdict(int)
    for row, path in enumerate(paths):
        for component in path:
            of_component[component] |= 1 << row
    alike: dict[int, list[str]] = defaultdict(list)
    for component, column in of_component.items():
        alike[column].append(component)
    return {tuple(components): column for column, components in alike.items()}


def _as_sets(columns: Mapping[Series, int], paths: int) -> tuple[Parallel, ...] | None:
    """In sets in series, the paths are all the ways to take one element from each set."""
    on_first_path = [element for element, column in columns.items() if column & 1]
    sets = tuple(
        tuple(sorted(e for e in columns if e == first or not columns[e] & columns[first]))
        for first in on_first_path
    )
    counts = ([columns[element].bit_count() for element in each] for each in sets)
    is_product = (
        sum(map(len, sets)) == len(columns)
        and math.prod(map(len, sets)) == paths
        and all(sum(each) == paths for each in counts)
        and all(sum(columns[element] for element in each) == (1 << paths) - 1 for each in sets)
    )
    return sets if is_product else None


def _clash(cuts: Iterable[Parallel]) -> tuple[Parallel, ...]:
    first_with: dict[Series, Parallel] = {}
    for cut in cuts:
        for element in cut:
            if first_with.setdefault(element, cut) != cut:
                return first_with[element], cut
    return ()


def _disjoint(cuts: Iterable[Parallel]) -> tuple[Parallel, ...]:
    taken: set[Series] = set()
    chosen = []
    for cut in cuts:
        if taken.isdisjoint(cut):
            taken.update(cut)
            chosen.append(cut)
    return tuple(chosen)
