"""The period report's words and charts."""

from collections.abc import Iterator, Mapping, Sequence

from relengine.operations.availability.totals import totals
from relengine.results.figures import figure, percent
from relengine.results.indices import spelled_out
from relengine.results.result import (
    BarChart,
    Chart,
    Headline,
    Index,
    Indices,
    Line,
    LineChart,
    ResultTable,
)
from relengine.studies.common.names import Names
from relengine.studies.operations.availability.breakdowns import NO_CAUSE
from relengine.studies.operations.availability.over_time import LAST, THIS, StretchFigures
from relengine.words import isolated
from relresources.messages import Message, joined

_BARS = 8
_MOST_HEADLINES = 5
_OF_UNITS = {
    "eaf": "Equivalent availability (EAF)",
    "efor": "Forced outage rate (EFOR)",
}


def _percent(share: float | None) -> str:
    return "n/a" if share is None else f"{percent(share, with_nines=True)} %"


def _hours_out(elements: Mapping[str, Indices]) -> dict[str, tuple[float, float]]:
    """Forced and planned, for those that were out; the longest first."""
    hours = {n: (i["forced_h"].value or 0, i["planned_h"].value or 0) for n, i in elements.items()}
    return {n: hours[n] for n in sorted(hours, key=lambda n: -sum(hours[n])) if sum(hours[n])}


def summary(
    stretches: Mapping[str, StretchFigures],
    elements: Mapping[str, Indices],
    target: float | None,
    without_units: bool,
    names: Names,
) -> str:
    this = stretches[THIS]
    last = stretches.get(LAST)
    is_span = " to " in this.name
    when = Message("From {period}" if is_span else "In {period}", period=this.name)
    if this.availability is None:
        return Message("{when}, no hour counts towards availability.", when=when)
    text = Message(
        "{when}, availability without the units was {percent}"
        if without_units
        else "{when}, availability was {percent}",
        when=when,
        percent=_percent(this.availability),
    )
    if target is not None:
        text += Message(
            ", meeting the target of {percent:g} %"
            if this.availability >= target - 1e-12
            else ", short of the target of {percent:g} %",
            percent=100 * target,
        )
    if last and last.availability is not None and last.availability != this.availability:
        is_up = this.availability > last.availability
        change = Message(
            "up from {percent}" if is_up else "down from {percent}",
            percent=_percent(last.availability),
        )
        text = joined([text, change], ", ") if target is None else text + " and " + change
    text += Message(". Forced outages: {total:,}", total=int(totals(this.hours)[0]))
    for name, hours in list(_hours_out(elements).items())[:1]:
        text += Message(
            ". {name} was out longest, for {hours} h",
            name=isolated(names(name)),
            hours=figure(sum(hours), 3),
        )
    return text + "."


def headlines(
    stretches: Mapping[str, StretchFigures], of_fleet: tuple[Headline, ...]
) -> tuple[Headline, ...]:
    """Five at most: the hours out give way to the supply's and the units' indices."""

    def texts(stretch: StretchFigures) -> dict[str, str]:
        failures, forced_h, planned_h = totals(stretch.hours)
        found = {
            "availability": _percent(stretch.availability),
            "forced_count": figure(failures),
            "forced_h": f"{figure(forced_h, 3)} h",
            "planned_h": f"{figure(planned_h, 3)} h",
        }
        for key, unit in (("ens_mwh", "MWh"), ("saidi", "h")):
            if key in stretch.supply and (value := stretch.supply[key].value) is not None:
                found[key] = joined([figure(value, 3), unit])
        return found

    words = {
        "availability": ("Availability", "Share of the period in service."),
        "forced_count": ("Forced outages", "Forced outages that began in the period."),
        "forced_h": ("Forced outage time", "Hours on forced outage in the period."),
        "planned_h": ("Planned outage time", "Hours on planned outage in the period."),
        "ens_mwh": ("Energy not supplied (ENS)", "The energy that customers lost in the period."),
        "saidi": (
            spelled_out("saidi"),
            "The average customer's hours without supply in the period.",
        ),
    }
    this = stretches[THIS]
    last = stretches.get(LAST)
    before = texts(last) if last else {}
    now = texts(this)
    for key in ("planned_h", "forced_h", "saidi"):
        if len(now) + len(of_fleet) > _MOST_HEADLINES:
            now.pop(key, None)
    own = tuple(
        Headline(
            label,
            text,
            Message("before: {before}", before=before[key]) if key in before else "in the period",
            help,
        )
        for key, text in now.items()
        for label, help in [words[key]]
    )
    return own + of_fleet


def of_units(units: ResultTable) -> tuple[Headline, ...]:
    """Availability alone would hide the deratings. The first row is the fleet, or the one unit."""
    if len(units.rows) != 1 and not units.note:
        return ()
    return tuple(
        Headline(_OF_UNITS[field.key], _percent(cell.value), "with deratings", field.help)
        for field, cell in zip(units.fields, units.rows[0], strict=True)
        if field.key in _OF_UNITS and isinstance(cell, Index)
    )


def charts(
    by: str,
    steps: Sequence[StretchFigures],
    elements: Mapping[str, Indices],
    causes: ResultTable,
    target: float | None,
    name_of: Names,
) -> Iterator[Chart]:
    names = tuple(step.name for step in steps)
    points = [
        (at, 100 * s.availability)
        for at, s in enumerate(steps)
        if s.is_logged and s.availability is not None
    ]
    if len(points) > 1:
        x, y = zip(*points, strict=True)
        lines = [Line("Availability", x, y, "marked")]
        if target is not None:
            lines.append(Line("Target", (0, len(steps) - 1), (100 * target,) * 2))
        yield LineChart(
            Message("Availability by {period}", period=by), "", "%", tuple(lines), x_labels=names
        )
        failures = {step.name: totals(step.hours)[0] for step in steps if step.is_logged}
        yield BarChart(
            Message("Failures by {period}", period=by),
            "Failures",
            tuple(failures),
            tuple(failures.values()),
            upright=True,
        )
    by_cause = {str(row[0]): (row[3], row[4]) for row in causes.rows}
    by_element = {name_of(key): hours for key, hours in _hours_out(elements).items()}
    for title, hours in (("Elements out longest", by_element), ("Causes", by_cause)):
        if set(hours) - {NO_CAUSE}:
            labels = tuple(hours)[:_BARS]
            forced_h, planned_h = zip(*(hours[label] for label in labels), strict=True)
            parts = {"Forced": forced_h, "Planned": planned_h}
            yield BarChart.stacked(title, "Hours out", labels, parts)
