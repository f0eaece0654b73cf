"""The checks of the work alone, with nothing failed."""

from collections.abc import Iterator, Sequence

from relengine.flows.ac.network import USUAL_LIMITS_PU
from relengine.model.elements import Branch, Switch
from relengine.results.figures import figure
from relengine.security.comparison import LEAST_MW
from relengine.security.n_minus_1 import Reading
from relengine.security.redispatch import relief
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    loading_percent,
)
from relengine.topology.islands import islanded
from relengine.words import natural_order
from relresources.messages import Message, joined


def reasons_of_the_work(found: Assessment) -> list[Reason]:
    return [
        _outright(found),
        *_switching(found),
        *_islanding(found),
        _loading(found),
        _voltage(found),
    ]


def _units(found: Assessment, ids: Sequence[str]) -> str:
    return found.names.listed(sorted(ids, key=natural_order), 12)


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
    remedies = []
    if closing:
        remedies.append(Message("Close {closing} first.", closing=found.names.listed(closing, 12)))
    if opening:
        remedies.append(Message("Open {opening}.", opening=found.names.listed(opening, 12)))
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
        percent=loading_percent(worst),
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
