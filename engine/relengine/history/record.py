"""Each element's up/down record over a period, and the statistics that follow from it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from relengine.history.period import Period
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.model.records import FORCED, PLANNED, Outage
from relengine.words import natural_order

MOMENTARY = timedelta(minutes=1)
_HOUR = timedelta(hours=1)


class Spell(NamedTuple):
    """One unbroken outage, from one row of the history or from several that touch or overlap."""

    start: datetime
    end: datetime
    """`datetime.max` while it is still out."""
    rows: tuple[int, ...]


@dataclass(frozen=True)
class Record:
    element: str
    period: Period
    """The part of the whole period in which the element existed."""
    forced: list[Spell]
    planned: list[Spell]
    momentary: list[Spell]
    forced_h: float
    planned_h: float
    """An hour that is both forced and planned counts once, as forced."""

    @property
    def forced_count(self) -> int:
        return sum(spell.start >= self.period.start for spell in self.forced)

    @property
    def planned_count(self) -> int:
        return sum(spell.start >= self.period.start for spell in self.planned)

    @property
    def up_years(self) -> float:
        return (
            max(0.0, round(self.period.hours - self.forced_h - self.planned_h, 9)) / HOURS_PER_YEAR
        )

    @property
    def failure_rate(self) -> float | None:
        return self.forced_count / self.up_years if self.up_years else None

    @property
    def repair_h(self) -> float | None:
        return self.forced_h / self.forced_count if self.forced_count else None

    @property
    def is_unfinished(self) -> bool:
        """Whether a forced outage outlasts the period, which makes `repair_h` a lower limit."""
        return any(spell.end > self.period.end for spell in self.forced)


def records_of(case: Case, period: Period) -> list[Record]:
    """One for each element that the history names and that existed in the period."""
    spells: dict[str, dict[str, list[Spell]]] = defaultdict(lambda: {FORCED: [], PLANNED: []})
    columns: list[Any] = [case[Outage].cells(name) for name in ("element", "kind", "start", "end")]
    for row, (element, kind, start, end) in enumerate(zip(*columns, strict=True)):
        if end is None or end >= start:
            spells[element][kind].append(Spell(start, end or datetime.max, (row,)))
    periods = {name: _life(case, name, period) for name in sorted(spells, key=natural_order)}
    return [_record(name, own, spells[name]) for name, own in periods.items() if own.hours > 0]


def _life(case: Case, name: str, period: Period) -> Period:
    element = case.find(name)
    if element and element.commissioned:
        period = replace(period, start=max(period.start, element.commissioned))
    if element and element.retired:
        period = replace(period, end=min(period.end, element.retired))
    return period


def _record(element: str, period: Period, spells: dict[str, list[Spell]]) -> Record:
    forced, planned = (
        [s for s in _joined(spells[kind]) if _is_within(s, period)] for kind in (FORCED, PLANNED)
    )
    momentary = [spell for spell in forced if spell.end - spell.start < MOMENTARY]
    forced = [spell for spell in forced if spell.end - spell.start >= MOMENTARY]
    forced_time, out_time = _time_in(forced, period), _time_in(_joined(forced + planned), period)
    planned_h = (out_time - forced_time) / _HOUR
    return Record(element, period, forced, planned, momentary, forced_time / _HOUR, planned_h)


def _joined(spells: Iterable[Spell]) -> list[Spell]:
    joined: list[Spell] = []
    for spell in sorted(spells):
        if joined and spell.start <= joined[-1].end:
            last = joined.pop()
            spell = Spell(last.start, max(last.end, spell.end), last.rows + spell.rows)
        joined.append(spell)
    return joined


def _is_within(spell: Spell, period: Period) -> bool:
    return spell.start < period.end and (spell.end > period.start or spell.start == period.start)


def _time_in(spells: Iterable[Spell], period: Period) -> timedelta:
    return sum((min(s.end, period.end) - max(s.start, period.start) for s in spells), timedelta())
