"""An assessed request as a result."""

from collections.abc import Iterator, Sequence

from relengine.model.project import Case
from relengine.results.figures import about, figure
from relengine.results.result import Field, Headline, Index, Line, LineChart, Result, missing
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.tables import (
    ADDED,
    better_windows_table,
    next_failures_table,
    overlaps_table,
    reasons_table,
    single_feeds_table,
)
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    Verdict,
    reasons_for,
    system_minutes,
)
from relengine.studies.decisions.outage_request.windows import REACH_DAYS
from relengine.words import counted, listed

_FIELDS = (
    Field("verdict", "Verdict", "", "0 is go ahead, 1 go ahead with conditions, and 2 refuse."),
    ADDED,
    Field("added_system_min", "Added risk", "system min", "The same, over the yearly peak load."),
    Field("eens_mwh", "Energy not supplied", "MWh", "Expected in the window, with the work."),
    Field("lost_mw", "Load lost outright", "MW", "The most in any hour, with nothing failed."),
    Field("highest_load_mw", "Highest load", "MW", "In the window."),
)


def present(case: Case, settings: RequestSettings, found: Assessment) -> Result:
    names = {element.id: element.name for element in case.elements() if element.name}
    reasons = reasons_for(found, settings, names)
    verdict, added = reasons[0].verdict, found.risk.added_mwh
    ends = (v and system_minutes(v, found.peak_mw) for v in (added.value, added.low, added.high))
    value, low, high = ends
    tables = (
        reasons_table(reasons, found),
        next_failures_table(found),
        better_windows_table(found),
        single_feeds_table(found),
        overlaps_table(found),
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
