"""Exact unavailability and Birnbaum importance, without listing paths.

Items are split on one at a time, Q = q·Q(down) + (1 − q)·Q(up), in a sweep across the block.
All that matters of the items behind the sweep is which hubs on its front they join, so equal
fronts merge and the work grows with the block's width, not its number of paths. One pass back
through the same states gives every Q(i down) − Q(i up).

A common mode is split on just before its first item, and stays in the state until its last.

Source: Hardy, Lucet and Limnios, "K-terminal network reliability measures with binary decision
diagrams", 2007.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, count
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.probability.connectivity.blocks import ENTRY, EXIT, Block, Modes

States = NDArray[np.int16]
"""(states, slots). A hub on the front has a slot, holding the lowest slot that it is joined to."""
_DEAD = -1
_STRUCK = -2
"""In a common mode's own slot, while it is on."""
_FED, _LOST, _DROPPED, _FIRST_STATE = range(4)

FEW_STATES = 4_000
"""Up to this many at once, all are kept and the result is exact."""
MOST_STATES = 20_000
_NEGLIGIBLE = 1e-14


@dataclass(frozen=True)
class LossProbability:
    """The truth lies between `unavailability` and that plus `unresolved`."""

    unavailability: float
    birnbaum: Mapping[str, float]
    """Of each component that lies on a minimal path; in a large grid, of those near the load."""
    unresolved: float = 0.0


class _Step(NamedTuple):
    item: int
    slots: tuple[int, ...]
    """A hub's own slot, or the slots at a link's two ends."""
    finished: tuple[int, ...]
    """Slots whose hubs have no link left after this step, or whose modes have no item left."""
    modes: tuple[int, ...] = ()
    """The slots of the common modes that take its item out."""
    is_mode: bool = False


class _Split(NamedTuple):
    item: int
    probability: NDArray[np.float64]
    if_up: NDArray[np.intp]
    if_down: NDArray[np.intp]


def single(component: str, q: float) -> LossProbability:
    return LossProbability(q, {component: 1.0})


def in_series(parts: Sequence[LossProbability]) -> LossProbability:
    """Q = 1 − Π (1 − Qₖ). A component's B is that within its part, times the others' 1 − Qₖ."""
    ups = [1 - part.unavailability for part in parts]
    before = list(accumulate(ups, mul, initial=1.0))
    after = list(accumulate(reversed(ups), mul, initial=1.0))[::-1]
    birnbaum = {
        component: importance * before[at] * after[at + 1]
        for at, part in enumerate(parts)
        for component, importance in part.birnbaum.items()
    }
    # Summing "the first part that is down" keeps the digits that 1 − Π(1 − q) would lose.
    lost = math.fsum(part.unavailability * before[at] for at, part in enumerate(parts))
    return LossProbability(lost, birnbaum, sum(part.unresolved for part in parts))


def block_loss(
    block: Block, q: Mapping[str, float], tick: Callable[[], None], modes: Modes
) -> LossProbability:
    """`tick` is called at every step, so that a long sweep can be stopped."""
    steps, items = _plan(block, q, modes)
    splits, forward = _sweep(steps, items, tick)
    lost = np.array([0.0, 1.0, 0.0])
    future = np.arange(_FIRST_STATE)  # States with the same future share a number.
    birnbaum: dict[str, float] = {}
    for item, probability, if_up, if_down in reversed(splits):
        if (future[if_up] != future[if_down]).any():
            importance = max(0.0, float(probability @ (lost[if_down] - lost[if_up])))
            birnbaum |= {c: importance * share for c, share in items[item].birnbaum.items()}
        down = items[item].unavailability
        lost = np.concatenate([lost[:3], lost[if_up] + down * (lost[if_down] - lost[if_up])])
        span = future.max() + 1
        pairs = np.unique(future[if_up] * span + future[if_down], return_inverse=True)[1] + span
        same = future[if_up] == future[if_down]
        future = np.concatenate([future[:3], np.where(same, future[if_up], pairs)])
    return LossProbability(float(lost[_FIRST_STATE]), birnbaum, forward.unresolved)


def block_unavailability(
    block: Block, q: Mapping[str, float], tick: Callable[[], None], modes: Modes
) -> LossProbability:
    """With no pass back, and so with no importances."""
    return _sweep(*_plan(block, q, modes), tick)[1]


def _plan(
    block: Block, q: Mapping[str, float], modes: Modes
) -> tuple[list[_Step], list[LossProbability]]:
    """The steps, and each item's own loss. The common modes are the last items."""
    items = [in_series([single(member, q[member]) for member in item]) for item in block.items]
    struck_by = block.struck_by(modes)
    steps = _with_modes(list(_steps(block)), dict(enumerate(struck_by.values(), len(items))))
    return list(steps), [*items, *(single(mode, q[mode]) for mode in struck_by)]


def _steps(block: Block) -> Iterator[_Step]:
    neighbours = block.neighbours
    links_left = [len(around) for around in neighbours]
    slot = {ENTRY: ENTRY, EXIT: EXIT}
    for hub in _hub_order(neighbours):
        if hub != EXIT:
            taken = set(slot.values())
            slot[hub] = next(s for s in range(2, len(slot) + 3) if s not in taken)
            yield _Step(hub, (slot[hub],), ())
        for link, other in neighbours[hub]:
            if other in slot:
                ends = (slot[hub], slot[other])
                links_left[hub] -= 1
                links_left[other] -= 1
                finished = tuple(slot.pop(end) for end in (hub, other) if not links_left[end])
                yield _Step(link, ends, finished)


def _with_modes(steps: list[_Step], struck: dict[int, int]) -> Iterator[_Step]:
    """`struck` has, by each mode's item number, the mask of the items that it takes out."""
    first_slot = max(max(step.slots) for step in steps) + 1
    slot: dict[int, int] = {}
    for step in steps:
        modes = [mode for mode, items in struck.items() if items >> step.item & 1]
        for mode in modes:
            struck[mode] ^= 1 << step.item
            if mode not in slot:
                slot[mode] = next(s for s in count(first_slot) if s not in slot.values())
                yield _Step(mode, (slot[mode],), (), is_mode=True)
        slots = tuple(slot[mode] for mode in modes)
        finished = (slot.pop(mode) for mode in modes if not struck[mode])
        yield _Step(step.item, step.slots, (*step.finished, *finished), slots)


def _hub_order(neighbours: list[list[tuple[int, int]]]) -> Iterator[int]:
    """Outward from the exit, always taking the hub that leaves the front narrowest."""
    adjacent = [{other for _, other in around} - {ENTRY} for around in neighbours]
    waiting = [set(hubs) for hubs in adjacent]
    done = {ENTRY}
    candidates = {EXIT: None}  # Ordered, so that ties go to the hub that was reached first.

    def widening(hub: int) -> tuple[int, int]:
        behind = adjacent[hub] & done
        return bool(waiting[hub]) - sum(len(waiting[b]) == 1 for b in behind), -len(behind)

    while candidates:
        hub = min(candidates, key=widening)
        del candidates[hub]
        done.add(hub)
        for other in sorted(adjacent[hub]):
            waiting[other].discard(hub)
            if other not in done:
                candidates[other] = None
        yield hub


def _sweep(
    steps: list[_Step], items: list[LossProbability], tick: Callable[[], None]
) -> tuple[list[_Split], LossProbability]:
    width = max(max(step.slots) for step in steps) + 1
    states = np.full((1, -(-width // 4) * 4), _DEAD, dtype=np.int16)
    states[0, :2] = ENTRY, EXIT
    probability = np.ones(1)
    splits = []
    spent = []
    lost = 0.0
    unresolved = 0.0
    for step in steps:
        tick()
        item = items[step.item]
        up, down = _outcomes(states, step)
        outcomes = np.concatenate([up, down]) if item.birnbaum else up
        chances = [1 - item.unavailability, item.unavailability][: 1 + bool(item.birnbaum)]
        weight = np.outer(chances, probability).ravel()
        for slot in step.finished:
            if slot in (ENTRY, EXIT):
                spent.append(slot)
            else:
                _retire(outcomes, slot)
        fate = _fates(outcomes, spent)
        lost += weight[fate == _LOST].sum()
        is_open = fate == _FIRST_STATE
        states, merged = _distinct(outcomes[is_open])
        following = np.bincount(merged, weight[is_open], len(states)).astype(float)
        keep = _worth_keeping(following, lost)
        unresolved += following[~keep].sum()
        fate[is_open] = np.where(keep, np.cumsum(keep) - 1 + _FIRST_STATE, _DROPPED)[merged]
        splits.append(_Split(step.item, probability, fate[: len(up)], fate[-len(up) :]))
        states = states[keep]
        probability = following[keep]
        if not len(states):
            break
    return splits, LossProbability(float(lost), {}, float(unresolved))


def _outcomes(states: States, step: _Step) -> tuple[States, States]:
    """With the step's item up, and with it down."""
    if step.is_mode:
        down = states.copy()
        down[:, step.slots[0]] = _STRUCK
        return states, down
    up = _with_item_up(states, step.slots)
    for slot in step.modes:
        np.copyto(up, states, where=states[:, slot, None] == _STRUCK)
    return up, states


def _with_item_up(states: States, slots: tuple[int, ...]) -> States:
    if len(slots) == 1:
        up = states.copy()
        up[:, slots[0]] = slots[0]
        return up
    one = states[:, slots[0], None]
    other = states[:, slots[1], None]
    low = np.minimum(one, other)
    high = np.maximum(one, other)
    return np.where((states == high) & (low != _DEAD), low, states)


def _retire(states: States, slot: int) -> None:
    states[:, slot] = _DEAD
    orphans = states == slot
    np.copyto(states, orphans.argmax(axis=1)[:, None], where=orphans, casting="unsafe")


def _fates(states: States, spent: list[int]) -> NDArray[np.intp]:
    """`spent` are the terminals with no link left: they need a hub on the front to go on."""
    fate = np.full(len(states), _FIRST_STATE)
    for terminal in spent:
        fate[~(states[:, 2:] == terminal).any(axis=1)] = _LOST
    fate[states[:, EXIT] == ENTRY] = _FED
    return fate


def _distinct(states: States) -> tuple[States, NDArray[np.intp]]:
    words = states.view(np.int64)
    order = np.lexsort(words.T)
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = (words[order[1:]] != words[order[:-1]]).any(axis=1)
    merged = np.empty_like(order)
    merged[order] = np.cumsum(is_new) - 1
    return states[order[is_new]], merged


def _worth_keeping(probability: NDArray[np.float64], lost: float) -> NDArray[np.bool_]:
    """On a very wide front the unlikeliest states go; their probability bounds the error."""
    if len(probability) <= FEW_STATES:
        return np.ones(len(probability), dtype=bool)
    keep = probability > _NEGLIGIBLE * lost
    if keep.sum() > MOST_STATES:
        keep[np.argpartition(probability, -MOST_STATES)[:-MOST_STATES]] = False
    return keep
