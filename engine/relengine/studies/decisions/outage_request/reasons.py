"""The user's limits applied to what was found: each check, and what follows from it."""

from collections.abc import Iterable, Iterator, Sequence

from relengine.flows.ac.network import USUAL_LIMITS_PU
from relengine.model.elements import Branch, Switch
from relengine.operations.grid_at import HISTORY, OVERHAUL
from relengine.results.figures import figure, how_long
from relengine.studies.common.outlook.comparison import LEAST_MW
from relengine.studies.common.outlook.loadings import relief
from relengine.studies.common.outlook.trials import Reading, Trial
from relengine.studies.common.verdicts import ALLOW, CONDITIONS, REFUSE, Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    risk_figure,
    system_minutes,
    verdict_on_risk,
)
from relengine.topology.islands import islanded
from relengine.words import listed, natural_order
from relresources.messages import Message, joined


def reasons_for(found: Assessment) -> list[Reason]:
    """The gravest first, and what was not checked before what passes."""
    reasons = [
        _outright(found),
        *_switching(found),
        *_islanding(found),
        _loading(found),
        _voltage(found),
        _single_feed(found),
        _next_load(found),
        _next_loading(found),
        _next_voltage(found),
        _risk(found),
        _other_outages(found),
    ]
    return sorted(reasons, key=lambda r: -0.5 if r.verdict is None else -r.verdict)


def verdict_of(reasons: Iterable[Reason]) -> Verdict:
    return max(reason.verdict or Verdict.GO_AHEAD for reason in reasons)


def _failed(trials: Iterable[Trial]) -> list[str]:
    return list(dict.fromkeys(name for t in trials if t.event for name in t.event.elements))


def _units(found: Assessment, ids: Sequence[str]) -> str:
    return found.names.listed(sorted(ids, key=natural_order), 12)


def _percent(reading: Reading) -> str:
    """Never 100 for an overload."""
    percent = 100 * reading.value
    return f"{percent:.1f}" if 100 < percent < 101 else f"{percent:.0f}"


def _outright(found: Assessment) -> Reason:
    check = "Load interrupted"
    limit_mw = found.settings.most_lost_mw
    trial = max(found.alone, key=lambda each: (each.added_mw, len(each.cut_off)))
    if not trial.added_mw and not trial.cut_off:
        if dead := found.dead_anyway:
            finding = Message(
                "Even without the work there is no supply to {loads}.",
                loads=found.names.listed(dead, 4),
            )
            remedy = "The work must not delay the restoration."
            return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(dead))
        return Reason(check, Verdict.GO_AHEAD, "The work itself loses no load.")
    ids = trial.cut_off or trial.loads
    finding = Message("Supply to {loads} is lost.", loads=found.names.listed(ids, 4))
    if trial.added_mw:
        finding = Message(
            "The work loses up to {added_mw} MW of {loads}.",
            added_mw=figure(trial.added_mw, 3),
            loads=found.names.listed(ids, 4),
        )
    if trial.added_mw > limit_mw + 1e-6 or not limit_mw:
        return Reason(
            check,
            Verdict.REFUSE,
            finding,
            Message("The limit is {limit_mw:g} MW.", limit_mw=limit_mw),
            ids,
        )
    return Reason(check, Verdict.CONDITIONS, finding, "Agree the interruption beforehand.", ids)


def _switching(found: Assessment) -> Iterator[Reason]:
    moves: dict[bool, dict[str, None]] = {True: {}, False: {}}
    for comparison in found.comparisons:
        for name in sorted(comparison.moved, key=natural_order):
            is_open = comparison.case[Switch].row(name).normally_open
            moves[is_open != (name in comparison.without.system.switched)][name] = None
    closing = moves[True]
    opening = moves[False]
    remedies = [Message("Close {closing} first.", closing=listed(closing, 12))] if closing else []
    if opening:
        remedies.append(Message("Open {opening}.", opening=listed(opening, 12)))
    findings = ["The load must be transferred before the work."] if remedies else []
    steps = [step for order in found.switching_orders for step in order.steps]
    if loads := sorted({load for step in steps for load in step.interrupts}, key=natural_order):
        findings.append(
            Message("The switching interrupts {loads}.", loads=found.names.listed(loads, 4))
        )
        remedies.append("Agree the interruption beforehand.")
    if findings:
        ids = *closing, *opening, *loads
        yield Reason("Switching", Verdict.CONDITIONS, joined(findings), joined(remedies), ids)


def _islanding(found: Assessment) -> Iterator[Reason]:
    """The units that could carry an island may not be running when it is parted."""
    for comparison in found.comparisons:
        sides = comparison.without, comparison.during
        loads, units = islanded(*(side.system.protection.scheme for side in sides))
        if loads:
            finding = Message(
                "The work leaves {loads} as an island on {units}.",
                loads=found.names.listed(loads, 4),
                units=found.names.listed(units, 3),
            )
            remedy = "First start those units, and load them until no power crosses to the island."
            yield Reason("Islanding", Verdict.CONDITIONS, finding, remedy, (*loads, *units))
            return


def _loading(found: Assessment) -> Reason:
    check = "Loading"
    over = sorted(
        ((trial.overload, trial) for trial in found.alone if trial.overload),
        key=lambda pair: -pair[0].value,
    )
    heaviest = max(filter(None, (t.heaviest for t in found.alone)), key=_value, default=None)
    if not over and found.why_no_loadings:
        return Reason(check, None, found.why_no_loadings)
    if not heaviest:
        return Reason(check, Verdict.GO_AHEAD, "No branch would carry any load.")
    worst = over[0][0] if over else heaviest
    name = found.names.in_words(worst.element)
    finding = Message(
        "The work alone loads {name} to {percent} % of its continuous rating.",
        name=name,
        percent=_percent(worst),
    )
    if not over:
        if worst.value > 1 + 1e-6:
            finding += " It is no better without the work."
        return Reason(check, Verdict.GO_AHEAD, finding, "", (worst.element,))
    trial = over[0][1]
    comparison = found.comparisons[trial.stretch]
    branch = comparison.case[Branch].row(worst.element)
    excess_mw = (worst.value - 1) * (branch.rating_mw or branch.emergency_rating_mw or 0.0)
    remedy = Message(
        "Relieve {name} by {excess_mw} MW first.", name=name, excess_mw=figure(excess_mw, 3)
    )
    if shift := relief(comparison.during, trial.level, worst.element, excess_mw):
        remedy = Message(
            "First move about {mw} MW from {lowered} to {raised}.",
            mw=figure(shift.mw, 3),
            lowered=_units(found, shift.lowered),
            raised=_units(found, shift.raised),
        )
        if shift.left_mw > LEAST_MW:
            remedy += Message(
                " Relieve {name} by {left_mw} MW more.", name=name, left_mw=figure(shift.left_mw, 3)
            )
    return Reason(check, Verdict.CONDITIONS, finding, remedy, (worst.element,))


def _value(reading: Reading) -> float:
    return reading.value


def _voltage(found: Assessment) -> Reason:
    check = "Voltage"
    alone = found.alone
    if any(trial.is_unsolved or (trial.is_collapsed and trial.added_mw) for trial in alone):
        finding = "With the work alone the AC flow has no solution: the voltage collapses."
        return Reason(check, Verdict.REFUSE, finding, "The AC flow must have a solution.")
    if any(trial.is_collapsed for trial in alone):
        finding = "With the work alone the AC flow has no solution at the scheduled dispatch."
        return Reason(check, Verdict.CONDITIONS, finding, "Redispatch and raise the voltage first.")
    if bad := [trial.bad_voltage for trial in alone if trial.bad_voltage]:
        worst = max(bad, key=lambda reading: abs(reading.value - 1))
        bus = found.names.of_bus(worst.element)
        finding = Message(
            "The work alone takes {bus} to {pu:.3f} pu, outside its limits.",
            bus=bus,
            pu=worst.value,
        )
        remedy = "Correct it first, or agree a wider limit."
        return Reason(check, Verdict.CONDITIONS, finding, remedy, (worst.element,))
    lowest = min(filter(None, (trial.lowest for trial in alone)), key=_value, default=None)
    if found.why_no_ac or not lowest:
        return Reason(check, None, found.why_no_ac or "No bus has a voltage in the AC flow.")
    finding = Message(
        "The lowest is {pu:.3f} pu, at {bus}.",
        pu=lowest.value,
        bus=found.names.of_bus(lowest.element),
    )
    if lowest.value < USUAL_LIMITS_PU[0] and lowest.usual < USUAL_LIMITS_PU[0]:
        finding += " It is no better without the work."
    loads = found.comparisons[0].during.system.grid.loads
    if lacking := found.names.listed(
        (d.id for d in loads if d.peak_mvar is None and d.peak_mw and d.id != d.bus), 4
    ):
        return Reason(
            check,
            None,
            Message(
                "The Mvar of {lacking} is missing. {finding}", lacking=lacking, finding=finding
            ),
        )
    return Reason(check, Verdict.GO_AHEAD, finding, "", (lowest.element,))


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
        percent=_percent(worst),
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


def _risk(found: Assessment) -> Reason:
    """A sampled figure passes a limit, or stays within it, only if its whole interval does."""
    check = "Added risk"
    settings = found.settings
    added = found.risk.added_mwh
    if not found.peak_mw or added.value is None:
        return Reason(check, None, "The loads have no demand.")
    if not added.value and not any(c.without.system.chances.any() for c in found.comparisons):
        return Reason(check, None, "No element has outage data.")
    minutes, low, high = (
        system_minutes(added.value if mwh is None else mwh, found.peak_mw)
        for mwh in (added.value, added.low, added.high)
    )
    finding = Message(
        "The work adds {added} MWh of EENS, or {minutes} system minutes.",
        added=risk_figure(added.value),
        minutes=risk_figure(minutes),
    )
    if low <= 0:
        finding = "The work was not found to add any risk."
    verdict = verdict_on_risk(low, settings)
    if verdict != verdict_on_risk(high, settings):
        finding = Message(
            "The work adds {low} to {high} system minutes, which is at a limit.",
            low=figure(low, 3),
            high=figure(high, 3),
        )
        return Reason(check, Verdict.CONDITIONS, finding, "Shorten the work or move it.")
    remedy = (
        "",
        Message(
            "Over {conditions_above_min:g} min: shorten the work or move it, if possible.",
            conditions_above_min=settings.conditions_above_min,
        ),
        Message(
            "The limit is {refuse_above_min:g} system minutes.",
            refuse_above_min=settings.refuse_above_min,
        ),
    )[verdict]
    return Reason(check, verdict, finding, remedy)


def _other_outages(found: Assessment) -> Reason:
    check = "Other outages"
    absences = found.absences
    if not found.settings.start:
        return Reason(check, None, "With no dates, no other outage is counted.")
    if not absences:
        return Reason(check, Verdict.GO_AHEAD, "Nothing else is out then.")
    ids = tuple(dict.fromkeys(each.element for each in absences))
    sentences = []
    if approved := dict.fromkeys(
        Message("{element} ({request})", element=found.names.in_words(a.element), request=a.request)
        for a in absences
        if a.request
    ):
        sentences.append(Message("Approved to be out: {approved}.", approved=listed(approved)))
    if logged := dict.fromkeys(a.element for a in absences if a.why == HISTORY and not a.request):
        sentences.append(
            Message("Out or derated by the history: {logged}.", logged=found.names.listed(logged))
        )
    if overhauled := dict.fromkeys(a.element for a in absences if a.why == OVERHAUL):
        sentences.append(
            Message("In overhaul: {overhauled}.", overhauled=found.names.listed(overhauled))
        )
    gone = {each.element for each in absences if not each.available_mw}
    if shared := found.names.listed(name for name in found.settings.out if name in gone):
        sentences.append(
            Message("Hours in which {shared} is out anyway add nothing here.", shared=shared)
        )
        remedy = "Coordinate the two. If this replaces an approved request, change that one."
        return Reason(check, Verdict.CONDITIONS, joined(sentences), remedy, ids)
    sentences.append("Every figure allows for that.")
    return Reason(check, Verdict.GO_AHEAD, joined(sentences), "", ids)
