"""The present state in words, figures and tables."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from relengine.model.elements import Generator, Switch
from relengine.model.project import Case
from relengine.model.records import FORCED, STATUS_WORDS
from relengine.model.shift_log import CLOSED, OPEN
from relengine.model.text import as_text
from relengine.operations.present import Out, Present
from relengine.results.figures import figure
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    Value,
    table_of,
    text_field,
)
from relengine.security.comparison import LEAST_MW
from relengine.security.n_minus_1 import Trial
from relengine.simulation.events import Event, key_of
from relengine.studies.common.names import Names
from relengine.studies.operations.present_state.outlook import Outlook
from relengine.words import listed, natural_order
from relresources.messages import Message, joined, plural

_RISK = Field("day_risk", "EENS, next 24 h", "MWh", "Expected energy not supplied.", digits=3)
_NORMAL = Field(
    "normal_day_risk", "EENS, normal day", "MWh", "The same hours with nothing out.", digits=3
)
_DEAD = Field("dead_mw", "Without supply", "MW", "The demand that has no path to a source.")
_UNSERVED = Field("unserved_mw", "Cannot be served", "MW", "Whatever the operator switches.")
_NEXT = Field("next_loss_mw", "Next trip loses", "MW", "The most, beyond what is lost already.")
_ELEMENT = Field("element", "Element", holds="elements")
_LOAD = Field("load", "Load", holds="elements")


def present(found: Outlook) -> Result:
    state = found.present
    names = Names(state.case.elements())
    alone = found.trials.alone[0]
    failures = _worst_first(found)
    further_mw = _further_mw(failures[0], alone) if failures else 0.0
    demand_mw = _demand_mw(found)
    dead_mw = {load.id: demand_mw.get(load.id, 0.0) for load in state.dead}
    feeds = _single_feeds(found)
    normal = found.risk.without_mwh
    risk = found.risk.with_mwh
    tables = (
        _out_table(state),
        _next_failures_table(found, failures),
        feeds,
        _dead_table(dead_mw),
        _switches_table(state),
        _derated_table(state),
        _switching_table(found),
        _work_table(state),
    )
    worst = names.of_event(_event(failures[0])) if further_mw else ""
    headlines = (
        Headline("Out", str(len(state.out)), _forced(state), "Elements that are out of service."),
        Headline(_DEAD.label, _mw(sum(dead_mw.values())), names.listed(dead_mw, 2), _DEAD.help),
        Headline(_NEXT.label, _mw(further_mw), worst, _NEXT.help),
        Headline(
            _RISK.label,
            Message("{energy} MWh", energy=figure(risk.value or 0.0, 3)),
            _against(risk, normal),
            _RISK.help,
        ),
    )
    return Result(
        summary=joined(_sentences(found, names, dead_mw, worst, further_mw)),
        subject=as_text(state.at),
        headlines=headlines,
        system={
            _RISK.key: risk,
            _NORMAL.key: normal,
            _DEAD.key: Index(sum(dead_mw.values(), 0.0)),
            _UNSERVED.key: Index(found.unserved_mw),
            _NEXT.key: Index(further_mw),
        },
        own_indices=(_RISK, _NORMAL, _DEAD, _UNSERVED, _NEXT),
        tables={table.key: table for table in tables},
        leading_table="out",
        state=replace(state.frame, lit=frozenset(state.out), lost=frozenset(dead_mw)),
        warnings=(*_warnings(state), *found.risk.warnings),
    )


def _mw(mw: float) -> str:
    return Message("{mw} MW", mw=figure(mw, 3))


def _event(trial: Trial) -> Event:
    assert trial.event
    return trial.event


def _further_mw(trial: Trial, alone: Trial) -> float:
    more_mw = trial.curtailed_mw - alone.curtailed_mw
    return more_mw if more_mw > LEAST_MW else 0.0


def _further_loads(trial: Trial, alone: Trial, demand_mw: dict[str, float]) -> tuple[str, ...]:
    """Without those that shed already, unless they would shed more."""
    others = tuple(load for load in trial.loads if load not in alone.loads)
    others_mw = sum(demand_mw.get(load, 0.0) for load in others)
    return trial.loads if _further_mw(trial, alone) > others_mw + LEAST_MW else others


def _is_loss_of_the_outside_grid(trial: Trial, case: Case) -> bool:
    """An unlimited infeed that never fails would head the list on every day of the year."""
    event = _event(trial)
    source = case[Generator].get(event.owner)
    is_outside = source is not None and source.capacity_mw is None and not event.chance
    return is_outside and trial.usual_mw > LEAST_MW and not trial.added_mw


def _worst_first(found: Outlook) -> list[Trial]:
    """By what each loses, whether or not it would on a normal day too."""

    def rank(trial: Trial) -> tuple[object, ...]:
        event = _event(trial)
        loading = trial.heaviest.value if trial.heaviest else 0.0
        return (
            not trial.is_unsolved,
            -round(trial.curtailed_mw, 4),
            found.now.case[Switch].get(event.owner) is not None,
            -round(trial.added_mw, 4),
            event.is_tripped,
            -round(loading, 4),
            natural_order(event.title),
        )

    case = found.now.case
    failures = (t for t in found.trials.failures if not _is_loss_of_the_outside_grid(t, case))
    return sorted(failures, key=rank)


def _demand_mw(found: Outlook) -> dict[str, float]:
    """By load, in the hour of the moment."""
    normal = found.now.without
    demand_mw = normal.states(normal.rows[:1], 0).demand_mw[0].tolist()
    loads = normal.system.grid.loads
    return {load.id: max(mw, 0.0) for load, mw in zip(loads, demand_mw, strict=True)}


def _forced(state: Present) -> str:
    forced = sum(each.kind == FORCED for each in state.out.values())
    if not state.out:
        return ""
    return Message(
        "{forced} forced, {planned} planned", forced=forced, planned=len(state.out) - forced
    )


def _against(risk: Index, normal: Index) -> str:
    if not normal.value:
        return "None on a normal day" if risk.value else "As on a normal day"
    ratio = (risk.value or 0.0) / normal.value
    if abs(ratio - 1) < 0.05:
        return "As on a normal day"
    if ratio < 1:
        return "Less than on a normal day"
    return Message(
        "{ratio} times a normal day's {energy} MWh",
        ratio=figure(float(f"{ratio:.2g}"), 2),
        energy=figure(normal.value, 3),
    )


def _sentences(
    found: Outlook, names: Names, dead_mw: dict[str, float], worst: str, further_mw: float
) -> Iterator[str]:
    state = found.present
    at = as_text(state.at)
    if state.out:
        out = listed(map(names, state.out), 4)
        yield plural(
            len(state.out),
            "At {time}, {names} is out.",
            "At {time}, {names} are out.",
            time=at,
            names=out,
        )
    else:
        yield Message("At {time}, nothing is out.", time=at)
    if state.derated:
        yield Message("Derated: {names}.", names=listed(map(names, state.derated), 4))
    if dead_mw:
        yield plural(
            len(dead_mw),
            "{names} has no supply.",
            "{names} have no supply.",
            names=listed(map(names, dead_mw), 4),
        )
    alone = found.trials.alone[0]
    if found.unserved_mw > LEAST_MW:
        yield Message("At best, {mw} MW cannot be served.", mw=figure(found.unserved_mw, 3))
    elif alone.overload:
        yield Message(
            "Without redispatch or help, {branch} carries {percent:.0f} % of its rating.",
            branch=names.in_words(alone.overload.element),
            percent=100 * alone.overload.value,
        )
    if worst:
        yield Message(
            "The worst next trip, {failure}, would lose {mw} MW.",
            failure=worst,
            mw=figure(further_mw, 3),
        )
    else:
        yield "No single further trip would lose load."


def _warnings(state: Present) -> Iterator[str]:
    if state.strangers:
        yield Message(
            "The log has {names} as out, but the scheme has no such element, so that is left out.",
            names=listed(state.strangers),
        )


def _outage_columns() -> list[tuple[Field, Callable[[Out], Value]]]:
    return [
        (_ELEMENT, lambda each: each.element),
        (text_field("since", "Since"), lambda each: each.since),
        (text_field("kind", "Kind"), lambda each: each.kind),
        (text_field("until", "Until"), lambda each: each.until),
        (text_field("cause", "Cause"), lambda each: each.cause),
    ]


def _out_table(state: Present) -> ResultTable:
    columns = [
        *_outage_columns(),
        (text_field("event", "Event", for_scripts=True), lambda each: each.event),
        (text_field("request", "Request"), lambda each: each.request),
    ]
    return table_of("out", "Out", state.out.values(), columns)


def _derated_table(state: Present) -> ResultTable:
    columns = _outage_columns()
    columns.insert(1, (Field("available_mw", "Available", "MW"), lambda each: each.available_mw))
    return table_of("derated", "Derated", state.derated.values(), columns)


def _switches_table(state: Present) -> ResultTable:
    return table_of(
        "switches",
        "Off normal",
        state.off_normal.values(),
        [
            (_ELEMENT, lambda each: each.switch),
            (text_field("position", "Position"), lambda each: OPEN if each.is_open else CLOSED),
            (text_field("since", "Since"), lambda each: each.since),
        ],
    )


def _dead_table(dead_mw: dict[str, float]) -> ResultTable:
    return table_of(
        "dead",
        "Without supply",
        dead_mw,
        [(_LOAD, str), (Field("demand_mw", "Demand", "MW", digits=3), dead_mw.get)],
    )


def _single_feeds(found: Outlook) -> ResultTable:
    new = found.trials.single_feeds()
    feeds = found.trials.only_feeds() | new
    return table_of(
        "single_feeds",
        "Single feeds",
        sorted(feeds, key=lambda load: (load not in new, natural_order(load))),
        [
            (_LOAD, str),
            (Field("elements", "Hangs on", holds="elements"), feeds.get),
            (text_field("since", "When"), lambda load: "now" if load in new else "always"),
        ],
        note="No switching would restore the load after a failure of one of these.",
    )


def _switching_table(found: Outlook) -> ResultTable:
    switches = found.now.case[Switch]
    return table_of(
        "switching",
        "Switching assumed",
        found.now.moved,
        [
            (
                text_field("action", "Action"),
                lambda key: "close" if switches.row(key).normally_open else "open",
            ),
            (_ELEMENT, str),
        ],
        note="It serves the most load, and the log does not have it yet. The risk assumes it.",
    )


def _work_table(state: Present) -> ResultTable:
    return table_of(
        "work",
        "Work today and tomorrow",
        state.work,
        [
            (text_field("id", "Request"), lambda plan: plan.id),
            (Field("elements", "Elements", holds="elements"), lambda plan: plan.elements),
            (text_field("start", "Start"), lambda plan: plan.start),
            (text_field("end", "End"), lambda plan: plan.end),
            (text_field("status", "Status"), lambda plan: STATUS_WORDS[plan.status]),
            (text_field("work", "Work"), lambda plan: plan.work),
        ],
    )


def _next_failures_table(found: Outlook, failures: list[Trial]) -> ResultTable:
    alone = found.trials.alone[0]
    demand_mw = _demand_mw(found)
    has_flows = any(trial.heaviest for trial in failures)
    loading = Field(
        "worst_loading", "Loading", "", "Of the emergency rating, before any redispatch.",
        "share", for_scripts=not has_flows,
    )  # fmt: skip
    return table_of(
        "next_failures",
        "Next failures",
        failures,
        [
            (text_field("failure", "Failure"), lambda trial: _event(trial).title),
            (
                Field(
                    "curtailed_mw",
                    "Load shed",
                    "MW",
                    "The least, with what is lost already.",
                    digits=3,
                ),
                lambda trial: trial.curtailed_mw + found.switched_off_mw,
            ),
            (
                Field(
                    "further_mw", "Further loss", "MW", digits=3, for_scripts=not found.unserved_mw
                ),
                lambda trial: _further_mw(trial, alone),
            ),
            (
                Field("usual_curtailed_mw", "Shed on a normal day", "MW", digits=3),
                lambda trial: trial.usual_mw,
            ),
            (loading, lambda trial: trial.heaviest and trial.heaviest.value),
            (
                text_field("worst_branch", "On", for_scripts=not has_flows),
                lambda trial: trial.heaviest.element if trial.heaviest else "",
            ),
            (
                Field(
                    "duration_h", "For", "h", "The switching time, or the repair time.", digits=3
                ),
                lambda trial: _event(trial).hours or None,
            ),
            (text_field("loads", "Loads"), lambda trial: _further_loads(trial, alone, demand_mw)),
            (
                Field("elements", "Elements", holds="elements", for_scripts=True),
                lambda trial: _event(trial).elements,
            ),
            (text_field("event", "Event", for_scripts=True), lambda trial: key_of(_event(trial))),
            (
                text_field("until_switched", "Until switched", for_scripts=True),
                lambda t: _event(t).is_tripped,
            ),
            (
                text_field("is_worse", "Worse than on a normal day", for_scripts=True),
                lambda trial: bool(trial.added_mw or trial.overload),
            ),
            (text_field("at", "At", for_scripts=True), lambda _: as_text(found.present.at)),
        ],
        note=joined(["Each single further failure, at the load of this hour.", found.load_note]),
        printed_rows=15,
        plays=True,
    )
