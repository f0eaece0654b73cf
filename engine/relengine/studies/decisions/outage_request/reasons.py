"""The user's limits applied to what was found: each check, and what follows from it."""

from collections.abc import Iterable, Iterator, Sequence

from relengine.flows.ac.network import USUAL_LIMITS_PU
from relengine.model.elements import Branch, Switch
from relengine.operations.grid_at import HISTORY, OVERHAUL
from relengine.results.figures import figure, how_long
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.comparison import LEAST_MW
from relengine.studies.decisions.outage_request.loadings import relief
from relengine.studies.decisions.outage_request.settings import ALLOW, CONDITIONS, REFUSE
from relengine.studies.decisions.outage_request.trials import Reading, Trial
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    Verdict,
    system_minutes,
    verdict_on_risk,
)
from relengine.topology.islands import islanded
from relengine.words import isolated, listed, natural_order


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


def _named(found: Assessment, ids: Sequence[str]) -> str:
    elements = map(found.comparisons[0].case.element, ids)
    return listed((f"{e.name} ({e.id})" if e.name and len(ids) < 3 else e.id for e in elements), 5)


def _failed(trials: Iterable[Trial]) -> list[str]:
    return list(dict.fromkeys(name for t in trials if t.event for name in t.event.elements))


def _percent(reading: Reading) -> str:
    """Never 100 for an overload."""
    percent = 100 * reading.value
    return f"{percent:.1f}" if 100 < percent < 101 else f"{percent:.0f}"


def _outright(found: Assessment) -> Reason:
    check, limit_mw = "Load lost outright", found.settings.most_lost_mw
    trial = max(found.alone, key=lambda each: (each.added_mw, len(each.cut_off)))
    if not trial.added_mw and not trial.cut_off:
        if dead := found.dead_anyway:
            finding = f"Even without the work there is no supply to {_named(found, dead)}."
            remedy = "The work must not delay the restoration."
            return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(dead))
        return Reason(check, Verdict.GO_AHEAD, "The work itself loses no load.")
    ids = trial.cut_off or trial.loads
    finding = f"Supply to {_named(found, ids)} is lost."
    if trial.added_mw:
        finding = f"The work loses up to {figure(trial.added_mw, 3)} MW of {_named(found, ids)}."
    if trial.added_mw > limit_mw + 1e-6 or not limit_mw:
        return Reason(check, Verdict.REFUSE, finding, f"The limit is {limit_mw:g} MW.", ids)
    return Reason(check, Verdict.CONDITIONS, finding, "Agree the interruption beforehand.", ids)


def _switching(found: Assessment) -> Iterator[Reason]:
    moves: dict[bool, dict[str, None]] = {True: {}, False: {}}
    for comparison in found.comparisons:
        for name in sorted(comparison.moved, key=natural_order):
            is_open = comparison.case[Switch].row(name).normally_open
            moves[is_open != (name in comparison.without.system.switched)][name] = None
    closing, opening = moves[True], moves[False]
    remedies = [f"Close {listed(closing, 12)} first."] if closing else []
    if opening:
        remedies.append(f"Open {listed(opening, 12)}.")
    findings = ["The load must be transferred before the work."] if remedies else []
    steps = [step for order in found.switching_orders for step in order.steps]
    if loads := sorted({load for step in steps for load in step.interrupts}, key=natural_order):
        findings.append(f"The switching interrupts {_named(found, loads)}.")
        remedies.append("Agree the interruption beforehand.")
    if findings:
        ids = *closing, *opening, *loads
        yield Reason("Switching", Verdict.CONDITIONS, " ".join(findings), " ".join(remedies), ids)


def _islanding(found: Assessment) -> Iterator[Reason]:
    """The units that could carry an island may not be running when it is parted."""
    for comparison in found.comparisons:
        sides = comparison.without, comparison.during
        loads, units = islanded(*(side.system.protection.scheme for side in sides))
        if loads:
            finding = f"The work leaves {_named(found, loads)} as an island on {listed(units, 4)}."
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
    name = isolated(worst.element)
    finding = f"The work alone loads {name} to {_percent(worst)} % of its continuous rating."
    if not over:
        if worst.value > 1 + 1e-6:
            finding += " It is no better without the work."
        return Reason(check, Verdict.GO_AHEAD, finding, "", (worst.element,))
    trial = over[0][1]
    comparison = found.comparisons[trial.stretch]
    branch = comparison.case[Branch].row(worst.element)
    excess_mw = (worst.value - 1) * (branch.rating_mw or branch.emergency_rating_mw or 0.0)
    remedy = f"Relieve {name} by {figure(excess_mw, 3)} MW first."
    if shift := relief(comparison.during, trial.level, worst.element, excess_mw):
        remedy = (
            f"First move about {figure(shift.mw, 3)} MW from {listed(shift.lowered, 4)} to "
            f"{listed(shift.raised, 4)}."
        )
        if shift.left_mw > LEAST_MW:
            remedy += f" Relieve {name} by {figure(shift.left_mw, 3)} MW more."
    return Reason(check, Verdict.CONDITIONS, finding, remedy, (worst.element,))


def _value(reading: Reading) -> float:
    return reading.value


def _voltage(found: Assessment) -> Reason:
    check, alone = "Voltage", found.alone
    if any(trial.is_unsolved or (trial.is_collapsed and trial.added_mw) for trial in alone):
        finding = "With the work alone the AC flow has no solution: the voltage collapses."
        return Reason(check, Verdict.REFUSE, finding, "The AC flow must have a solution.")
    if any(trial.is_collapsed for trial in alone):
        finding = "With the work alone the AC flow has no solution at the scheduled dispatch."
        return Reason(check, Verdict.CONDITIONS, finding, "Redispatch and raise the voltage first.")
    if bad := [trial.bad_voltage for trial in alone if trial.bad_voltage]:
        worst = max(bad, key=lambda reading: abs(reading.value - 1))
        name = isolated(worst.element)
        finding = f"The work alone takes bus {name} to {worst.value:.3f} pu, outside its limits."
        remedy = "Correct it first, or agree a wider limit."
        return Reason(check, Verdict.CONDITIONS, finding, remedy, (worst.element,))
    lowest = min(filter(None, (trial.lowest for trial in alone)), key=_value, default=None)
    if found.why_no_ac or not lowest:
        return Reason(check, None, found.why_no_ac or "No bus has a voltage in the AC flow.")
    finding = f"The lowest is {lowest.value:.3f} pu, at bus {isolated(lowest.element)}."
    if lowest.value < USUAL_LIMITS_PU[0] and lowest.usual < USUAL_LIMITS_PU[0]:
        finding += " It is no better without the work."
    loads = found.comparisons[0].during.system.grid.loads
    if lacking := listed(
        (d.id for d in loads if d.peak_mvar is None and d.peak_mw and d.id != d.bus), 4
    ):
        return Reason(check, None, f"The Mvar of {lacking} is missing. {finding}")
    return Reason(check, Verdict.GO_AHEAD, finding, "", (lowest.element,))


def _single_feed(found: Assessment) -> Reason:
    check, loads = "Single feed", sorted(found.single_feeds, key=natural_order)
    if not loads:
        return Reason(check, Verdict.GO_AHEAD, "No further load is left on a single feed.")
    feeds = sorted({n for each in found.single_feeds.values() for n in each}, key=natural_order)
    finding = (
        f"The work leaves {_named(found, loads)} on a single feed, through {listed(feeds, 4)}."
    )
    verdict, remedy = {
        ALLOW: (Verdict.GO_AHEAD, ""),
        CONDITIONS: (Verdict.CONDITIONS, f"Allow no work on or near {listed(feeds, 4)}."),
        REFUSE: (Verdict.REFUSE, "No single feed is allowed."),
    }[found.settings.single_feed]
    return Reason(check, verdict, finding, remedy, (*loads, *feeds))


def _next_load(found: Assessment) -> Reason:
    check, settings = "Next failure: load", found.settings
    worse = [trial for trial in found.failures if trial.added_mw or trial.cut_off]
    if not worse:
        return Reason(check, Verdict.GO_AHEAD, "No single failure sheds more than it would anyway.")
    worst, ids = max(worse, key=lambda trial: round(trial.added_mw, 5)), _failed(worse)
    own = _failed([worst])
    if worst.added_mw:
        finding = (
            f"A failure of {listed(own)} would shed {figure(worst.added_mw, 3)} MW more than "
            "without the work."
        )
    else:
        finding = f"A failure of {listed(own)} would then cut off {_named(found, worst.cut_off)}."
    if rest := [name for name in ids if name not in own]:
        finding += f" A failure of {listed(rest, 4, 'or')} would shed more too."
    limit_mw = settings.most_curtailed_mw
    if limit_mw is not None and worst.added_mw > limit_mw + 1e-6:
        return Reason(check, Verdict.REFUSE, finding, f"The limit is {limit_mw:g} MW.", tuple(ids))
    remedy = "Agree a recall time, and a plan to restore the load."
    if settings.recall_h:
        remedy = f"Stay ready to return the elements within {how_long(settings.recall_h)}."
    return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(ids))


def _next_loading(found: Assessment) -> Reason:
    check = "Next failure: loading"
    over = [(trial.overload, trial) for trial in found.failures if trial.overload]
    readings = over or [(trial.heaviest, trial) for trial in found.failures if trial.heaviest]
    if not over and found.why_no_loadings:
        return Reason(check, None, found.why_no_loadings)
    if not readings:
        return Reason(check, Verdict.GO_AHEAD, "No branch would carry any load.")
    readings.sort(key=lambda pair: -round(pair[0].value, 5))
    worst, own = readings[0][0], _failed([readings[0][1]])
    finding = (
        f"A failure of {listed(own)} would load {isolated(worst.element)} to {_percent(worst)} % "
        "of its emergency rating."
    )
    if not over:
        if worst.value > found.settings.most_loading_percent / 100 + 1e-6:
            finding += " It is no better without the work."
        return Reason(check, Verdict.GO_AHEAD, finding, "", (*own, worst.element))
    if rest := [name for name in _failed(trial for _, trial in over) if name not in own]:
        finding += f" A failure of {listed(rest, 4, 'or')} would pass the limit too."
    branches = listed(dict.fromkeys(reading.element for reading, _ in over), 4)
    remedy = f"Prepare a redispatch that relieves {branches}."
    return Reason(check, Verdict.CONDITIONS, finding, remedy, (*own, worst.element))


def _next_voltage(found: Assessment) -> Reason:
    check, failures = "Next failure: voltage", found.failures
    if ids := _failed(trial for trial in failures if trial.is_unsolved):
        finding = (
            f"After a failure of {listed(ids, 4, 'or')} the AC flow has no solution, even with "
            "load shed."
        )
        remedy = "The AC flow must have a solution."
        return Reason(check, Verdict.REFUSE, finding, remedy, tuple(ids))
    if ids := _failed(trial for trial in failures if trial.is_collapsed):
        finding = f"After a failure of {listed(ids, 4, 'or')} the voltage would collapse."
        remedy = "Redispatch first, or arm load shedding."
        return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(ids))
    if bad := [(trial.bad_voltage, trial) for trial in failures if trial.bad_voltage]:
        worst, trial = max(bad, key=lambda pair: round(abs(pair[0].value - 1), 5))
        name, own = isolated(worst.element), _failed([trial])
        finding = f"A failure of {listed(own)} would take bus {name} to {worst.value:.3f} pu."
        remedy = f"Prepare to correct the voltage at bus {name}."
        return Reason(check, Verdict.CONDITIONS, finding, remedy, (*own, worst.element))
    if found.why_no_ac:
        return Reason(check, None, found.why_no_ac)
    finding = "No single failure takes a voltage further outside its limits."
    if found.not_in_ac:
        finding += f" The {found.not_in_ac:,} farthest from the work were tried in DC alone."
    return Reason(check, Verdict.GO_AHEAD, finding)


def _risk(found: Assessment) -> Reason:
    """A sampled figure passes a limit, or stays within it, only if its whole interval does."""
    check, settings, added = "Added risk", found.settings, found.risk.added_mwh
    if not found.peak_mw or added.value is None:
        return Reason(check, None, "The loads have no demand.")
    if not added.value and not any(c.without.system.chances.any() for c in found.comparisons):
        return Reason(check, None, "No element has outage data.")
    minutes, low, high = (
        system_minutes(added.value if mwh is None else mwh, found.peak_mw)
        for mwh in (added.value, added.low, added.high)
    )
    finding = f"The work adds {figure(added.value, 3)} MWh, or {figure(minutes, 3)} system minutes."
    if low <= 0:
        finding = "The work was not found to add any risk."
    verdict = verdict_on_risk(low, settings)
    if verdict != verdict_on_risk(high, settings):
        finding = (
            f"The work adds {figure(low, 3)} to {figure(high, 3)} system minutes, which is at a "
            "limit."
        )
        return Reason(check, Verdict.CONDITIONS, finding, "Shorten the work or move it.")
    remedy = (
        "",
        f"Over {settings.conditions_above_min:g} min: shorten the work or move it, if possible.",
        f"The limit is {settings.refuse_above_min:g} system minutes.",
    )[verdict]
    return Reason(check, verdict, finding, remedy)


def _other_outages(found: Assessment) -> Reason:
    check, absences = "Other outages", found.absences
    if not found.settings.start:
        return Reason(check, None, "With no dates, no other outage is counted.")
    if not absences:
        return Reason(check, Verdict.GO_AHEAD, "Nothing else is out then.")
    ids = tuple(dict.fromkeys(each.element for each in absences))
    sentences = []
    if approved := dict.fromkeys(f"{a.element} ({a.request})" for a in absences if a.request):
        sentences.append(f"Approved to be out: {listed(approved)}.")
    if logged := dict.fromkeys(a.element for a in absences if a.why == HISTORY):
        sentences.append(f"Out or derated by the history: {listed(logged)}.")
    if overhauled := dict.fromkeys(a.element for a in absences if a.why == OVERHAUL):
        sentences.append(f"In overhaul: {listed(overhauled)}.")
    gone = {each.element for each in absences if not each.available_mw}
    if shared := listed(name for name in found.settings.out if name in gone):
        sentences.append(f"Hours in which {shared} is out anyway add nothing here.")
        remedy = "Coordinate the two. If this replaces an approved request, change that one."
        return Reason(check, Verdict.CONDITIONS, " ".join(sentences), remedy, ids)
    sentences.append("Every figure allows for that.")
    return Reason(check, Verdict.GO_AHEAD, " ".join(sentences), "", ids)
