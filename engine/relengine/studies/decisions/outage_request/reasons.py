"""The user's limits applied to what was found: each check, and what follows from it."""

from collections.abc import Iterable, Iterator

from relengine.model.elements import Storage
from relengine.operations.grid_at import HISTORY, OVERHAUL
from relengine.results.figures import figure
from relengine.security.timeline import DAY
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment
from relengine.studies.decisions.outage_request.next_failure import reasons_of_a_failure
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.verdict import (
    Reason,
    risk_figure,
    system_minutes,
    verdict_on_risk,
)
from relengine.studies.decisions.outage_request.work_alone import reasons_of_the_work
from relengine.words import listed
from relresources.messages import Message, joined


def reasons_for(found: Assessment) -> list[Reason]:
    """The gravest first, and what was not checked before what passes."""
    reasons = [
        *reasons_of_the_work(found),
        *reasons_of_a_failure(found),
        _risk(found),
        _other_outages(found),
        *_limited_energy(found),
    ]
    return sorted(reasons, key=lambda r: -0.5 if r.verdict is None else -r.verdict)


def verdict_of(reasons: Iterable[Reason]) -> Verdict:
    return max(reason.verdict or Verdict.GO_AHEAD for reason in reasons)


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


def shorter_work(settings: RequestSettings) -> str:
    """Daily work helps only what would go on through a night."""
    start = settings.start
    if settings.daily or (start and settings.end and settings.end - start < DAY):
        return "Ask for shorter work."
    return "Ask for shorter or daily work."


def _limited_energy(found: Assessment) -> Iterator[Reason]:
    ids = tuple(resource.id for resource in found.limited)
    if found.lacks_energy:
        finding = Message(
            "There is too little energy in {names} for this work. The figures take it to be "
            "rationed over the hours.",
            names=found.names.listed(ids, 4),
        )
        yield Reason("Limited energy", Verdict.REFUSE, finding, shorter_work(found.settings), ids)
    elif ids:
        finding = Message(
            "Every figure counts on what {names} can hold through the work.",
            names=found.names.listed(ids, 4),
        )
        has_store = any(isinstance(resource, Storage) for resource in found.limited)
        remedy = "Keep the stores as full as the grid allows." if has_store else ""
        yield Reason("Limited energy", Verdict.GO_AHEAD, finding, remedy, ids)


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
