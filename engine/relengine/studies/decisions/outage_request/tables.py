"""The tables of an assessed request."""

from collections.abc import Sequence
from datetime import datetime

from relengine.results.figures import figure
from relengine.results.result import Field, Index, ResultTable, Value
from relengine.studies.decisions.outage_request.assessment import Assessment, Trial
from relengine.studies.decisions.outage_request.verdict import Reason
from relengine.studies.decisions.outage_request.windows import REACH_DAYS
from relengine.words import natural_order

ADDED = Field(
    "added_eens_mwh",
    "Added risk",
    "MWh",
    "Energy not supplied with the work, less that without it.",
    digits=3,
)
_START, _END = (Field(key, key.capitalize(), holds="text") for key in ("start", "end"))


def _text(key: str, label: str, for_scripts: bool = False) -> Field:
    return Field(key, label, holds="text", for_scripts=for_scripts)


def _time(moment: datetime | None) -> str:
    return f"{moment:%Y-%m-%d %H:%M}" if moment else ""


def reasons_table(reasons: Sequence[Reason], found: Assessment) -> ResultTable:
    fields = (
        _text("check", "Check"),
        _text("outcome", "Outcome"),
        _text("finding", "Finding"),
        _text("remedy", "Condition or limit"),
        Field("verdict", "Verdict", for_scripts=True),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    rows = [
        (r.check, r.verdict.outcome, r.finding, r.remedy, int(r.verdict), r.elements)
        for r in reasons
    ]
    return ResultTable("reasons", "Reasons", fields, rows, found.dates_note)


def next_failures_table(found: Assessment) -> ResultTable:
    has_times = any(trial.during.lasts_h for trial in found.failures)
    has_flows = found.alone.during.loading is not None
    fields = (
        _text("failure", "Failure"),
        Field("curtailed_mw", "Shed", "MW", "The least, with the work's own loss.", digits=3),
        Field("usual_curtailed_mw", "Anyway", "MW", "Shed without the work.", digits=3),
        Field(
            "worst_loading", "Loading", "", "Of the emergency rating, before any redispatch.",
            "share", for_scripts=not has_flows,
        ),
        _text("worst_branch", "On", not has_flows),
        Field(
            "duration_h", "For", "h", "How long the load would be lost.",
            digits=3, for_scripts=not has_times,
        ),
        Field("rate", "Rate", "/yr", "How often this failure happens.", digits=2),
        _text("loads", "Loads"),
        Field("elements", "Elements", holds="elements", for_scripts=True),
        _text("event", "Event", True),
        Field("hour", "Hour of the profile", for_scripts=True),
        _text("also_out", "Approved to be out", True),
    )  # fmt: skip

    def row(trial: Trial) -> tuple[Value, ...]:
        own = trial.during
        return (
            own.title, own.curtailed_mw, trial.without.curtailed_mw, own.loading, own.branch,
            own.lasts_h, own.rate, own.loads, own.elements, own.key, trial.hour + 1,
            tuple(sorted(trial.others)),
        )  # fmt: skip

    note = (
        f"Each single further failure at the window's highest load, {figure(found.highest_mw)} MW."
    )
    rows = list(map(row, found.failures))
    return ResultTable(
        "next_failures", "Next failures", fields, rows, note, printed_rows=15, plays=True
    )


def better_windows_table(found: Assessment) -> ResultTable:
    fields = (
        _START,
        _END,
        ADDED,
        Field("share", "Of the request's", "", "On the same draws.", "share"),
        Field("highest_load_mw", "Highest load", "MW", "The highest demand in these dates."),
        _text("overlaps", "Overlaps"),
    )
    asked_mwh = found.windows[REACH_DAYS].added_mwh if found.windows else 0.0
    rows = [
        (
            _time(window.start),
            _time(window.end),
            Index(window.added_mwh, "approximate"),
            window.added_mwh / asked_mwh if asked_mwh > 0 else None,
            window.highest_mw,
            tuple(plan.id for plan in window.plans),
        )
        for window in found.better
    ]
    note = "Of the same length and time of day, within four weeks. Their figures are approximate."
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
    rows = [(p.id, p.elements, _time(p.start), _time(p.end)) for p in found.overlaps]
    return ResultTable("overlaps", "Other outages", fields, rows, on_diagram=True)
