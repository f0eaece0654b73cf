"""The risk of work where storage, hydro or demand response could help more than is counted on."""

from dataclasses import replace

from relengine.adequacy.figures import amount
from relengine.model.limited import limited_in, without_limits
from relengine.model.project import Case
from relengine.progress import Progress
from relengine.results.arithmetic import times
from relengine.results.result import Result
from relengine.security.added_risk import risk_bounds_mwh
from relengine.studies.common.bounds import between
from relengine.studies.decisions.outage_request.assessment import Assessment, assess
from relengine.studies.decisions.outage_request.reasons import shorter_work
from relengine.words import listed
from relresources.messages import Message, joined


def at_best(case: Case, found: Assessment, progress: Progress) -> Assessment | None:
    """If no energy ever ran out. None where none is limited."""
    return assess(without_limits(case), found.settings, progress) if limited_in(case) else None


def with_limits_told(result: Result, case: Case, found: Assessment, best: Assessment) -> Result:
    names = listed((resource.title for resource in limited_in(case)), 4)
    sentences = [result.summary]
    if found.lacks_energy:
        sentences.append(Message("It is refused only for lack of energy in {names}.", names=names))
        sentences.append(shorter_work(found.settings))
    system = dict(result.system)
    most = found.risk
    if best.risk.with_mwh != most.with_mwh:
        added_mwh, with_mwh = risk_bounds_mwh(best.risk, most)
        system["added_eens_mwh"] = added = between(most.added_mwh, *added_mwh)
        system["eens_mwh"] = between(most.with_mwh, *with_mwh)
        if found.peak_mw:
            system["added_system_min"] = times(added, 60 / found.peak_mw)
        if amount(added.low) != amount(added.high):
            sentences.append(
                Message(
                    "With all the help of {names}, the work adds {low} to {high} MWh.",
                    names=names,
                    low=amount(added.low),
                    high=amount(added.high),
                )
            )
    return replace(result, system=system, summary=joined(sentences))
