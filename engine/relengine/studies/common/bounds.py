"""Bounds, for a study that does not follow the hours in turn.

It cannot know what energy a store or a hydro unit has left. So it runs with energy that never runs
out, and with none: the truth lies between.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from relengine.adequacy.figures import RISK_UNITS, amount
from relengine.model.elements import Generator, Rating
from relengine.model.limited import Limited, limited_in, with_hydro_spent, without_limits
from relengine.model.project import Case
from relengine.model.ratings import rated_at
from relengine.progress import Progress, Share
from relengine.results.arithmetic import ends_of
from relengine.results.indices import COMMON_INDICES, per_year, spelled_out
from relengine.results.result import Field, Headline, Index, Indices, Result, missing
from relengine.words import listed
from relresources.messages import Message, joined

S = TypeVar("S")
Run = Callable[[Case, S, Progress], Result]

_CLOSE = 0.1
"""Between bounds that lie further apart, any value would be a guess."""
_KEYS = {spelled_out(key): key for key in COMMON_INDICES}
"""By the label of their headline."""
_WHY = "only the sequential study follows the hours in turn"


def with_bounds(run: Run[S], has_seasons: bool = True) -> Run[S]:
    """A method that `has_seasons` counts seasonal ratings itself. Any other is bounded by them too.

    The tables are those of the case as it stands: hydro at its capacity, the rest idle, and the
    lowest ratings.
    """

    def bounded(case: Case, settings: S, progress: Progress) -> Result:
        out = getattr(settings, "out", ())
        limited = limited_in(case, out)
        is_seasonal = bool(case[Rating]) and not has_seasons
        if not (limited or is_seasonal):
            return run(case, settings, progress)
        usual = rated_at(case, min) if is_seasonal else case
        cases = [usual]
        if is_seasonal or not all(isinstance(each, Generator) for each in limited):
            cases.insert(0, without_limits(rated_at(case, max) if is_seasonal else case, out))
        if any(isinstance(each, Generator) for each in limited):
            cases.insert(0, with_hydro_spent(usual))
        count = len(cases)
        results = [
            run(each, settings, Share(progress, done / count, (done + 1) / count))
            for done, each in enumerate(cases)
        ]
        return _merged(results, _conditions(limited, is_seasonal))

    return bounded


def between(usual: Index, low: float, high: float) -> Index:
    value = min(max(usual.value or 0.0, low), high)
    return Index(float(value), "bounded", float(low), float(high), _WHY, is_range=True)


def _conditions(limited: Sequence[Limited], is_seasonal: bool) -> str:
    hydro = [each.title for each in limited if isinstance(each, Generator)]
    others = [each.title for each in limited if not isinstance(each, Generator)]
    parts = []
    if hydro:
        parts.append(Message("no energy limit on {names}", names=listed(hydro, 4)))
    if others:
        parts.append(Message("no help from {names}", names=listed(others, 4)))
    if is_seasonal:
        parts.append("the lowest ratings all year")
    return listed(parts)


def _index(field: Field, found: Sequence[Index]) -> Index:
    """The last is of the usual case."""
    usual = found[-1]
    values = [index.value for index in found]
    if usual.value is None or field.bounding == "as_run":
        return usual
    if all(v is not None and math.isclose(v, usual.value, rel_tol=1e-9) for v in values):
        return usual
    if None in values or field.bounding == "unknown":
        return missing(_WHY)
    _, lows, highs = zip(*map(ends_of, found), strict=True)
    low = min(lows)
    high = max(highs)
    index = between(usual, low, high)
    size = 1 - high if field.with_nines else low
    return index if high - low <= _CLOSE * size else replace(index, value=None)


def _merged(results: Sequence[Result], conditions: str) -> Result:
    usual = results[-1]
    fields = {field.key: field for field in usual.own_indices} | COMMON_INDICES

    def indices(found: Sequence[Indices]) -> Indices:
        return {k: _index(fields[k], [own[k] for own in found if k in own]) for k in found[-1]}

    def by_owner(found: Sequence[Mapping[str, Indices]]) -> Mapping[str, Indices]:
        return {name: indices([own[name] for own in found if name in own]) for name in found[-1]}

    result = replace(
        usual,
        system=indices([each.system for each in results]),
        areas=by_owner([each.areas for each in results]),
        loads=by_owner([each.loads for each in results]),
    )
    if (result.system, result.areas, result.loads) == (usual.system, usual.areas, usual.loads):
        return usual
    bounds = [
        "This method gives bounds, for it does not follow the hours in turn. Sequential Monte "
        "Carlo gives the figures."
    ]
    if (eens := result.system.get("eens_mwh")) and eens.is_range:
        bounds.insert(0, Message("EENS is {range}.", range=_range(result, "eens_mwh", eens)))
    finding = Message(
        "With {conditions}, as in the tables and charts: {summary}",
        conditions=conditions,
        summary=usual.summary,
    )
    is_of_an_index = not usual.headlines or usual.headlines[0].label in _KEYS
    sentences = [*bounds, finding] if is_of_an_index else [finding, *bounds]
    return replace(result, summary=joined(sentences), headlines=tuple(_headlines(usual, result)))


def _range(result: Result, key: str, index: Index) -> str:
    unit = COMMON_INDICES[key].unit
    if key in RISK_UNITS and "period_h" in result.system:
        unit = RISK_UNITS[key] + per_year(result.system)
    low, high = (amount(end, "sampled") for end in (index.low, index.high))  # Three digits.
    return Message("{low} to {high} {unit}", low=low, high=high, unit=unit)


def _headlines(usual: Result, result: Result) -> Iterator[Headline]:
    """One that shows an index shows its bounds, or goes if it has none."""
    for headline in usual.headlines:
        key = _KEYS.get(headline.label, "")
        own = result.loads.get(headline.load, result.system).get(key)
        if own and own.is_range and COMMON_INDICES[key].holds == "number":
            detail = headline.detail if headline.load else "bounds"
            yield replace(headline, text=_range(result, key, own), detail=detail)
        elif not own or (own.value is not None and not own.is_range):
            yield headline
