"""Sums, products and ratios of indices, which carry their bounds and intervals along."""

from collections.abc import Sequence
from dataclasses import replace

from relengine.results.result import Basis, Index, missing

_WEAKEST_FIRST: tuple[Basis, ...] = ("approximate", "sampled", "bounded", "exact")


def times(index: Index, factor: float) -> Index:
    if not factor and index.value is not None:
        return Index(0.0)
    value = index.value and index.value * factor
    low = index.low and index.low * factor
    high = index.high and index.high * factor
    return Index(value, index.basis, low, high, index.reason, index.is_range)


def weighted_sum(terms: Sequence[tuple[float, Index]]) -> Index:
    """Σ weight × index, for weights of 0 or more. Bounds and intervals add up too."""
    terms = [(weight, index) for weight, index in terms if weight]
    if absent := next((index for _, index in terms if not index.is_known), None):
        return absent
    basis = _weakest(*(index.basis for _, index in terms))
    value, low, high = (
        sum((weight * ends_of(index)[end] for weight, index in terms), 0.0) for end in range(3)
    )
    if unvalued := next((index for _, index in terms if index.value is None), None):
        return replace(unvalued, low=low, high=high)
    return (
        Index(value, basis, low, high) if basis in ("bounded", "sampled") else Index(value, basis)
    )


def complement(index: Index) -> Index:
    """1 − index."""
    if index.value is None:
        return index
    low, high = (None if end is None else 1 - end for end in (index.high, index.low))
    return Index(1 - index.value, index.basis, low, high)


def ratio(top: Index, bottom: Index, if_zero: str) -> Index:
    if top.value is None or bottom.value is None:
        return top if top.value is None else bottom
    if not bottom.value:
        return missing(if_zero)
    basis = _weakest(top.basis, bottom.basis)
    (_, top_low, top_high) = ends_of(top)
    (_, bottom_low, bottom_high) = ends_of(bottom)
    if basis == "bounded" and bottom_low > 0:
        return Index(top.value / bottom.value, basis, top_low / bottom_high, top_high / bottom_low)
    return Index(top.value / bottom.value, "exact" if basis == "exact" else "approximate")


def _weakest(*bases: Basis) -> Basis:
    return min(bases, key=_WEAKEST_FIRST.index, default=_WEAKEST_FIRST[-1])


def ends_of(index: Index) -> tuple[float, float, float]:
    """Its value, its low and its high. One with no range is its own ends."""
    value = index.value or 0.0
    low, high = (value if end is None else end for end in (index.low, index.high))
    return value, low, high
