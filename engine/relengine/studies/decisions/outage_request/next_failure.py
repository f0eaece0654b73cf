"""The checks of a single further failure: N-1 during the work."""

from collections.abc import Iterable

from relengine.results.figures import figure, how_long
from relengine.security.n_minus_1 import Trial
from relengine.studies.common.verdicts import ALLOW, CONDITIONS, REFUSE, Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    loading_percent,
)
from relengine.words import natural_order
from relresources.messages import Message


def reasons_of_a_failure(found: Assessment) -> list[Reason]:
    return [_single_feed(found), _next_load(found), _next_loading(found), _next_voltage(found)]


def _failed(trials: Iterable[Trial]) -> list[str]:
    return list(dict.fromkeys(name for t in trials if t.event for name in t.event.elements))


def _single_feed(found: Assessment) -> Reason:
    check = "Single feed"
    loads = sorted(found.single_feeds, key=natural_order)
    if not loads:
        return Reason(check, Verdict.GO_AHEAD, "No further load is left on a single feed.")
    feeds = sorted({n for each in found.single_feeds.values() for n in each}, key=natural_order)
    finding = Message(
        "The work leaves {loads} on a single feed, through {feeds}.",
        loads=found.names.listed(loads, 4),
        feeds=found.names.listed(feeds, 3),
    )
    verdict, remedy = {
        ALLOW: (Verdict.GO_AHEAD, ""),
        CONDITIONS: (
            Verdict.CONDITIONS,
            Message("Allow no work on or near {feeds}.", feeds=found.names.listed(feeds, 3)),
        ),
        REFUSE: (Verdict.REFUSE, "No single feed is allowed."),
    }[found.settings.single_feed]
    return Reason(check, verdict, finding, remedy, (*loads, *feeds))


def _next_load(found: Assessment) -> Reason:
    check = "N-1: load shed"
    settings = found.settings
    worse = [trial for trial in found.failures if trial.added_mw or trial.cut_off]
    if not worse:
        return Reason(check, Verdict.GO_AHEAD, "No single failure sheds more than it would anyway.")
    worst = max(worse, key=lambda trial: round(trial.added_mw, 5))
    ids = _failed(worse)
    own = _failed([worst])
    if worst.added_mw:
        finding = Message(
            "A failure of {failed} would shed {added_mw} MW more than without the work.",
            failed=found.names.listed(own),
            added_mw=figure(worst.added_mw, 3),
        )
    else:
        finding = Message(
            "A failure of {failed} would then cut off {loads}.",
            failed=found.names.listed(own),
            loads=found.names.listed(worst.cut_off, 4),
        )
    if rest := [name for name in ids if name not in own]:
        finding += Message(
            " A failure of {others} would shed more too.", others=found.names.listed(rest, 3, "or")
        )
    limit_mw = settings.most_curtailed_mw
    if limit_mw is not None and worst.added_mw > limit_mw + 1e-6:
        return Reason(
            check,
            Verdict.REFUSE,
            finding,
            Message("The limit is {limit_mw:g} MW.", limit_mw=limit_mw),
            tuple(ids),
        )
    remedy = "Agree a recall time, and a plan to restore the load."
    if settings.recall_h:
        remedy = Message(
            "Stay ready to return the elements within {recall_h}.",
            recall_h=how_long(settings.recall_h),
        )
    return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(ids))


def _next_loading(found: Assessment) -> Reason:
    check = "N-1: loading"
    over = [(trial.overload, trial) for trial in found.failures if trial.overload]
    readings = over or [(trial.heaviest, trial) for trial in found.failures if trial.heaviest]
    if not over and found.why_no_loadings:
        return Reason(check, None, found.why_no_loadings)
    if not readings:
        return Reason(check, Verdict.GO_AHEAD, "No branch would carry any load.")
    readings.sort(key=lambda pair: -round(pair[0].value, 5))
    worst = readings[0][0]
    own = _failed([readings[0][1]])
    finding = Message(
        "A failure of {failed} would load {element} to {percent} % of its emergency rating.",
        failed=found.names.listed(own),
        element=found.names.in_words(worst.element),
        percent=loading_percent(worst),
    )
    if not over:
        if worst.value > found.settings.most_loading_percent / 100 + 1e-6:
            finding += " It is no better without the work."
        return Reason(check, Verdict.GO_AHEAD, finding, "", (*own, worst.element))
    if rest := [name for name in _failed(trial for _, trial in over) if name not in own]:
        finding += Message(
            " A failure of {others} would pass the limit too.",
            others=found.names.listed(rest, 3, "or"),
        )
    branches = found.names.listed(dict.fromkeys(reading.element for reading, _ in over), 3)
    remedy = Message("Prepare a redispatch that relieves {branches}.", branches=branches)
    return Reason(check, Verdict.CONDITIONS, finding, remedy, (*own, worst.element))


def _next_voltage(found: Assessment) -> Reason:
    check = "N-1: voltage"
    failures = found.failures
    if ids := _failed(trial for trial in failures if trial.is_unsolved):
        finding = Message(
            "After a failure of {ids} the AC flow has no solution, even with load shed.",
            ids=found.names.listed(ids, 3, "or"),
        )
        remedy = "The AC flow must have a solution."
        return Reason(check, Verdict.REFUSE, finding, remedy, tuple(ids))
    if ids := _failed(trial for trial in failures if trial.is_collapsed):
        finding = Message(
            "After a failure of {ids} the voltage would collapse.",
            ids=found.names.listed(ids, 3, "or"),
        )
        remedy = "Redispatch first, or arm load shedding."
        return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(ids))
    if bad := [(trial.bad_voltage, trial) for trial in failures if trial.bad_voltage]:
        worst, trial = max(bad, key=lambda pair: round(abs(pair[0].value - 1), 5))
        bus = found.names.of_bus(worst.element)
        own = _failed([trial])
        finding = Message(
            "A failure of {failed} would take {bus} to {pu:.3f} pu.",
            failed=found.names.listed(own),
            bus=bus,
            pu=worst.value,
        )
        remedy = Message("Prepare to correct the voltage at {bus}.", bus=bus)
        return Reason(check, Verdict.CONDITIONS, finding, remedy, (*own, worst.element))
    if found.why_no_ac:
        return Reason(check, None, found.why_no_ac)
    finding = "No single failure takes a voltage further outside its limits."
    if found.not_in_ac:
        finding += Message(
            " The {not_in_ac:,} farthest from the work were tried in DC alone.",
            not_in_ac=found.not_in_ac,
        )
    return Reason(check, Verdict.GO_AHEAD, finding)
