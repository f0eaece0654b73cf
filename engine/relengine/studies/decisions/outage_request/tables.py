"""The tables of an assessed request."""

from collections.abc import Sequence
from datetime import datetime

from relengine.operations.grid_at import HISTORY, OVERHAUL
from relengine.results.result import Field, ResultTable, Value
from relengine.studies.common.network.replay import key_of
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.trials import Trial
from relengine.studies.decisions.outage_request.verdict import Reason
from relengine.studies.decisions.outage_request.windows import Window
from relengine.words import natural_order

ADDED = Field(
    "added_eens_mwh",
    "Added risk",
    "MWh",
    "Energy not supplied with the work, less that without it.",
    digits=3,
)
_KINDS = {HISTORY: "In the history", OVERHAUL: "Overhaul"}
_START, _END = (Field(key, key.capitalize(), holds="text") for key in ("start", "end"))


def _text(key: str, label: str, for_scripts: bool = False) -> Field:
    return Field(key, label, holds="text", for_scripts=for_scripts)


def _time(moment: datetime | None) -> str:
    return f"{moment:%Y-%m-%d %H:%M}" if moment else ""


def _number(reason: Reason) -> int | None:
    return None if reason.verdict is None else int(reason.verdict)


def reasons_table(reasons: Sequence[Reason], found: Assessment) -> ResultTable:
    fields = (
        _text("check", "Check"),
        _text("outcome", "Outcome"),
        _text("finding", "Finding"),
        _text("remedy", "Condition or limit"),
        Field("verdict", "Verdict", for_scripts=True),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    rows = [(r.check, r.outcome, r.finding, r.remedy, _number(r), r.elements) for r in reasons]
    return ResultTable("reasons", "Reasons", fields, rows, found.timeline.note)


def next_failures_table(found: Assessment) -> ResultTable:
    has_flows = any(trial.heaviest for trial in found.failures)
    has_voltages = any(trial.lowest for trial in found.failures)
    is_masked = any(
        trial.overload and trial.heaviest and trial.overload.value < trial.heaviest.value - 1e-6
        for trial in found.failures
    )
    fields = (
        _text("failure", "Failure"),
        Field("curtailed_mw", "Shed", "MW", "The least, with the work's own loss.", digits=3),
        Field("usual_curtailed_mw", "Shed without this outage", "MW", digits=3),
        Field(
            "worst_loading", "Loading", "", "Of the emergency rating, before any redispatch.",
            "share", for_scripts=not has_flows,
        ),
        _text("worst_branch", "On", not has_flows),
        _text("overloaded", "Overloaded by this outage", not is_masked),
        Field(
            "vmin_pu", "Lowest voltage", "pu", "Before any correction.",
            digits=3, for_scripts=not has_voltages,
        ),
        Field("duration_h", "For", "h", "The switching time, or the repair time.", digits=3),
        Field("rate", "Rate", "/yr", "How often this failure happens.", digits=2),
        _text("loads", "Loads"),
        Field("elements", "Elements", holds="elements", for_scripts=True),
        _text("event", "Event", True),
        Field("hour", "Hour of the profile", for_scripts=True),
        Field("stretch", "Stretch", for_scripts=True),
        _text("also_out", "Also out", True),
    )  # fmt: skip
    also_out = [tuple(sorted(stretch.grid.out)) for stretch in found.stretches]

    def row(trial: Trial) -> tuple[Value, ...]:
        event = trial.event
        heaviest = trial.heaviest
        assert event
        return (
            event.title,
            trial.curtailed_mw,
            trial.usual_mw,
            heaviest.value if heaviest else None,
            heaviest.element if heaviest else "",
            trial.overload.element if trial.overload else "",
            trial.lowest.value if trial.lowest else None,
            event.hours or None,
            event.rate or None,
            trial.loads,
            event.elements,
            key_of(event),
            int(found.stretches[trial.stretch].hours[trial.level]) + 1,
            trial.stretch + 1,
            also_out[trial.stretch],
        )

    note = "Each single further failure, in the hour of the window that is worst for it."
    rows = list(map(row, found.failures))
    return ResultTable(
        "next_failures", "Next failures", fields, rows, note, printed_rows=15, plays=True
    )


def better_windows_table(found: Assessment, better: Sequence[Window]) -> ResultTable:
    fields = (
        _START,
        _END,
        ADDED,
        Field("share", "Of the request's", holds="share", for_scripts=True),
        _text("outcome", "Verdict"),
        Field("highest_load_mw", "Highest load", "MW", "The highest demand in these dates."),
        _text("overlaps", "Also out"),
    )
    asked_mwh = found.risk.added_mwh.value or 0.0
    rows = [
        (
            _time(window.start),
            _time(window.end),
            window.added_mwh,
            (window.added_mwh.value or 0.0) / asked_mwh if asked_mwh > 0 else None,
            window.verdict.words,
            window.highest_mw,
            window.others,
        )
        for window in better
    ]
    note = "Of the same length and time of day, within four weeks. Each was assessed in full."
    return ResultTable("better_windows", "Better windows", fields, rows, note)


def single_feeds_table(found: Assessment) -> ResultTable:
    fields = (
        Field("load", "Load", holds="elements"),
        Field("elements", "Now hangs on", holds="elements"),
    )
    rows = sorted(found.single_feeds.items(), key=lambda item: natural_order(item[0]))
    return ResultTable("single_feeds", "Single feeds", fields, rows, on_diagram=True)


def overlaps_table(found: Assessment) -> ResultTable:
    fields = (_text("id", "Outage"), Field("elements", "Elements", holds="elements"), _START, _END)
    outages: dict[tuple[str, str, str], tuple[str, ...]] = {}
    for each in sorted(found.absences, key=lambda each: each.start):
        kind = "Derating" if each.available_mw else each.request or _KINDS[each.why]
        days = [a for a in found.absences if a.request == each.request] if each.request else [each]
        end = max(a.end or datetime.max for a in days)
        key = kind, _time(min(a.start for a in days)), _time(end) if end < datetime.max else ""
        outages[key] = tuple(dict.fromkeys([*outages.get(key, ()), each.element]))
    rows = [(name, elements, start, end) for (name, start, end), elements in outages.items()]
    return ResultTable("overlaps", "Other outages", fields, rows, on_diagram=True)
