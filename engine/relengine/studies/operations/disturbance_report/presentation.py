"""A disturbance as a result."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from relengine.model.project import Case
from relengine.model.shift_log import Disturbance
from relengine.model.text import as_text
from relengine.operations.incidents import Incident, energy_mwh, moment_of
from relengine.operations.losses import repeat_warnings
from relengine.operations.record import History
from relengine.operations.spells import seconds_of
from relengine.results.figures import figure
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    missing,
    table_of,
    text_field,
)
from relengine.studies.common.incident_list import (
    CUSTOMERS,
    ENS,
    LOST,
    as_logged,
    unlogged_loss_warnings,
)
from relengine.studies.common.names import Names
from relengine.studies.operations.disturbance_report.sequence import SequenceStep, off_mw
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined

_MINUTE = timedelta(minutes=1)
_EARLIER = Field(
    "earlier_count", "Earlier failures", "", "Of the element at fault, in the history."
)
_LONGEST_IN_MINUTES = 300
_NO_CUSTOMERS = "The log gives no customers."


def present(
    case: Case, incident: Incident, steps: Sequence[SequenceStep], until: datetime
) -> Result:
    """Load that is still off counts `until` then."""
    names = Names(case.elements())
    lost_mw = incident.lost.greatest()
    ens_mwh = energy_mwh(incident.lost, datetime.min, datetime.max, until)
    customers = round(incident.cut_off.greatest())
    earlier = _earlier_failures(case, incident, names)
    tables = _sequence(incident, steps), _facts(case, incident, names), earlier
    warnings = list(repeat_warnings(case, incident.start, incident.start + _MINUTE))
    warnings += unlogged_loss_warnings(case, [incident])
    if incident.is_still_off:
        warnings.append(
            Message("Some load is still off. It counts up to {until}.", until=as_text(until))
        )
    return Result(
        summary=joined(_sentences(incident, names, lost_mw, ens_mwh)),
        subject=incident.event or joined([as_text(incident.start), *incident.elements[:1]]),
        headlines=(
            Headline(
                LOST.label,
                Message("{mw} MW", mw=as_logged(lost_mw)),
                counted(customers, "customer") if customers else "",
                LOST.help,
            ),
            Headline(
                "Energy not supplied", Message("{energy} MWh", energy=figure(ens_mwh)), "", ENS.help
            ),
            *_time_headlines(incident),
            Headline(_EARLIER.label, str(len(earlier.rows)), "", _EARLIER.help),
        ),
        system={
            ENS.key: Index(ens_mwh),
            LOST.key: Index(lost_mw),
            CUSTOMERS.key: Index(customers) if customers or not lost_mw else missing(_NO_CUSTOMERS),
            _EARLIER.key: Index(len(earlier.rows)),
        },
        own_indices=(ENS, LOST, CUSTOMERS, _EARLIER),
        charts=(_restoration_curve(incident, until),) if lost_mw else (),
        tables={table.key: table for table in tables},
        leading_table="sequence",
        warnings=tuple(warnings),
    )


def _lasted(start: datetime, end: datetime) -> str:
    hours, minutes = divmod(round((end - start) / _MINUTE), 60)
    if hours:
        return Message("{hours:,} h {minutes} min", hours=hours, minutes=minutes)
    return Message("{minutes} min", minutes=minutes)


def _time_headlines(incident: Incident) -> Iterator[Headline]:
    help = "From the first trip until the last was back."
    start = incident.start
    if back := incident.supply_back:
        yield Headline("Supply back after", _lasted(start, back), as_text(back), help)
    elif incident.is_still_off:
        yield Headline("Supply back after", "Not yet", "", help)
    if end := incident.end:
        yield Headline("Elements back after", _lasted(start, end), as_text(end), help)
    else:
        yield Headline("Elements back after", "Not yet", "", help)


def _sentences(incident: Incident, names: Names, lost_mw: float, ens_mwh: float) -> Iterator[str]:
    at = as_text(incident.start)
    first = listed(map(names, incident.elements[:1]))
    if others := listed(map(names, incident.elements[1:]), 4):
        yield Message(
            "At {time}, a failure of {first} took out {others} too.",
            time=at,
            first=first,
            others=others,
        )
    elif first:
        yield Message("At {time}, {first} went out.", time=at, first=first)
    else:
        yield Message("At {time}, load was lost.", time=at)
    if lost_mw:
        yield Message(
            "{mw} MW was lost, and {energy} MWh was not supplied.",
            mw=as_logged(lost_mw),
            energy=figure(ens_mwh),
        )
    else:
        yield "No load is logged as lost."


def _sequence(incident: Incident, steps: Sequence[SequenceStep]) -> ResultTable:
    has_mw = len(incident.lost.size) > 0
    last_of_each_time = {step.at: step for step in steps}
    return table_of(
        "sequence",
        "Sequence of events",
        steps,
        (
            (text_field("at", "Time"), lambda step: step.at),
            (text_field("what", "What happened"), lambda step: step.words),
            (
                Field("off_supply_mw", "Off supply", "MW", for_scripts=not has_mw),
                lambda step: (
                    off_mw(incident, step.at) if last_of_each_time[step.at] is step else None
                ),
            ),
            (
                Field("elements", "Elements", holds="elements", for_scripts=True),
                lambda step: step.elements,
            ),
        ),
        plays=True,
    )


def _facts(case: Case, incident: Incident, names: Names) -> ResultTable:
    known = case[Disturbance].get(incident.event) or Disturbance()
    facts = {
        "At fault": listed(map(names, incident.elements[:1])),
        "Cause": incident.cause,
        "Relay indications": known.relays or "None logged",
        "Weather": known.weather,
        "Notes": known.notes,
    }
    return table_of(
        "facts",
        "Cause and relays",
        (name for name, text in facts.items() if text),
        ((text_field("item", "Item"), str), (text_field("text", "As logged"), facts.get)),
    )


def _earlier_failures(case: Case, incident: Incident, names: Names) -> ResultTable:
    """The latest first. To go out only with another element is no failure."""
    history = History(case)
    rows = history.rows
    element = "".join(incident.elements[:1])
    found: list[tuple[int, int, int]] = []
    for spells in (history.failures, history.momentary):
        is_own = rows.where("element", element)[spells.first_rows]
        own = spells[is_own & (spells.start < seconds_of(incident.start))]
        found += zip(own.start.tolist(), own.end.tolist(), own.first_rows.tolist(), strict=True)
    return table_of(
        "earlier_failures",
        Message("Earlier failures of {name}", name=isolated(names(element))),
        sorted(found, reverse=True),
        (
            (text_field("start", "Start"), lambda each: moment_of(each[0])),
            (text_field("end", "End"), lambda each: moment_of(each[1])),
            (
                Field("hours", "Out for", "h", digits=3),
                lambda each: (each[1] - each[0]) / 3600 if moment_of(each[1]) else None,
            ),
            (text_field("cause", "Cause"), lambda each: rows.table.cell(each[2], "cause")),
            (text_field("event", "Event"), lambda each: rows.table.cell(each[2], "event")),
        ),
        printed_rows=15,
    )


def _restoration_curve(incident: Incident, until: datetime) -> LineChart:
    start = incident.start
    edges = map(moment_of, [*incident.lost.start.tolist(), *incident.lost.end.tolist()])
    times = sorted({start, *(edge or until for edge in edges)})
    is_long = (times[-1] - start) / _MINUTE > _LONGEST_IN_MINUTES
    unit = 60 * _MINUTE if is_long else _MINUTE
    x = [0.0, *((at - start) / unit for at in times)]
    y = [0.0, *(off_mw(incident, at) for at in times)]
    if is_long:
        axis = Message("Hours after {start}", start=as_text(start))
    else:
        axis = Message("Minutes after {start}", start=as_text(start))
    return LineChart("Restoration", axis, "Load off supply (MW)", (Line.steps("Load lost", x, y),))
