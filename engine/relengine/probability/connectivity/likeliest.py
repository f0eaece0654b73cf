"""The few cuts that hold nearly all of a load's unavailability, for a mesh too large to show."""

import math
from collections import defaultdict
from collections.abc import Iterable

from relengine.probability.connectivity.blocks import Series
from relengine.probability.connectivity.logic import Parallel, chance_of
from relengine.probability.connectivity.supply import SupplyFinder, Tick

_MANY_CUTS = 3000


def likeliest_cuts(
    supplies: SupplyFinder, target: str, share: float, most: int, tick: Tick
) -> list[Parallel]:
    """Over elements, the likeliest first, until Σ Π q reaches that share of Q, or there are `most`.

    The search goes to ever higher orders, since two rare failures may matter less than five units.
    """
    loss = supplies.loss_of(target, tick)
    wanted = share * loss.unavailability
    order = 2
    while True:
        cuts = supplies.cuts_of(target, order, tick)
        held = sum(math.prod(map(supplies.q.__getitem__, cut)) for cut in cuts)
        if held >= wanted or len(cuts) > _MANY_CUTS or order >= len(loss.birnbaum):
            break
        order += 1 + order // 8
    chances = {cut: float(f"{chance_of(cut, supplies.q):.9e}") for cut in _over_elements(cuts)}
    chosen = []
    for cut in sorted(chances, key=lambda cut: (-chances[cut], cut))[:most]:
        chosen.append(cut)
        wanted -= chances[cut]
        if wanted <= 0:
            break
    return chosen


def _over_elements(cuts: list[Series]) -> Iterable[Parallel]:
    """Components that can take one another's place in every cut are in series: one element."""
    partners: dict[str, set[frozenset[str]]] = defaultdict(set)
    for cut in map(frozenset, cuts):
        for component in cut:
            partners[component].add(cut - {component})
    alike: dict[object, list[str]] = defaultdict(list)
    for component in sorted(partners):
        alike[frozenset(partners[component])].append(component)
    element_of = {name: tuple(element) for element in alike.values() for name in element}
    return {tuple(sorted(element_of[name] for name in cut)) for cut in cuts}
