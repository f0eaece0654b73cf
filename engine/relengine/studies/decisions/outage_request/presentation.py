"""An assessed request as a result."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from relengine.model.project import Case
from relengine.results.figures import about, figure
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    Value,
    missing,
)
from relengine.studies.decisions.outage_request.assessment import REACH_DAYS, Assessment, Trial
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    Verdict,
    reasons_for,
    system_minutes,
)
from relengine.words import counted, listed, natural_order

_ADDED = Field(
    "added_eens_mwh",
    "Added risk",
    "MWh",
    "Energy not supplied with the work, less that without it.",
    digits=3,
)
_FIELDS = (
    Field("verdict", "Verdict", "", "0 is go ahead, 1 go ahead with conditions, and 2 refuse."),
    _ADDED,
    Field("added_system_min", "Added risk", "system min", "The same, over the yearly peak load."),
    Field("eens_mwh", "Energy not supplied", "MWh", "Expected in the window, with the work."),
    Field("lost_mw", "Load lost outright", "MW", "The most in any hour, with nothing failed."),
    Field("highest_load_mw", "Highest load", "MW", "In the window."),
)
_START, _END = (Field(key, key.capitalize(), holds="text") for key in ("start", "end"))


def _text(key: str, label: str, for_scripts: bool = False) -> Field:
    return Field(key, label, holds="text", for_scripts=for_scripts)


def _time(moment: datetime | None) -> str:
    return f"{moment:%Y-%m-%d %H:%M}" if moment else ""


def present(case: Case, settings: RequestSettings, found: Assessment) -> Result:
    names = {element.id: element.name for element in case.elements() if element.name}
    reasons = reasons_for(found, settings, names)
    verdict, added = reasons[0].verdict, found.risk.added_mwh
    ends = (v and system_minutes(v, found.peak_mw) for v in (added.value, added.low, added.high))
    value, low, high = ends
    tables = (
        _reasons(reasons, found),
        _next_failures(found),
        _better_windows(found),
        _single_feeds(found),
        _overlaps(found),
    )
    out = listed(settings.out, 4)
    return Result(
        summary=_summary(verdict, out, reasons[0]),
        subject=f"{out} {settings.start:%Y-%m-%d}" if settings.start else out,
        headlines=tuple(_headlines(verdict, reasons, found)),
        system={
            "verdict": Index(int(verdict)),
            "added_eens_mwh": added,
            "added_system_min": Index(value, added.basis, low, high, added.reason),
            "eens_mwh": found.risk.with_mwh,
            "lost_mw": Index(found.alone.added_mw) if found.peak_mw else missing(added.reason),
            "highest_load_mw": Index(found.highest_mw),
            "period_h": Index(float(found.timeline.lengths_h.sum())),
        },
        own_indices=_FIELDS,
        charts=tuple(_charts(found)),
        tables={table.key: table for table in tables},
        leading_table="reasons",
        state=found.state,
        warnings=found.risk.warnings,
    )


def _summary(verdict: Verdict, out: str, first: Reason) -> str:
    return (
        f"Go ahead: taking {out} out passes every check.",
        f"Go ahead with conditions: {out} may be taken out. {first.finding}",
        f"Refuse: {out} may not be taken out. {first.finding}",
    )[verdict]


def _headlines(
    verdict: Verdict, reasons: Sequence[Reason], found: Assessment
) -> Iterator[Headline]:
    count = sum(reason.verdict == verdict for reason in reasons)
    detail = (
        "every check passes",
        counted(count, "condition"),
        f"{count} of {len(reasons)} checks failed",
    )
    yield Headline(
        "Verdict",
        ("Go ahead", "With conditions", "Refuse")[verdict],
        detail[verdict],
        "The worst outcome among the checks.",
    )
    alone, added = found.alone, found.risk.added_mwh
    yield Headline(
        "Lost outright",
        f"{figure(alone.added_mw, 3)} MW",
        listed(alone.new_loads, 3),
        "The load that the outage itself sheds, with no further failure.",
    )
    if found.failures:
        worst = found.failures[0]
        detail_of_worst = listed(worst.during.elements, 2) if worst.added_mw else ""
        yield Headline(
            "Next failure sheds",
            f"{figure(worst.added_mw, 3)} MW more",
            detail_of_worst,
            "The most that one more failure sheds because of this outage.",
        )
    if added.value is not None:
        interval: str = added.basis
        if added.low is not None and added.high is not None:
            interval = f"95 %: {figure(added.low, 3)} to {figure(added.high, 3)}"
        yield Headline(
            "Added risk",
            f"{figure(added.value, 3)} MWh",
            interval,
            "Expected energy not supplied in these dates, with the outage less without it.",
        )
    for best in found.better[:1]:
        yield Headline(
            "Best other start",
            f"{best.start:%Y-%m-%d}",
            f"adds about {about(max(best.added_mwh, 0))} MWh",
            "The start that adds the least risk.",
        )


def _reasons(reasons: Sequence[Reason], found: Assessment) -> ResultTable:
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


def _next_failures(found: Assessment) -> ResultTable:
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


def _better_windows(found: Assessment) -> ResultTable:
    fields = (
        _START,
        _END,
        _ADDED,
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


def _single_feeds(found: Assessment) -> ResultTable:
    fields = (
        Field("load", "Load", holds="elements"),
        Field("elements", "Now hangs on", holds="elements"),
    )
    rows = sorted(found.single_feeds.items(), key=lambda item: natural_order(item[0]))
    return ResultTable("single_feeds", "Single feeds", fields, rows, on_diagram=True)


def _overlaps(found: Assessment) -> ResultTable:
    fields = (_text("id", "Outage"), Field("elements", "Elements", holds="elements"), _START, _END)
    rows = [(p.id, p.elements, _time(p.start), _time(p.end)) for p in found.overlaps]
    return ResultTable("overlaps", "Other outages", fields, rows, on_diagram=True)


def _charts(found: Assessment) -> Iterator[LineChart]:
    if len({f"{window.added_mwh:.6g}" for window in found.windows}) < 2:
        return
    days = tuple(float(day) for day in range(-REACH_DAYS, REACH_DAYS + 1))
    added = tuple(window.added_mwh for window in found.windows)
    lines = [
        Line("Each start", days, added),
        Line("As requested", (0.0,), (added[REACH_DAYS],), "points"),
    ]
    if better := [found.windows.index(window) for window in found.better]:
        lines.append(
            Line(
                "Better",
                tuple(days[at] for at in better),
                tuple(added[at] for at in better),
                "points",
            )
        )
    yield LineChart(
        "Added risk if the work is moved", "Days later", "MWh, approximate", tuple(lines)
    )
