"""The tables of an assessed request."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from relengine.operations.grid_at import HISTORY, OVERHAUL
from relengine.results.result import (
    Field,
    ResultTable,
    TableColumn,
    WholeColumn,
    table_of,
    table_of_columns,
    text_field,
)
from relengine.security.n_minus_1 import Trial
from relengine.simulation.events import Event, key_of
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.verdict import LEAST_RISK, Reason
from relengine.studies.decisions.outage_request.windows import Window
from relengine.words import natural_order

ADDED = Field(
    "added_eens_mwh",
    "Added EENS",
    "MWh",
    "Energy not supplied with the work, less that without it.",
    digits=3,
    least=LEAST_RISK,
)
_KINDS = {HISTORY: "In the history", OVERHAUL: "Overhaul"}
_START, _END = (Field(key, key.capitalize(), holds="text") for key in ("start", "end"))


def _time(moment: datetime | None) -> str:
    return f"{moment:%Y-%m-%d %H:%M}" if moment else ""


def _number(reason: Reason) -> int | None:
    return None if reason.verdict is None else int(reason.verdict)


def reasons_table(reasons: Sequence[Reason], found: Assessment) -> ResultTable:
    columns: list[TableColumn[Reason]] = [
        (text_field("check", "Check"), lambda r: r.check),
        (text_field("outcome", "Outcome"), lambda r: r.outcome),
        (text_field("finding", "Finding"), lambda r: r.finding),
        (text_field("remedy", "Condition or limit"), lambda r: r.remedy),
        (Field("verdict", "Verdict", for_scripts=True), _number),
        (Field("elements", "Elements", holds="elements", for_scripts=True), lambda r: r.elements),
    ]
    return table_of("reasons", "Reasons", reasons, columns, found.timeline.note)


def next_failures_table(found: Assessment) -> ResultTable:
    has_flows = any(trial.heaviest for trial in found.failures)
    has_voltages = any(trial.lowest for trial in found.failures)
    is_masked = any(
        trial.overload and trial.heaviest and trial.overload.value < trial.heaviest.value - 1e-6
        for trial in found.failures
    )
    names = found.names
    also_out = [tuple(sorted(stretch.grid.out)) for stretch in found.stretches]

    def event(trial: Trial) -> Event:
        assert trial.event
        return trial.event

    loading = Field(
        "worst_loading",
        "Highest loading",
        "",
        "Of the emergency rating, before any redispatch.",
        "share",
    )
    voltage = Field("vmin_pu", "Lowest voltage", "pu", "Before any correction.", digits=3)
    columns: list[TableColumn[Trial]] = [
        (text_field("failure", "Failure", for_scripts=True), lambda t: event(t).title),
        (text_field("failure_name", "Failure"), lambda t: names.of_event(event(t))),
        (
            Field(
                "curtailed_mw", "Load shed", "MW", "The least, with the work's own loss.", digits=3
            ),
            lambda t: t.curtailed_mw,
        ),
        (
            Field("usual_curtailed_mw", "Shed without this outage", "MW", digits=3),
            lambda t: t.usual_mw,
        ),
        (
            replace(loading, for_scripts=not has_flows),
            lambda t: t.heaviest.value if t.heaviest else None,
        ),
        (
            text_field("worst_branch", "On", for_scripts=True),
            lambda t: t.heaviest.element if t.heaviest else "",
        ),
        (
            text_field("worst_branch_name", "On branch", for_scripts=not has_flows),
            lambda t: names(t.heaviest.element) if t.heaviest else "",
        ),
        (
            text_field("overloaded", "Overloaded by this outage", for_scripts=not is_masked),
            lambda t: t.overload.element if t.overload else "",
        ),
        (
            replace(voltage, for_scripts=not has_voltages),
            lambda t: t.lowest.value if t.lowest else None,
        ),
        (
            Field(
                "duration_h", "Duration", "h", "The switching time, or the repair time.", digits=3
            ),
            lambda t: event(t).hours or None,
        ),
        (
            Field("rate", "Rate", "/yr", "How often this failure happens.", digits=2),
            lambda t: event(t).rate or None,
        ),
        (text_field("loads", "Loads"), lambda t: t.loads),
        (
            Field("elements", "Elements", holds="elements", for_scripts=True),
            lambda t: event(t).elements,
        ),
        (text_field("event", "Event", for_scripts=True), lambda t: key_of(event(t))),
        (
            Field("hour", "Hour of the profile", for_scripts=True),
            lambda t: int(found.stretches[t.stretch].hours[t.level]) + 1,
        ),
        (Field("stretch", "Stretch", for_scripts=True), lambda t: t.stretch + 1),
        (text_field("also_out", "Also out", for_scripts=True), lambda t: also_out[t.stretch]),
    ]
    note = "Each single further failure, in the hour of the window that is worst for it."
    return table_of(
        "next_failures",
        "N-1 during the outage",
        found.failures,
        columns,
        note,
        printed_rows=15,
        plays=True,
    )


def better_windows_table(found: Assessment, better: Sequence[Window]) -> ResultTable:
    asked_mwh = found.risk.added_mwh.value or 0.0
    columns: list[TableColumn[Window]] = [
        (_START, lambda w: _time(w.start)),
        (_END, lambda w: _time(w.end)),
        (ADDED, lambda w: w.added_mwh),
        (
            Field("share", "Of the request's", holds="share", for_scripts=True),
            lambda w: (w.added_mwh.value or 0.0) / asked_mwh if asked_mwh > 0 else None,
        ),
        (text_field("outcome", "Verdict"), lambda w: w.verdict.words),
        (
            Field("highest_load_mw", "Highest load", "MW", "The highest demand in these dates."),
            lambda w: w.highest_mw,
        ),
        (text_field("overlaps", "Also out"), lambda w: w.others),
    ]
    note = "Of the same length and time of day, within four weeks. Each was assessed in full."
    return table_of("better_windows", "Better windows", better, columns, note)


def single_feeds_table(found: Assessment) -> ResultTable:
    columns: list[TableColumn[str]] = [
        (Field("load", "Load", holds="elements"), lambda load: load),
        (Field("elements", "Fed only through", holds="elements"), found.single_feeds.get),
    ]
    loads = sorted(found.single_feeds, key=natural_order)
    return table_of("single_feeds", "Single feeds", loads, columns, on_diagram=True)


def overlaps_table(found: Assessment) -> ResultTable:
    outages: dict[tuple[str, str, str], tuple[str, ...]] = {}
    for each in sorted(found.absences, key=lambda each: each.start):
        kind = "Derating" if each.available_mw else each.request or _KINDS[each.why]
        days = [a for a in found.absences if a.request == each.request] if each.request else [each]
        end = max(a.end or datetime.max for a in days)
        key = kind, _time(min(a.start for a in days)), _time(end) if end < datetime.max else ""
        outages[key] = tuple(dict.fromkeys([*outages.get(key, ()), each.element]))
    columns: list[WholeColumn] = [
        (text_field("id", "Outage"), [name for name, _, _ in outages]),
        (Field("elements", "Elements", holds="elements"), outages.values()),
        (_START, [start for _, start, _ in outages]),
        (_END, [end for _, _, end in outages]),
    ]
    return table_of_columns("overlaps", "Other outages", columns, on_diagram=True)
