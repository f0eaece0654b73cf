"""An assessed request as a result."""

from collections.abc import Iterator, Sequence

from relengine.results.figures import figure
from relengine.results.result import Field, Headline, Index, Result, missing
from relengine.studies.common.outlook.replay import frames_with
from relengine.studies.common.verdicts import Clash, Verdict, clash_words
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of
from relengine.studies.decisions.outage_request.switching import switching_table
from relengine.studies.decisions.outage_request.tables import (
    ADDED,
    better_windows_table,
    next_failures_table,
    overlaps_table,
    reasons_table,
    single_feeds_table,
)
from relengine.studies.decisions.outage_request.verdict import (
    LEAST_RISK,
    Reason,
    risk_figure,
    system_minutes,
)
from relengine.studies.decisions.outage_request.windows import Window
from relengine.words import counted, listed
from relresources.messages import Message, joined

_FIELDS = (
    Field(
        "verdict",
        "Verdict",
        "",
        "0 is go ahead, 1 go ahead with conditions, and 2 refuse.",
        for_scripts=True,
    ),
    ADDED,
    Field(
        "added_system_min",
        "Added risk",
        "system min",
        "The same, over the yearly peak load.",
        least=LEAST_RISK,
    ),
    Field("eens_mwh", "EENS", "MWh", "Expected in the window, with the work.", least=LEAST_RISK),
    Field("lost_mw", "Load interrupted", "MW", "The most in any hour, with nothing failed."),
    Field("highest_load_mw", "Highest load", "MW", "In the window."),
)


def present(
    found: Assessment, better: Sequence[Window], clashes: Sequence[Clash], *warnings: str
) -> Result:
    settings = found.settings
    reasons = reasons_for(found)
    verdict = verdict_of(reasons)
    added = found.risk.added_mwh
    whole = found.risk.with_mwh
    lost = Index(max(trial.added_mw for trial in found.alone))
    if not found.peak_mw:
        added = whole = lost = missing("The loads have no demand.")
    ends = (v and system_minutes(v, found.peak_mw) for v in (added.value, added.low, added.high))
    value, low, high = ends
    first = found.comparisons[0]
    tables = (
        reasons_table(reasons, found),
        next_failures_table(found),
        switching_table(first.case, *found.switching_orders),
        better_windows_table(found, better),
        single_feeds_table(found),
        overlaps_table(found),
    )
    out = listed(settings.out, 4)
    alone = found.alone[0]
    return Result(
        summary=joined(
            [
                _summary(verdict, found.names.listed(settings.out, 4), reasons),
                clash_words(clashes, found.names),
            ]
        ),
        subject=Message("{out} {start:%Y-%m-%d}", out=out, start=settings.start)
        if settings.start
        else out,
        headlines=(_verdict_headline(verdict, reasons), *_headlines(found, added, better)),
        system={
            "verdict": Index(int(verdict)),
            "added_eens_mwh": added,
            "added_system_min": Index(value, added.basis, low, high, added.reason),
            "eens_mwh": whole,
            "lost_mw": lost,
            "highest_load_mw": Index(found.highest_mw),
            "period_h": Index(sum(float(each.lengths_h.sum()) for each in found.stretches)),
        },
        own_indices=_FIELDS,
        tables={table.key: table for table in tables},
        leading_table="reasons",
        state=next(frames_with(found.comparisons[alone.stretch], alone.level)),
        warnings=(*found.risk.warnings, *warnings),
    )


def _summary(verdict: Verdict, out: str, reasons: Sequence[Reason]) -> str:
    first = reasons[0]
    if verdict is Verdict.REFUSE:
        return Message(
            "Refuse: {out} may not be taken out. {finding}", out=out, finding=first.finding
        )
    if verdict is Verdict.CONDITIONS:
        return Message(
            "Go ahead with conditions: {out} may be taken out. {finding}",
            out=out,
            finding=first.finding,
        )
    if first.verdict is None:
        unchecked = listed(reason.check for reason in reasons if reason.verdict is None)
        return Message(
            "Go ahead: taking {out} out passes the checks that could be made. Not checked: "
            "{unchecked}.",
            out=out,
            unchecked=unchecked,
        )
    return Message("Go ahead: taking {out} out passes every check.", out=out)


def _verdict_headline(verdict: Verdict, reasons: Sequence[Reason]) -> Headline:
    count = sum(reason.verdict == verdict for reason in reasons)
    unchecked = sum(reason.verdict is None for reason in reasons)
    detail = (
        Message("{unchecked} of {count} not checked", unchecked=unchecked, count=len(reasons))
        if unchecked
        else "every check passes",
        counted(count, "condition"),
        Message("{failed} of {count} checks failed", failed=count, count=len(reasons)),
    )
    return Headline(
        "Verdict",
        ("Go ahead", "With conditions", "Refuse")[verdict],
        detail[verdict],
        "The worst outcome among the checks.",
    )


def _headlines(found: Assessment, added: Index, better: Sequence[Window]) -> Iterator[Headline]:
    alone = max(found.alone, key=lambda trial: trial.added_mw)
    yield Headline(
        "Load interrupted",
        f"{figure(alone.added_mw, 3)} MW",
        found.names.listed(alone.cut_off or (alone.loads if alone.added_mw else ()), 3),
        "The load that the outage itself sheds, with no further failure.",
    )
    if found.failures:
        worst = max(found.failures, key=lambda trial: round(trial.added_mw, 5))
        yield Headline(
            "N-1 load shed",
            Message("{added_mw} MW more", added_mw=figure(worst.added_mw, 3)),
            found.names.listed(worst.event.elements, 2) if worst.event and worst.added_mw else "",
            "The most that one more failure sheds because of this outage.",
        )
    if added.value is not None:
        interval = ""
        if (
            added.low is not None
            and added.high is not None
            and risk_figure(added.low) != risk_figure(added.high)
        ):
            interval = Message(
                "95 %: {low} to {high}", low=risk_figure(added.low), high=risk_figure(added.high)
            )
        yield Headline(
            "Added EENS",
            Message("{added} MWh", added=risk_figure(added.value)),
            interval,
            "Expected energy not supplied in these dates, with the outage less without it.",
        )
    for best in better[:1]:
        yield Headline(
            "Best other start",
            f"{best.start:%Y-%m-%d}",
            Message("adds {added} MWh", added=risk_figure(best.added_mwh.value or 0)),
            "The start that adds the least risk.",
        )
